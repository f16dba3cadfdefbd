package org.safeshar.journal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.model.Action;
import org.safeshar.model.Check;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Kind;
import org.safeshar.model.Location;
import org.safeshar.model.RefusedMember;
import org.safeshar.model.Report;
import org.safeshar.model.SafeText;
import org.safeshar.model.Step;
import org.safeshar.model.Verdict;

/**
 * Collects a job's findings, checks, steps and messages, each at the current place in the input. It
 * makes their text safe to print, and bounds how much of it is kept. Text given to it is real text:
 * pass an archive's bytes through {@link Latin1#quote} or {@link Latin1#decode} first.
 */
public final class Journal {
  private static final int MOST_FINDINGS_OF_A_KIND = 200;
  private static final int MOST_REFUSED_MEMBERS = 10_000;
  private static final int MOST_STEPS = 50_000;
  private static final int MOST_CHECKS = 200_000;
  private static final int MOST_MESSAGE_BYTES = 256 << 10;
  private static final int LONGEST_TEXT = 1000;
  private static final long MOST_TEXT = 24L << 20;

  private final List<Finding> findings = new ArrayList<>();
  private final Map<FindingCode, Integer> counts = new LinkedHashMap<>();
  private final Set<String> seen = new HashSet<>();
  private final Set<RefusedMember> refusedMembers = new LinkedHashSet<>();
  private final List<Check> checks = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();
  private final List<Action> actions = new ArrayList<>();
  private final StringBuilder messages = new StringBuilder();
  private long textKept;
  private @Nullable Supplier<String> command;
  private boolean refusal;
  private boolean overlooksRefusals;
  private @Nullable Kind kind;
  private String input = "";
  private long line;

  /** Sets the input that what follows concerns, at no particular line. */
  public void enter(String inputName) {
    input = tidy(inputName);
    line = 0;
  }

  /** Sets the line that what follows concerns. */
  public void moveTo(long lineNumber) {
    line = lineNumber;
  }

  /** Sets what spells the command that is running, for a refusal to show. Returns the last one. */
  public @Nullable Supplier<String> running(@Nullable Supplier<String> spelling) {
    Supplier<String> outer = command;
    command = spelling;
    return outer;
  }

  private String withCommand(String text) {
    return command == null ? text : text + "; in: " + tidy(command.get());
  }

  /** Records a member that is not delivered. The finding that says why is reported apart. */
  public void refused(RefusedMember member) {
    if (refusedMembers.size() < MOST_REFUSED_MEMBERS && textKept < MOST_TEXT) {
      String path = tidy(member.path());
      String owner = member.owner() == null ? null : tidy(member.owner());
      String target = member.linkTarget() == null ? null : tidy(member.linkTarget());
      textKept += path.length() + (target == null ? 0L : target.length());
      refusedMembers.add(
          new RefusedMember(
              path,
              member.type(),
              member.size(),
              member.statedMode(),
              owner,
              target,
              member.reason()));
    }
  }

  /** Returns the members that were refused, each once. */
  public List<RefusedMember> refusedMembers() {
    return List.copyOf(refusedMembers);
  }

  /** Returns the steps so far. */
  public List<Step> steps() {
    return steps;
  }

  /** Returns the current place. */
  public Location here() {
    return new Location(input, line);
  }

  /** Records a finding at the current place. */
  public void report(FindingCode code, String message) {
    report(code, here(), null, message);
  }

  /** Records a finding about a file at the current place. */
  public void report(FindingCode code, @Nullable String path, String message) {
    report(code, here(), path, message);
  }

  /** Records a finding, unless the same one has been recorded at the same place. */
  public void report(FindingCode code, Location place, @Nullable String path, String message) {
    if (overlooksRefusals && code.verdict().orElse(null) == Verdict.BLOCKED) {
      return;
    }
    int count = counts.getOrDefault(code, 0);
    if (count < MOST_FINDINGS_OF_A_KIND) {
      String text = tidy(message);
      if (!seen.add(code.name() + place + text)) {
        return;
      }
      Location safePlace = new Location(tidy(place.input()), place.line());
      findings.add(new Finding(code, safePlace, path == null ? null : tidy(path), text));
      if (code.verdict().orElse(null) == Verdict.BLOCKED) {
        refusal = true;
        steps.add(new Step(Step.Kind.REFUSAL, safePlace, withCommand(text), null));
      } else if (code == FindingCode.PROGRAM_NAMED || code == FindingCode.BRANCH_UNSAFE) {
        steps.add(new Step(Step.Kind.NOT_TAKEN, safePlace, text, null));
      }
    }
    counts.put(code, count + 1);
  }

  /** Sets whether refusals go unrecorded, for work on files that will not be delivered. */
  public void overlookRefusals(boolean value) {
    overlooksRefusals = value;
  }

  /** Returns whether a finding of this kind has been recorded. */
  public boolean has(FindingCode code) {
    return counts.containsKey(code);
  }

  /** Returns whether one of the findings that are kept has this code and concerns this file. */
  public boolean has(FindingCode code, String path) {
    String shown = tidy(path);
    return findings.stream().anyMatch(found -> found.code() == code && shown.equals(found.path()));
  }

  /** Records something the archive did, for {@code explain}. Refusals are added by themselves. */
  public void step(Step.Kind kind, String description) {
    step(kind, here(), description);
  }

  /** Records something the archive did at another place. */
  public void step(Step.Kind kind, Location place, String description) {
    step(kind, place, null, description);
  }

  /** Records something the archive did to one file. */
  public void step(Step.Kind kind, String path, String description) {
    step(kind, here(), path, description);
  }

  private void step(Step.Kind kind, Location place, @Nullable String path, String description) {
    if (steps.size() < MOST_STEPS && hasRoomFor(2L * description.length())) {
      steps.add(new Step(kind, place, tidy(description), path == null ? null : tidy(path)));
    } else {
      omitted("steps");
    }
  }

  /** Records a check. A failed one affects the verdict only through its own finding. */
  public void check(Check check) {
    int length = check.path().length() + check.expected().length() + check.actual().length();
    if (checks.size() < MOST_CHECKS && hasRoomFor(length)) {
      checks.add(check);
    } else {
      omitted("checks");
    }
  }

  private boolean hasRoomFor(long length) {
    textKept += length;
    return textKept <= MOST_TEXT;
  }

  private void omitted(String what) {
    if (seen.add(what)) {
      report(
          FindingCode.FINDINGS_OMITTED, "too many " + what + " to list; later ones are left out");
    }
  }

  /** Records what a script would do to its machine. */
  public void act(List<Action> more) {
    actions.addAll(more);
  }

  /** Returns the actions so far. */
  public List<Action> actions() {
    return actions;
  }

  /** Returns a mark for {@link #findingsSince}. */
  public int mark() {
    return findings.size();
  }

  /** Returns the findings that were recorded after a mark. */
  public List<Finding> findingsSince(int mark) {
    return List.copyOf(findings.subList(mark, findings.size()));
  }

  /** Takes over all that a run has recorded in a journal of its own. */
  public void adopt(Journal run) {
    for (Finding finding : run.findings()) {
      int stepsBefore = steps.size();
      report(finding.code(), finding.location(), finding.path(), finding.message());
      steps.subList(stepsBefore, steps.size()).clear();
    }
    for (Step step : run.steps) {
      step(step.kind(), step.location(), step.path(), step.description());
    }
    run.checks.forEach(this::check);
    print(Bytes.ofLatin1(run.messages.toString()));
  }

  /** Records what the archive printed. */
  public void print(Bytes bytes) {
    long room = (long) MOST_MESSAGE_BYTES - messages.length();
    if (room > 0) {
      messages.append(bytes.slice(0, Math.min(room, bytes.length())).toLatin1());
    }
  }

  /** Notes that the job holds something of this kind. */
  public void noteKind(Kind found) {
    kind = kind == null || found.compareTo(kind) > 0 ? found : kind;
  }

  /** Returns whether anything has been refused. */
  public boolean hasRefusal() {
    return refusal;
  }

  /** Returns the kinds of finding that have been recorded. */
  public Set<FindingCode> codes() {
    return counts.keySet();
  }

  /** Returns the findings, and how many more there were. */
  public List<Finding> findings() {
    List<Finding> all = new ArrayList<>(findings);
    for (Map.Entry<FindingCode, Integer> count : counts.entrySet()) {
      int more = count.getValue() - MOST_FINDINGS_OF_A_KIND;
      if (more > 0) {
        String message = more + " more findings of the kind " + count.getKey().label();
        all.add(new Finding(FindingCode.FINDINGS_OMITTED, new Location(input, 0), null, message));
      }
    }
    return all;
  }

  /** Returns the report of a job that left these entries. */
  public Report toReport(Verdict verdict, List<Entry> entries) {
    Report report = new Report(verdict, entries, checks, findings(), steps, messageLines());
    return kind == null ? report : report.withKind(kind);
  }

  private List<String> messageLines() {
    List<String> lines = new ArrayList<>();
    for (int start = 0; start < messages.length(); ) {
      int lineFeed = messages.indexOf("\n", start);
      int end = lineFeed < 0 ? messages.length() : lineFeed;
      lines.add(tidy(Latin1.decode(messages.substring(start, end)).replace('\t', ' ')));
      start = end + 1;
    }
    return lines;
  }

  private static String tidy(String text) {
    boolean cut = text.length() > LONGEST_TEXT;
    return SafeText.escape(cut ? text.substring(0, LONGEST_TEXT) + "..." : text);
  }
}
