package org.safeshar.sets.waiting;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.safeshar.bytes.BudgetedTask;
import org.safeshar.input.Document;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Limits;
import org.safeshar.model.Location;
import org.safeshar.model.Report;
import org.safeshar.model.SafeText;
import org.safeshar.output.Delivered;
import org.safeshar.output.Delivery;
import org.safeshar.output.Failures;
import org.safeshar.output.TargetException;
import org.safeshar.output.pending.Store;
import org.safeshar.sets.Planner;

/** Extracts one job with the stored parts that it continues, and stores what is unfinished. */
public final class PartCollector {
  private final Path target;
  private final Reading.Rereader job;
  private final Limits limits;
  private final Delivery delivery;
  private final boolean dryRun;
  private final List<Finding> findings = new ArrayList<>();

  /** In a dry run, it only tells what it would do. */
  public PartCollector(
      Path target, Reading.Rereader job, Limits limits, Delivery delivery, boolean dryRun) {
    this.target = target;
    this.job = job;
    this.limits = limits;
    this.delivery = delivery;
    this.dryRun = dryRun;
  }

  /** Writes the files of a job that has been read without the store. */
  public Delivered extract(Reading alone) throws IOException {
    boolean unfinished = !alone.unfinished().isEmpty();
    boolean mayContinue = unfinished || Planner.anyNumbered(alone.found().parts());
    if (!(unfinished && changesTarget(alone)) && !(mayContinue && Store.existsIn(target))) {
      return delivery.write(alone.report(), target, Map.of(), dryRun);
    }
    Reading reading = alone;
    Delivered done = null;
    try {
      if (!Files.isDirectory(target)) {
        Files.createDirectories(target);
      }
      synchronized (Store.monitorOf(target)) {
        try (Store store = Store.open(target, !dryRun)) {
          PendingSets pending = new PendingSets(store, job, limits, this::warn);
          reading = withRelatives(alone, pending);
          // The new state goes in first and the old one out last, so a crash loses neither.
          boolean kept = changesTarget(reading) && keep(reading.unfinished(), reading, pending);
          done = delivery.write(reading.report(), target, pending.owned(), dryRun);
          if (isRetirable(pending, reading, done) && keepForRetry(done, reading, pending) && kept) {
            pending.forgetTaken();
          }
        }
      }
    } catch (TargetException e) {
      throw e;
    } catch (IOException e) {
      cannotKeep(e);
    }
    return withFindings(
        done != null ? done : delivery.write(reading.report(), target, Map.of(), dryRun), reading);
  }

  private boolean changesTarget(Reading reading) {
    return !dryRun && delivery.gate().writes(reading.report());
  }

  /** Reads the job again together with the stored sets that it continues. */
  private Reading withRelatives(Reading alone, PendingSets pending) throws IOException {
    Reading reading = alone;
    while (pending.takeRelatives(reading)) {
      // Only a message joined from stored fragments may itself be a part of another stored set.
      boolean hadFragments = !reading.found().fragments().isEmpty();
      reading = job.reread(pending.documents(), alone.inputs(), limits);
      if (!hadFragments) {
        break;
      }
    }
    if (!pending.documents().isEmpty()) {
      add(
          FindingCode.PARTS_STORED,
          "took " + count(pending.documents().size()) + " from earlier runs");
    }
    return reading;
  }

  /** Whether stored parts were taken and their files were offered to the target. */
  private boolean isRetirable(PendingSets pending, Reading reading, Delivered done) {
    return !pending.documents().isEmpty()
        && changesTarget(reading)
        && (done.exitCode() == 0 || !delivery.gate().strict());
  }

  /**
   * Keeps finished sets whose files were not all written, since the user will try again and may no
   * longer have the earlier parts. Returns whether the old state is now needless.
   */
  private boolean keepForRetry(Delivered done, Reading reading, PendingSets pending)
      throws IOException {
    boolean failed = has(done, FindingCode.WRITE_FAILED);
    boolean retry = failed || has(done, FindingCode.FILE_EXISTS);
    return !retry || (keep(reading.finished(), reading, pending) && !failed);
  }

  private static boolean has(Delivered done, FindingCode code) {
    return done.findings().stream().anyMatch(finding -> finding.code() == code);
  }

  /** Stores sets, and returns whether all of them could be. */
  private boolean keep(List<List<Document>> sets, Reading reading, PendingSets pending)
      throws IOException {
    if (sets.isEmpty()) {
      return true;
    }
    Set<String> written = new HashSet<>();
    for (Entry entry : delivery.write(reading.report(), target, pending.owned(), true).written()) {
      written.add(entry.path());
    }
    boolean onlySet = reading.sets().size() == 1 && reading.found().fragments().isEmpty();
    int parts = 0;
    try {
      for (List<Document> set : sets) {
        Limits share = BudgetedTask.share(limits, sets.size());
        Reading own = onlySet ? reading : job.reread(set, List.of(), share);
        pending.save(set, own.report().entries(), written);
        parts += set.size();
      }
    } catch (IOException e) {
      cannotKeep(e);
      return false;
    }
    add(FindingCode.PARTS_STORED, "keeping " + count(parts) + " for a later run");
    return true;
  }

  private Delivered withFindings(Delivered done, Reading reading) {
    // Trouble with the store is nothing to a job that needs no other parts.
    if (reading.unfinished().isEmpty()) {
      findings.removeIf(finding -> finding.code() == FindingCode.STATE_UNUSABLE);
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

  private void cannotKeep(IOException failure) throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw BudgetedTask.interrupted(failure);
    }
    warn("cannot keep parts here: " + Failures.reason(failure));
  }

  private void warn(String message) {
    add(FindingCode.STATE_UNUSABLE, message);
  }

  private void add(FindingCode code, String message) {
    Location place = new Location(SafeText.escape(target.resolve(Store.NAME).toString()), 0);
    findings.add(new Finding(code, place, null, SafeText.escape(message)));
  }
}
