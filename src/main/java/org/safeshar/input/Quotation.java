package org.safeshar.input;

import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.Latin1;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;

/** A run of lines that all begin with one prefix, such as {@code "> "} or indentation. */
final class Quotation {
  static final int HELD = 200;
  private static final int DEEPEST_INDENT = 16;

  private final String prefix;
  private final String bare;
  private long start;
  private long end;
  private boolean announced;
  private boolean banner;
  private boolean opened;
  private boolean payload;
  private boolean reachesEnd;

  private Quotation(String prefix) {
    this.prefix = prefix;
    this.bare = prefix.stripTrailing();
  }

  /** Returns whether what follows the lead of a line suggests a quoted archive. */
  static boolean mayStartAt(String line, int lead) {
    String inner = line.substring(lead);
    // Indentation is part of HTML, and does not go on inside the element.
    boolean marked = !line.substring(0, lead).isBlank();
    return ShellLine.of(inner).showsArchive()
        || inner.startsWith(Pgp.BEGIN)
        || (WrapperSigns.opensOpaqueWrapper(inner) && (marked || !Html.opensPre(inner)));
  }

  /** Returns the run that includes the current line, and begins no earlier than the floor. */
  static Quotation around(Layer layer, LineHeads line, int lead, long floor) {
    String text = line.text();
    String marks = text.substring(0, lead).stripTrailing();
    // Blanks before a <pre> tag lay out the page, and are no part of the prefix.
    boolean tag = Html.opensPre(text) && !ShellLine.of(text.substring(lead)).showsArchive();
    Quotation found =
        new Quotation(text.substring(0, tag ? Math.min(lead, marks.length() + 1) : lead));
    found.measure(layer, line.offset());
    // A command can be indented within its script, and then the prefix is less than the lead.
    boolean command = ShellLine.of(text.substring(lead)).kind() == ShellLine.Kind.HERE_DOCUMENT;
    for (int length = lead - 1;
        command
            && !found.payload
            && length > Math.max(0, lead - DEEPEST_INDENT)
            && Ascii.isBlank(text.charAt(length));
        length--) {
      Quotation shorter = new Quotation(text.substring(0, length));
      shorter.measure(layer, line.offset());
      found = shorter.payload ? shorter : found;
    }
    // With "<<-" the shell removes leading tabs itself, so they are no quotation.
    if (command && text.contains("<<-") && found.prefix.replace("\t", "").isEmpty()) {
      found.payload = false;
    }
    found.start = found.holdsPayload() ? found.firstLine(layer, line.offset(), floor) : 0;
    return found;
  }

  private void measure(Layer layer, long from) {
    HereDocumentTracker hereDocument = new HereDocumentTracker();
    end = from;
    for (LineHeads lines = new LineHeads(layer, from); lines.next(); end = lines.nextOffset()) {
      int length = lengthIn(lines.text());
      if (length < 0) {
        return;
      }
      if (payload) {
        continue;
      }
      String line = lines.text().substring(length);
      if (opened) {
        payload = hereDocument.follow(line);
      } else {
        ShellLine shell = ShellLine.of(line);
        String inner = WrapperSigns.withoutLead(line);
        banner |= shell.isHeading();
        announced |= shell.speaksOfArchive();
        hereDocument.follow(line);
        opened = hereDocument.isOpen();
        payload =
            ShellLine.of(inner).kind() == ShellLine.Kind.UUENCODED
                || WrapperSigns.opensOpaqueWrapper(inner)
                || line.startsWith(Pgp.BEGIN);
      }
    }
    reachesEnd = true;
  }

  /** Returns how much of a line is prefix, or -1 if the line is not part of the run. */
  private int lengthIn(String line) {
    if (line.startsWith(prefix)) {
      return prefix.length();
    }
    // An empty line has lost the blanks at the end of its prefix.
    if (prefix.startsWith(line)) {
      return line.length();
    }
    if (line.isBlank()) {
      return 0;
    }
    // Mailers also write ">>" for "> >".
    if (bare.endsWith(">") && line.startsWith(bare) && line.startsWith(">", bare.length())) {
      return bare.length();
    }
    boolean onlyMarks = bare.contains(">") && line.replace(" ", "").equals(bare.replace(" ", ""));
    return onlyMarks ? line.length() : -1;
  }

  private long firstLine(Layer layer, long from, long floor) {
    Bytes text = layer.text();
    long first = from;
    while (first > floor) {
      long previous = first - 1;
      while (previous > floor && text.at(previous - 1) != '\n') {
        layer.budget().step(1);
        previous--;
      }
      LineHeads line = new LineHeads(text.slice(0, first), previous, layer.budget());
      if (!line.next() || lengthIn(line.text()) < 0) {
        break;
      }
      first = previous;
    }
    while (text.at(first) == '\n') {
      first++;
    }
    return first;
  }

  long end() {
    return end;
  }

  /** Returns whether it holds a whole payload, or is plainly an archive that was cut short. */
  boolean holdsPayload() {
    return payload || (opened && (bare.isEmpty() ? announced && reachesEnd : banner));
  }

  /** Returns whether this is no quotation, but a script's command whose payload is unindented. */
  boolean isIndentedCommand() {
    return opened && bare.isEmpty() && !holdsPayload();
  }

  Layer unquote(Layer layer) {
    Layer quoted = layer.slice(start, end).unwrapped("removed " + described() + " from each line");
    BytesBuilder out = new BytesBuilder(layer.budget());
    for (LineHeads lines = new LineHeads(quoted, 0); lines.next(); ) {
      lines.copyTo(out, quoted.text(), lengthIn(lines.text()));
    }
    return quoted.with(out.build());
  }

  void reportPassedOver(Layer layer, Journal journal) {
    if (announced) {
      String message = "passed over a quoted archive, since one that is not quoted follows";
      journal.report(FindingCode.PROSE_SKIPPED, layer.placeOf(start), null, message);
    }
  }

  private String described() {
    return bare.isEmpty() ? "the indentation" : "the prefix " + Latin1.quote(prefix);
  }
}
