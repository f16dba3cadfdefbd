package org.safeshar.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.journal.Journal;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Location;
import org.safeshar.model.Region;
import org.safeshar.model.Region.Fate;
import org.safeshar.model.SafeText;
import org.safeshar.model.Severity;
import org.safeshar.model.Verdict;
import org.safeshar.outline.Outline;
import org.safeshar.outline.Script;
import org.safeshar.outline.ScriptEnd;
import org.safeshar.outline.data.Span;

/** Says what became of each region of one text, and warns of those that nothing vouches for. */
final class Fates {
  private static final int STEPS_PER_REGION = 20;

  /**
   * What a span has from those around it.
   *
   * @param decodedFrom the nearest span whose decoding it came out of
   */
  private record Setting(@Nullable Span decodedFrom, boolean delivered, boolean checked) {}

  private final Outline outline;
  private final Account account;
  private final Journal journal;
  private final Budget budget;
  private final String input;
  private final NavigableMap<Long, Script> scriptsByLine = new TreeMap<>();
  private final NavigableSet<Long> linesWithLoss = new TreeSet<>();
  private final NavigableSet<Long> linesWithWarning = new TreeSet<>();
  private boolean linesCount = true;

  /** The findings are those about this text. */
  Fates(Outline outline, List<Finding> findings, Account account, Journal journal, Budget budget) {
    this.outline = outline;
    this.account = account;
    this.journal = journal;
    this.budget = budget;
    this.input = SafeText.escape(outline.document().name());
    for (Script script : outline.scripts()) {
      scriptsByLine.put(script.firstLine(), script);
    }
    for (Finding finding : findings) {
      budget.step(1);
      FindingCode code = finding.code();
      if (code == FindingCode.SYNTAX_SKIPPED || finding.severity() == Severity.ERROR) {
        linesWithWarning.add(finding.location().line());
      }
      if (code.verdict().orElse(null) == Verdict.BLOCKED
          || code == FindingCode.PAYLOAD_LOST
          || code == FindingCode.TEMPORARY_FILE_LEFT) {
        linesWithLoss.add(finding.location().line());
      }
    }
  }

  List<Region> regions() {
    List<Region> regions = new ArrayList<>();
    for (Span span : outline.spans()) {
      regions.add(region(span, new Setting(null, false, false)));
    }
    return regions;
  }

  private Region region(Span span, Setting outer) {
    budget.step(STEPS_PER_REGION);
    boolean decoded = outer.decodedFrom() != null;
    long line = linesCount && !decoded ? span.line() : 0;
    linesCount &= decoded || isText(span);
    boolean delivered =
        outer.delivered()
            || account.contentOf(span) != null
            || (!decoded && isHandedToCommand(span) && !holdsDelivered(span));
    boolean checked =
        outer.checked() || (!delivered && span.isData() && account.isChecked(span, budget));
    Setting inner =
        new Setting(span.contents() == null ? outer.decodedFrom() : span, delivered, checked);
    List<Region> children = new ArrayList<>();
    for (Span child : span.children()) {
      children.add(region(child, inner));
    }
    Fate fate = fateOf(span, delivered || holdsDelivered(span));
    if (fate == Fate.LEFT_OUT && children.isEmpty() && !checked && isUnexplained(span, decoded)) {
      warn(span, outer.decodedFrom(), line);
    }
    Location place = new Location(input, line);
    return new Region(
        place, span.start(), span.bytes().length(), span.kind(), span.form(), fate, children);
  }

  private static boolean isText(Span span) {
    return span.kind() != Region.Kind.PACKED
        && span.kind() != Region.Kind.PROGRAM
        && span.kind() != Region.Kind.UNKNOWN;
  }

  private Fate fateOf(Span span, boolean delivered) {
    return switch (span.kind()) {
      case PROSE, PADDING -> Fate.HARMLESS;
      case SCRIPT -> endAt(span.line()) == null ? Fate.LEFT_OUT : Fate.RUN;
      case UNPARSED -> Fate.LEFT_OUT;
      case PAYLOAD, PACKED, PROGRAM, UNKNOWN -> delivered ? Fate.DELIVERED : Fate.LEFT_OUT;
    };
  }

  private boolean holdsDelivered(Span span) {
    for (Span child : span.children()) {
      if (account.contentOf(child) != null || holdsDelivered(child)) {
        return true;
      }
    }
    return false;
  }

  /** Whether it is text that a command or the joining of bare blocks took, and did not lose. */
  private boolean isHandedToCommand(Span span) {
    if (span.kind() != Region.Kind.PAYLOAD || !account.isUsed(outline)) {
      return false;
    }
    if (span.contents() == null && !span.form().equals(Span.HERE_DOCUMENT)) {
      return true;
    }
    ScriptEnd end = endAt(span.line());
    return end != null
        && span.line() < scriptsByLine.floorEntry(span.line()).getValue().program().nextLine()
        && (end.unreachedPayload() == 0 || span.line() < end.unreachedPayload())
        && !linesWithLoss.contains(span.line() - 1);
  }

  private @Nullable ScriptEnd endAt(long line) {
    Map.Entry<Long, Script> script = scriptsByLine.floorEntry(line);
    return script == null ? null : account.endOf(script.getValue());
  }

  /** A script's own losses have their findings, and so has a script that was not run. */
  private boolean isUnexplained(Span span, boolean decoded) {
    if (!account.isUsed(outline) || span.kind() == Region.Kind.SCRIPT) {
      return false;
    }
    if (span.kind() != Region.Kind.UNPARSED) {
      return decoded || !span.form().equals(Span.HERE_DOCUMENT);
    }
    budget.scan(span.bytes().length());
    Long warned = linesWithWarning.ceiling(span.line());
    return warned == null || warned > span.line() + span.bytes().count('\n');
  }

  private void warn(Span span, @Nullable Span decodedFrom, long line) {
    String what =
        switch (span.kind()) {
          case UNKNOWN -> "unknown data";
          case UNPARSED -> "text that can't be parsed";
          case PROGRAM -> "a program";
          default -> span.form() + " data";
        };
    String where =
        decodedFrom != null
            ? " at offset " + span.start() + " of what the " + decodedFrom.form() + " data holds"
            : line == 0 || !isText(span) ? " at offset " + span.start() : "";
    String size = span.bytes().length() + (span.bytes().length() == 1 ? " byte" : " bytes");
    journal.report(
        FindingCode.REGION_LEFT_OUT,
        new Location(outline.document().name(), span.line()),
        null,
        "left out " + size + " of " + what + where + ", which no check covers; see --raw");
  }
}
