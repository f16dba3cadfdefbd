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
      Reading.Rereader job,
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

  /** Writes the files of a job that has been read without the store, after these notes. */
  public Delivered extract(Reading alone, List<Finding> notes) throws IOException {
    findings.addAll(notes);
    boolean waits = !waiting(alone).isEmpty();
    boolean mayContinue = waits || Planner.anyNumbered(alone.found().parts());
    if (!(waits && changesTarget(alone)) && !(mayContinue && Store.existsIn(target))) {
      return withFindings(delivery.write(alone.report(), target, Map.of(), dryRun), alone);
    }
    Reading reading = alone;
    Delivered done = null;
    try {
      if (!Files.isDirectory(target)) {
        Files.createDirectories(target);
      }
      synchronized (Store.monitorOf(target)) {
        try (Store store =
            dryRun ? Store.openToRead(target) : Store.openToChange(target, terms.patience())) {
          PendingSets pending = new PendingSets(store, job, terms, this::warn);
          reading = withRelatives(alone, pending);
          // The new state goes in first and the old one out last, so a crash loses neither.
          boolean kept = changesTarget(reading) && keep(waiting(reading), reading, pending);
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

  /** Returns the sets that wait for a part, or for a sound copy of one. */
  private List<List<Document>> waiting(Reading reading) {
    List<List<Document>> sets = reading.unfinished();
    if (ownFolder && !reading.report().verdict().isSound()) {
      sets.addAll(reading.finished());
    }
    return sets;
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
      reading = job.reread(pending.documents(), alone.inputs(), terms.limits());
      if (!hadFragments) {
        break;
      }
    }
    if (terms.isFromStranger() && reading.passedLimit()) {
      reading = withoutSaboteur(alone, pending);
    }
    if (!pending.documents().isEmpty()) {
      add(
          FindingCode.PARTS_STORED,
          "took " + count(pending.documents().size()) + " from earlier runs");
    }
    return reading;
  }

  /**
   * A stored part may be made to pass a limit only among its relatives. If it has displaced another
   * copy, that one gets its turn. Otherwise the new parts wait apart, for a copy that displaces it.
   */
  private Reading withoutSaboteur(Reading alone, PendingSets pending) throws IOException {
    List<Document> earliestLast = new ArrayList<>(pending.documents());
    Collections.reverse(earliestLast);
    Reading retried = job.reread(earliestLast, alone.inputs(), terms.limits());
    if (!retried.passedLimit()) {
      return retried;
    }
    pending.putBack();
    add(
        FindingCode.PART_CONFLICT,
        "with the stored parts of its set this passes a limit, so it was read alone");
    return alone;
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
        Limits share = BudgetedTask.share(terms.limits(), sets.size());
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
    findings.add(finding(code, target, message));
  }

  static Finding finding(FindingCode code, Path target, String message) {
    Location place = new Location(SafeText.escape(target.resolve(Store.NAME).toString()), 0);
    return new Finding(code, place, null, SafeText.escape(message));
  }
}
