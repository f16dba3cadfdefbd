package org.safeshar.verdict;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.safeshar.model.Action;
import org.safeshar.model.Coverage;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Inspection;
import org.safeshar.model.Kind;
import org.safeshar.model.Location;
import org.safeshar.model.Region;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;

/** The actions that a user has approved. They judge a script in place of the usual refusals. */
public final class ExpectedActions {
  private static final String WHOLE_TREE = "...";

  private final Set<String> lines = new HashSet<>();
  private final Set<String> literals = new HashSet<>();
  private final List<ActionPattern> globs = new ArrayList<>();

  /** Throws {@link IllegalArgumentException}, with its number, for a line that is no action. */
  public ExpectedActions(List<String> file) {
    int number = 0;
    for (String given : file) {
      number++;
      String line = withoutComment(given.startsWith("\ufeff") ? given.substring(1) : given).trim();
      if (line.isEmpty()) {
        continue;
      }
      ActionPattern pattern = new ActionPattern(line);
      if (!mayStartWithVerb(pattern)) {
        throw new IllegalArgumentException(
            "line " + number + " does not start with run, write, change, delete, read or ask");
      }
      lines.add(line);
      if (pattern.isLiteral()) {
        literals.add(pattern.prefix());
      } else {
        globs.add(pattern);
      }
    }
  }

  private static String withoutComment(String line) {
    for (int at = line.indexOf('#'); at >= 0; at = line.indexOf('#', at + 1)) {
      if (at == 0 || line.charAt(at - 1) <= ' ') {
        return line.substring(0, at);
      }
    }
    return line;
  }

  private static boolean mayStartWithVerb(ActionPattern pattern) {
    String start = pattern.prefix();
    for (Action.Verb verb : Action.Verb.values()) {
      if ((start + " ").startsWith(verb.label() + " ")
          || (!pattern.isLiteral() && verb.label().startsWith(start))) {
        return true;
      }
    }
    return false;
  }

  private boolean lists(Action action) {
    String text = action.toString().trim();
    if (literals.contains(text) || lines.contains(action.toPattern())) {
      return true;
    }
    int[] characters = text.codePoints().toArray();
    return globs.stream().anyMatch(glob -> glob.matches(characters));
  }

  /** Returns the inspection with a finding for each action not listed, and none for the others. */
  public Inspection judge(Inspection inspection) {
    Report report = inspection.report();
    if (report.verdict() == Verdict.OVER_LIMIT) {
      return inspection;
    }
    Map<Location, List<Action>> byPlace = new HashMap<>();
    for (Action action : inspection.actions()) {
      byPlace.computeIfAbsent(action.location(), place -> new ArrayList<>()).add(action);
    }
    List<Finding> findings = new ArrayList<>(report.findings());
    findings.removeIf(
        found -> onlyTellsOf(found, byPlace.getOrDefault(found.location(), List.of())));
    Verdict verdict =
        report.verdict() == Verdict.BLOCKED
            ? verdictOf(findings, report.entries())
            : report.verdict();
    if (report.kind().orElse(null) == Kind.INSTALLER) {
      addGaps(inspection.regions(), findings);
    }
    for (Action action : inspection.actions()) {
      if (!lists(action)) {
        String sort = action.taken() ? "unexpected action: " : "unexpected possible action: ";
        findings.add(
            new Finding(
                FindingCode.ACTION_UNEXPECTED, action.location(), null, sort + action.toPattern()));
      }
    }
    return new Inspection(
        new Report(
            verdict,
            report.entries(),
            report.checks(),
            findings,
            report.steps(),
            report.messages()),
        inspection.regions(),
        inspection.refused(),
        inspection.actions());
  }

  /** An installer's verdict speaks for its payload, so no other warning need tell of these. */
  private static void addGaps(List<Region> regions, List<Finding> findings) {
    for (Region region : regions) {
      if (region.kind() == Region.Kind.UNPARSED) {
        String message = "what the script does here is not known: the text can't be parsed";
        findings.add(new Finding(FindingCode.ACTIONS_INCOMPLETE, region.location(), null, message));
      }
      addGaps(region.children(), findings);
    }
  }

  /** A member that leaves the folder is no action, so its refusal stands even beside one. */
  private static boolean onlyTellsOf(Finding finding, List<Action> atItsPlace) {
    return switch (finding.code()) {
      case INSTALLER_NOT_RUN -> finding.message().contains("without running");
      case PROGRAM_NAMED, PROGRAM_REFUSED ->
          !finding.message().startsWith("refused to load")
              && atItsPlace.stream().anyMatch(action -> action.verb() == Action.Verb.RUN);
      // To go above the script's folder is no action, but all that is done there is one.
      case OUTSIDE_PATH ->
          finding.message().endsWith("; see --installed")
              || atItsPlace.stream()
                  .anyMatch(action -> concerns(action, String.valueOf(finding.path())));
      case BRANCH_UNSAFE -> !atItsPlace.isEmpty();
      default -> false;
    };
  }

  private static boolean concerns(Action action, String path) {
    if (action.verb() == Action.Verb.RUN || action.verb() == Action.Verb.ASK) {
      return false;
    }
    String own = action.words().get(0);
    return own.equals(path)
        || (own.endsWith("/" + WHOLE_TREE)
            && (path + "/").startsWith(own.substring(0, own.length() - WHOLE_TREE.length())));
  }

  private static Verdict verdictOf(List<Finding> findings, List<Entry> entries) {
    boolean covered = !entries.isEmpty();
    for (Entry entry : entries) {
      covered &= entry.type() != Entry.Type.FILE || entry.coverage() != Coverage.NONE;
    }
    Verdict worst = covered ? Verdict.VERIFIED : Verdict.UNCHECKED;
    for (Finding finding : findings) {
      FindingCode code = finding.code();
      boolean leftOut = code == FindingCode.SYNTAX_SKIPPED || code == FindingCode.REGION_LEFT_OUT;
      Verdict implied = code.verdict().orElse(leftOut ? Verdict.UNCHECKED : worst);
      worst = implied.compareTo(worst) > 0 ? implied : worst;
    }
    return worst;
  }
}
