package org.safeshar.sets.waiting;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.safeshar.bytes.BudgetedTask;
import org.safeshar.input.Document;
import org.safeshar.journal.Journal;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Location;
import org.safeshar.model.Report;
import org.safeshar.model.SafeText;
import org.safeshar.output.Delivered;
import org.safeshar.output.Delivery;
import org.safeshar.output.Failures;
import org.safeshar.output.TargetException;
import org.safeshar.output.pending.Store;
import org.safeshar.output.pending.StoreBusyException;
import org.safeshar.sets.Planner;
import org.safeshar.verdict.Judge;

/** Extracts one job with the stored parts that it continues, and stores what is unfinished. */
public final class PartCollector {
  private final Path target;
  private final JobResult.Rereader job;
  private final StoreTerms terms;
  private final Delivery delivery;
  private final boolean dryRun;
  private final boolean ownFolder;
  private final List<Finding> findings = new ArrayList<>();

  /**
   * Prepares for one job. In a dry run, it only tells what it would do.
   *
   * @param ownFolder whether the target is the set's alone, so that a better copy may come for it
   */
  public PartCollector(
      Path target,
      JobResult.Rereader job,
      StoreTerms terms,
      Delivery delivery,
      boolean dryRun,
      boolean ownFolder) {
    this.target = target;
    this.job = job;
    this.terms = terms;
    this.delivery = delivery;
    this.dryRun = dryRun;
    this.ownFolder = ownFolder;
  }

  /** A reading that takes in the stored parts, and what each set that waits gives by itself. */
  private record Plan(JobResult reading, PendingSets pending, List<WaitingSet> waiting) {}

  private record WaitingSet(List<Document> parts, List<Entry> files) {}

  /**
   * Writes the files of a job that has been read without the store, after these notes.
   *
   * @throws TargetException if the target or its store can't be used now, but may be later
   * @throws OutOfTimeException if a message should come again when the machine is less busy
   */
  public Delivered extract(JobResult alone, List<Finding> notes) throws IOException {
    findings.addAll(notes);
    if (!needsStore(alone)) {
      return withFindings(writeAlone(alone));
    }
    makeTarget();
    synchronized (Store.monitorOf(target)) {
      return withFindings(extractInTurn(alone));
    }
  }

  private boolean needsStore(JobResult alone) {
    boolean waits = !waiting(alone).isEmpty();
    boolean mayContinue = waits || Planner.anyNumbered(alone.found().parts());
    return (waits && changesTarget(alone)) || (mayContinue && Store.existsIn(target));
  }

  private void makeTarget() throws TargetException {
    try {
      if (!Files.isDirectory(target)) {
        Files.createDirectories(target);
      }
    } catch (IOException e) {
      throw new TargetException(e);
    }
  }

  /** All reading comes before the first change, so a run that must give up leaves no trace. */
  private Delivered extractInTurn(JobResult alone) throws IOException {
    Store store;
    try {
      store = dryRun ? Store.openToRead(target) : Store.openToChange(target, terms.deadline());
    } catch (IOException e) {
      return withoutStore(alone, e);
    }
    try {
      Plan plan;
      try {
        plan = plan(alone, new PendingSets(store, job, terms, this::warn));
      } catch (IOException e) {
        return withoutStore(alone, e);
      }
      return carryOut(plan);
    } finally {
      close(store);
    }
  }

  private Plan plan(JobResult alone, PendingSets pending) throws IOException {
    JobResult reading = withRelatives(alone, pending);
    List<List<Document>> sets = changesTarget(reading) ? waiting(reading) : List.of();
    return new Plan(reading, pending, withTheirFiles(sets, reading, pending));
  }

  /** The new state goes in first and the old one out last, so a crash loses neither. */
  private Delivered carryOut(Plan plan) throws IOException {
    boolean kept = keep(plan.waiting, plan);
    Delivered done = delivery.write(plan.reading.report(), target, plan.pending.owned(), dryRun);
    if (isRetirable(plan, done) && keepForRetry(done, plan) && kept) {
      forgetTaken(plan.pending);
    }
    return ignoringStoreIfWhole(done, plan.reading);
  }

  /**
   * A file that is written without the store belongs to no set, so the later parts could never
   * replace it. Hence nothing is written while there is hope of the store.
   */
  private Delivered withoutStore(JobResult alone, IOException failure) throws IOException {
    if (failure instanceof OutOfTimeException late && !late.isTemporary()) {
      return delivery.write(overLimit(alone, late), target, Map.of(), dryRun);
    }
    if (failure instanceof StoreBusyException && !alone.unfinished().isEmpty()) {
      throw new TargetException(failure);
    }
    cannotKeep(failure);
    return writeAlone(alone);
  }

  private Delivered writeAlone(JobResult alone) throws IOException {
    return ignoringStoreIfWhole(delivery.write(alone.report(), target, Map.of(), dryRun), alone);
  }

  private Report overLimit(JobResult alone, OutOfTimeException late) {
    Journal journal = new Journal();
    journal.enter(target.resolve(Store.NAME).toString());
    alone.report().kind().ifPresent(journal::noteKind);
    journal.report(FindingCode.LIMIT_EXCEEDED, String.valueOf(late.getMessage()));
    return Judge.report(List.of(), journal);
  }

  /** Returns the sets that wait for a part, or for a sound copy of one. */
  private List<List<Document>> waiting(JobResult reading) {
    List<List<Document>> sets = reading.unfinished();
    if (ownFolder && !reading.report().verdict().isSound()) {
      sets.addAll(reading.finished());
    }
    return sets;
  }

  private boolean changesTarget(JobResult reading) {
    return !dryRun && delivery.gate().writes(reading.report());
  }

  /** Reads the job again together with the stored sets that it continues. */
  private JobResult withRelatives(JobResult alone, PendingSets pending) throws IOException {
    JobResult reading;
    try {
      reading = joined(alone, pending);
      if (terms.isFromStranger() && reading.passedLimit()) {
        reading = withoutSaboteur(alone, pending);
      }
    } catch (OutOfTimeException e) {
      if (e.isTemporary() || !terms.isFromStranger()) {
        throw e;
      }
      reading = apart(alone, pending);
    }
    if (!pending.documents().isEmpty()) {
      add(
          FindingCode.PARTS_STORED,
          "took " + count(pending.documents().size()) + " from earlier runs");
    }
    return reading;
  }

  private static JobResult joined(JobResult alone, PendingSets pending) throws IOException {
    JobResult reading = alone;
    while (pending.takeRelatives(reading)) {
      // Only a message joined from stored fragments may itself be a part of another stored set.
      boolean hadFragments = !reading.found().fragments().isEmpty();
      reading = pending.reread(pending.documents(), alone);
      if (!hadFragments) {
        break;
      }
    }
    return reading;
  }

  /**
   * A stored part may be made to pass a limit only among its relatives. If it has displaced another
   * copy, that one gets its turn. Otherwise the new parts wait apart, for a copy that displaces it.
   */
  private JobResult withoutSaboteur(JobResult alone, PendingSets pending) throws IOException {
    List<Document> earliestLast = new ArrayList<>(pending.documents());
    Collections.reverse(earliestLast);
    JobResult retried = pending.reread(earliestLast, alone);
    return retried.passedLimit() ? apart(alone, pending) : retried;
  }

  private JobResult apart(JobResult alone, PendingSets pending) {
    pending.putBack();
    add(
        FindingCode.PART_CONFLICT,
        "with the stored parts of its set this passes a limit, so it was read alone");
    return alone;
  }

  private static List<WaitingSet> withTheirFiles(
      List<List<Document>> sets, JobResult reading, PendingSets pending) throws IOException {
    boolean onlySet = reading.sets().size() == 1 && reading.found().fragments().isEmpty();
    List<WaitingSet> described = new ArrayList<>();
    for (List<Document> set : sets) {
      List<Entry> files = onlySet ? reading.report().entries() : pending.filesOf(set, sets.size());
      described.add(new WaitingSet(set, files));
    }
    return described;
  }

  /** Stores sets, and returns whether all of them could be. */
  private boolean keep(List<WaitingSet> sets, Plan plan) throws IOException {
    if (sets.isEmpty()) {
      return true;
    }
    Set<String> written = new HashSet<>();
    for (Entry entry :
        delivery.write(plan.reading.report(), target, plan.pending.owned(), true).written()) {
      written.add(entry.path());
    }
    int parts = 0;
    try {
      for (WaitingSet set : sets) {
        plan.pending.save(set.parts, set.files, written);
        parts += set.parts.size();
      }
    } catch (IOException e) {
      cannotKeep(e);
      return false;
    }
    add(FindingCode.PARTS_STORED, "keeping " + count(parts) + " for a later run");
    return true;
  }

  /** Whether stored parts were taken and their files were offered to the target. */
  private boolean isRetirable(Plan plan, Delivered done) {
    return !plan.pending.documents().isEmpty()
        && changesTarget(plan.reading)
        && (done.exitCode() == 0 || !delivery.gate().strict());
  }

  /**
   * Keeps finished sets whose files were not all written, since the user will try again and may no
   * longer have the earlier parts. Returns whether the old state is now needless.
   */
  private boolean keepForRetry(Delivered done, Plan plan) throws IOException {
    boolean failed = has(done, FindingCode.WRITE_FAILED);
    if (!failed && !has(done, FindingCode.FILE_EXISTS)) {
      return true;
    }
    List<WaitingSet> finished;
    try {
      finished = withTheirFiles(plan.reading.finished(), plan.reading, plan.pending);
    } catch (IOException e) {
      cannotKeep(e);
      return false;
    }
    return keep(finished, plan) && !failed;
  }

  private static boolean has(Delivered done, FindingCode code) {
    return done.findings().stream().anyMatch(finding -> finding.code() == code);
  }

  private void forgetTaken(PendingSets pending) {
    try {
      pending.forgetTaken();
    } catch (IOException e) {
      warnOf(e);
    }
  }

  private void close(Store store) {
    try {
      store.close();
    } catch (IOException e) {
      add(FindingCode.PARTS_STORED, "cannot remove old parts: " + Failures.reason(e));
    }
  }

  /** Trouble with the store is nothing to a job that needs no other parts. */
  private Delivered ignoringStoreIfWhole(Delivered done, JobResult reading) {
    if (reading.unfinished().isEmpty()) {
      findings.removeIf(finding -> finding.code() == FindingCode.STATE_UNUSABLE);
    }
    return done;
  }

  private Delivered withFindings(Delivered done) {
    if (findings.isEmpty()) {
      return done;
    }
    Report old = done.report();
    findings.addAll(0, old.findings());
    Report report =
        new Report(
            old.verdict(), old.entries(), old.checks(), findings, old.steps(), old.messages());
    return new Delivered(report, done.written(), done.findings(), done.exitCode());
  }

  private static String count(int parts) {
    return parts + (parts == 1 ? " part" : " parts");
  }

  /** Warns, unless the run should end here: a mail server tries again after a passing failure. */
  private void cannotKeep(IOException failure) throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw BudgetedTask.interrupted(failure);
    }
    if (failure instanceof OutOfTimeException late && late.isTemporary()) {
      throw late;
    }
    boolean passing =
        failure instanceof StoreBusyException || Failures.isHostTrouble(Failures.reason(failure));
    if (passing && terms.isFromStranger()) {
      throw new TargetException(failure);
    }
    warnOf(failure);
  }

  private void warnOf(IOException failure) {
    warn("cannot keep parts here: " + Failures.reason(failure));
  }

  private void warn(String message) {
    add(FindingCode.STATE_UNUSABLE, message);
  }

  private void add(FindingCode code, String message) {
    findings.add(finding(code, target, message));
  }

  static Finding finding(FindingCode code, Path target, String message) {
    Location place = new Location(SafeText.escape(target.resolve(Store.NAME).toString()), 0);
    return new Finding(code, place, null, SafeText.escape(message));
  }
}
