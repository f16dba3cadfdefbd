package org.safeshar.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.safeshar.journal.Journal;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Location;
import org.safeshar.model.SafeText;
import org.safeshar.verdict.Judge;

/** Names each file of a collection, and each message of a mailbox, that no job will read. */
final class IdlePostings {
  private IdlePostings() {}

  /**
   * Returns one finding for each. They bypass a journal, which would keep only the first few.
   *
   * @param all the postings of all inputs
   * @param inSets those that are in a set
   */
  static List<Finding> findings(List<Operand> operands, List<Posting> all, List<Posting> inSets) {
    Set<Location> idle = new LinkedHashSet<>();
    Set<String> usedInputs = new HashSet<>();
    all.forEach(posting -> idle.add(posting.place()));
    for (List<Posting> used : List.of(inSets, all.stream().filter(Posting::needsJob).toList())) {
      for (Posting posting : used) {
        idle.remove(posting.place());
        usedInputs.add(posting.input());
      }
    }

    List<Finding> findings = new ArrayList<>();
    if (inSets.isEmpty()) {
      findings.addAll(Judge.withoutArchive(Operand.namesOf(operands), new Journal()).findings());
    }
    Set<String> warned = inSets.isEmpty() ? Set.of() : namedFiles(operands);
    Set<String> idleInputs = new HashSet<>();
    for (Location place : idle) {
      String input = place.input();
      if (usedInputs.contains(input)) {
        findings.add(finding(FindingCode.INPUT_PASSED_OVER, input, place.line(), "message"));
      } else if (idleInputs.add(input)) {
        FindingCode code =
            warned.contains(input) ? FindingCode.INPUT_UNUSED : FindingCode.INPUT_PASSED_OVER;
        findings.add(finding(code, input, 0, "input"));
      }
    }
    return findings;
  }

  private static Set<String> namedFiles(List<Operand> operands) {
    Set<String> names = new HashSet<>();
    for (Operand operand : operands) {
      Path path = operand.path();
      if (path == null || !Files.isDirectory(path)) {
        names.add(operand.name());
      }
    }
    return names;
  }

  private static Finding finding(FindingCode code, String input, long line, String noun) {
    Location place = new Location(SafeText.escape(input), line);
    return new Finding(code, place, null, "this " + noun + " holds no archive");
  }
}
