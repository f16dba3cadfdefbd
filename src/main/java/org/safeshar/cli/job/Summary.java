package org.safeshar.cli.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.safeshar.model.Verdict;

/** The last lines of a run of many jobs: a count for each verdict, and why each bad set is bad. */
final class Summary {
  private final Map<Verdict, Integer> verdicts = new TreeMap<>();
  private final Map<Verdict, List<String>> reasons = new TreeMap<>();
  private int jobs;
  private int failures;
  private int objected;

  void add(JobInputs job, Outcome outcome) {
    jobs++;
    Verdict verdict = outcome.verdict();
    if (verdict == null) {
      failures++;
      return;
    }
    verdicts.merge(verdict, 1, Integer::sum);
    objected += verdict.isSound() && outcome.exitCode() == Verdict.BLOCKED.exitCode() ? 1 : 0;
    for (String reason : job.set() == null ? List.<String>of() : outcome.reasons()) {
      // The finding may start with the same name.
      String head = job.name() + ": ";
      boolean named = reason.regionMatches(true, 0, head, 0, head.length());
      reasons
          .computeIfAbsent(verdict, unused -> new ArrayList<>())
          .add("  " + head + (named ? reason.substring(head.length()) : reason));
    }
  }

  /** Prints the counts, in which a job is called by this noun, and the gate by its name if any. */
  void printCounts(String noun, String gate, Consumer<String> out) {
    List<String> counts = new ArrayList<>();
    verdicts.forEach((verdict, count) -> counts.add(count + " " + verdict.label()));
    if (failures > 0) {
      counts.add(failures + " failed");
    }
    String refused = objected > 0 && !gate.isEmpty() ? "; " + gate + " refuses " + objected : "";
    out.accept(Wording.count(jobs, noun) + ": " + String.join(", ", counts) + refused);
  }

  void printReasons(Consumer<String> out) {
    reasons.forEach(
        (verdict, lines) -> {
          out.accept(verdict.label() + ":");
          lines.forEach(out);
        });
  }
}
