package org.safeshar;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.input.Document;
import org.safeshar.journal.Journal;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Location;
import org.safeshar.model.Report;
import org.safeshar.model.SafeText;
import org.safeshar.model.Verdict;
import org.safeshar.output.Failures;
import org.safeshar.output.pending.Store;
import org.safeshar.sets.PartSet;
import org.safeshar.sets.Planner;

/**
 * Extracts a job together with the stored parts that it continues, and stores what is unfinished.
 */
final class PartCollector {
  private final Path target;
  private final Settings settings;
  private final Delivery delivery;
  private final boolean dryRun;
  private final List<Finding> findings = new ArrayList<>();
  private Job.Result result;
  private @Nullable Extraction extraction;

  private PartCollector(
      Job.Result result, Path target, Settings settings, Delivery delivery, boolean dryRun) {
    this.result = result;
    this.target = target;
    this.settings = settings;
    this.delivery = delivery;
    this.dryRun = dryRun;
  }

  /** Reads the inputs and writes their files, or in a dry run only tells what that would do. */
  static Extraction extract(
      List<Input> inputs, Path target, Settings settings, Delivery delivery, boolean dryRun)
      throws IOException {
    Delivery.checkTarget(target);
    Job.Result alone = Job.run(inputs, settings);
    boolean unfinished = isUnfinished(alone);
    boolean stores = unfinished && !dryRun && delivery.writes(alone.report());
    boolean mayContinue = unfinished || Planner.anyNumbered(alone.survey().parts());
    if (stores || (mayContinue && Store.existsIn(target))) {
      return new PartCollector(alone, target, settings, delivery, dryRun).extract();
    }
    return delivery.write(alone.report(), target, Map.of(), dryRun);
  }

  private static boolean isUnfinished(Job.Result result) {
    for (PartSet set : result.sets()) {
      if (!set.isComplete()) {
        return true;
      }
    }
    return !result.survey().fragments().isEmpty();
  }

  private Extraction extract() throws IOException {
    try {
      if (!Files.isDirectory(target)) {
        Files.createDirectories(target);
      }
      synchronized (Store.monitorOf(target)) {
        try (Store store = Store.open(target, !dryRun)) {
          extractWith(new PendingSets(store, settings, this::warn));
        }
      }
    } catch (BadTargetException e) {
      throw e;
    } catch (IOException e) {
      if (Thread.currentThread().isInterrupted()) {
        throw Work.interrupted(e);
      }
      warn("cannot keep parts here: " + Failures.reason(e));
    }
    Extraction done =
        extraction != null ? extraction : delivery.write(result.report(), target, Map.of(), dryRun);
    // Trouble with the store is nothing to a job that needs no other parts.
    if (!isUnfinished(result)) {
      findings.removeIf(finding -> finding.code() == FindingCode.STATE_UNUSABLE);
    }
    Report report = done.report();
    List<Finding> all = new ArrayList<>(report.findings());
    all.addAll(findings);
    return new Extraction(
        new Report(
            report.verdict(),
            report.entries(),
            report.checks(),
            all,
            report.steps(),
            report.messages()),
        done.written(),
        done.findings(),
        done.exitCode());
  }

  private void extractWith(PendingSets pending) throws IOException {
    List<InputFiles.Loaded> inputs = result.inputs();
    List<List<Document>> unfinished = partsOf(false);
    // A message joined from stored fragments may itself be a part of a stored set.
    for (boolean again = true; again && pending.takeRelatives(result); ) {
      again = !result.survey().fragments().isEmpty();
      result = Job.rerun(pending.documents(), inputs, settings);
      unfinished = partsOf(false);
    }
    if (!pending.documents().isEmpty()) {
      note("took " + count(pending.documents().size()) + " from earlier runs");
    }
    Report report = result.report();
    if (dryRun || !delivery.writes(report)) {
      extraction = delivery.write(report, target, pending.owned(), dryRun);
      return;
    }
    // The new state goes in first and the old one out last, so a crash loses neither.
    boolean safe = save(pending, unfinished);
    Extraction done = delivery.write(report, target, pending.owned(), false);
    extraction = done;
    if (pending.documents().isEmpty() || (done.exitCode() != 0 && !writesDespiteErrors())) {
      return;
    }
    boolean failed = has(done, FindingCode.WRITE_FAILED);
    if (failed || has(done, FindingCode.FILE_EXISTS)) {
      // The user will try again, and may no longer have the earlier parts.
      safe &= save(pending, partsOf(true));
    }
    if (safe && !failed) {
      pending.forgetTaken();
    }
  }

  private boolean writesDespiteErrors() {
    return delivery.writes(new Journal().toReport(Verdict.INCOMPLETE, List.of()));
  }

  private static boolean has(Extraction done, FindingCode code) {
    return done.findings().stream().anyMatch(finding -> finding.code() == code);
  }

  /** Returns the parts of each set that is, or is not, complete. */
  private List<List<Document>> partsOf(boolean complete) {
    List<List<Document>> sets = new ArrayList<>();
    for (PartSet set : result.sets()) {
      if (set.isComplete() == complete && (!complete || set.members().size() > 1)) {
        sets.add(set.excerpts());
      }
    }
    if (!complete) {
      sets.addAll(result.survey().fragments().values());
    }
    return sets;
  }

  /** Stores sets, and returns whether all of them could be. */
  private boolean save(PendingSets pending, List<List<Document>> sets) throws IOException {
    if (sets.isEmpty()) {
      return true;
    }
    Set<String> written = new HashSet<>();
    for (Entry entry : delivery.write(result.report(), target, pending.owned(), true).written()) {
      written.add(entry.path());
    }
    boolean onlySet = result.sets().size() == 1 && result.survey().fragments().isEmpty();
    int parts = 0;
    try {
      for (List<Document> set : sets) {
        Report own =
            (onlySet ? result : Job.rerun(set, List.of(), settings.sharedBy(sets.size()))).report();
        pending.save(set, own.entries(), written);
        parts += set.size();
      }
    } catch (IOException e) {
      if (Thread.currentThread().isInterrupted()) {
        throw e;
      }
      warn("cannot keep parts here: " + Failures.reason(e));
      return false;
    }
    note("keeping " + count(parts) + " for a later run");
    return true;
  }

  private static String count(int parts) {
    return parts + (parts == 1 ? " part" : " parts");
  }

  private void note(String message) {
    add(FindingCode.PARTS_STORED, message);
  }

  private void warn(String message) {
    add(FindingCode.STATE_UNUSABLE, message);
  }

  private void add(FindingCode code, String message) {
    Location place = new Location(SafeText.escape(target.resolve(Store.NAME).toString()), 0);
    findings.add(new Finding(code, place, null, SafeText.escape(message)));
  }
}
