package org.safeshar.checks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.model.Location;
import org.safeshar.model.Measure;

/**
 * Ties the sizes that an archive states to the files it writes, and compares them once the job has
 * ended, since a file may be continued in a later part.
 */
final class Announcements {
  private static final int HEAP_PER_CLAIM = 200;
  private static final int MOST_CLAIMS = 100_000;
  private static final int MOST_CANDIDATES = 4;

  private final Ledger ledger;
  private final Budget budget;
  private final List<Announcement> all = new ArrayList<>();
  private final Map<String, List<Announcement>> awaitingWrite = new HashMap<>();
  private @Nullable Written lastWritten;

  private record Written(String path, ContentBuffer file) {}

  /** A claim, and the files that it may mean, the likeliest first. */
  private record Announcement(Claim claim, Location place, boolean listed, List<Written> files) {}

  Announcements(Ledger ledger, Budget budget) {
    this.ledger = ledger;
    this.budget = budget;
  }

  /** Adds a claim: from a list, about any later file, or else about the last or the next one. */
  void add(Claim claim, Location place, boolean listed) {
    if (all.size() == MOST_CLAIMS || claim.measure() == Measure.WORDS) {
      return;
    }
    Announcement announcement = new Announcement(claim, place, listed, new ArrayList<>(1));
    all.add(announcement);
    for (String name : claim.names()) {
      budget.step(20L + name.length());
      budget.hold(HEAP_PER_CLAIM / claim.names().size() + name.length());
      Written last = lastWritten;
      if (!listed && last != null && (last.path.equals(name) || last.path.endsWith("/" + name))) {
        announcement.files.add(last);
      }
      awaitingWrite.computeIfAbsent(name, unused -> new ArrayList<>(1)).add(announcement);
    }
  }

  void writing(String path, ContentBuffer file) {
    Written written = new Written(path, file);
    lastWritten = written;
    // After a cd, the archive names a file by the end of its path.
    for (int start = 0; !awaitingWrite.isEmpty(); start = path.indexOf('/', start) + 1) {
      budget.scan(path.length());
      List<Announcement> waiting = awaitingWrite.remove(path.substring(start));
      if (waiting != null) {
        offer(written, path.substring(start), waiting);
      }
      if (path.indexOf('/', start) < 0) {
        break;
      }
    }
  }

  private void offer(Written written, String name, List<Announcement> waiting) {
    boolean exact = name.length() == written.path.length();
    List<Announcement> stillWaiting = new ArrayList<>(0);
    for (Announcement announcement : waiting) {
      budget.step(10);
      List<Written> files = announcement.files;
      files.add(exact || !announcement.listed ? 0 : files.size(), written);
      if (files.size() > MOST_CANDIDATES) {
        files.remove(MOST_CANDIDATES);
      }
      if (announcement.listed && !exact) {
        stillWaiting.add(announcement);
      }
    }
    if (!stillWaiting.isEmpty()) {
      awaitingWrite.put(name, stillWaiting);
    }
  }

  /** Only a list can speak of a file in a later part. */
  void scriptEnded() {
    lastWritten = null;
    for (Iterator<List<Announcement>> lists = awaitingWrite.values().iterator();
        lists.hasNext(); ) {
      List<Announcement> waiting = lists.next();
      budget.step(waiting.size());
      int kept = 0;
      for (int i = 0; i < waiting.size(); i++) {
        if (waiting.get(i).listed) {
          waiting.set(kept++, waiting.get(i));
        }
      }
      waiting.subList(kept, waiting.size()).clear();
      if (kept == 0) {
        lists.remove();
      }
    }
  }

  void finish(Map<String, Content> files, boolean complete) {
    for (Announcement announcement : all) {
      Measurement meant = meantBy(announcement, files);
      if (meant == null || meant.subject().lineage().isLengthChecked()) {
        continue;
      }
      String expected = Long.toString(announcement.claim.amount());
      if (meant.value().equals(expected) || (complete && isContradicted(announcement, meant))) {
        ledger.judgeAnnounced(new Comparison(meant, expected), announcement.place);
      }
    }
  }

  /** Measures the file that agrees with the claim, or else the one that it likeliest means. */
  private @Nullable Measurement meantBy(Announcement announcement, Map<String, Content> files) {
    Claim claim = announcement.claim;
    List<Measurement> candidates = new ArrayList<>();
    for (Written written : announcement.files) {
      candidates.add(measure(written.file.content(), claim.measure(), written.path));
    }
    for (String name : claim.names()) {
      Content left = files.get(name);
      if (left != null) {
        candidates.add(measure(left, claim.measure(), name));
      }
    }
    for (Measurement candidate : candidates) {
      if (candidate.value().equals(Long.toString(claim.amount()))) {
        return candidate;
      }
    }
    return candidates.isEmpty() ? null : candidates.get(0);
  }

  private Measurement measure(Content content, Measure measure, String path) {
    Bytes bytes = content.bytes();
    budget.scan(measure == Measure.LINES ? bytes.length() : 0);
    long amount = measure == Measure.LINES ? bytes.count('\n') : bytes.length();
    return new Measurement(content, measure, Long.toString(amount), path);
  }

  private static boolean isContradicted(Announcement announcement, Measurement meant) {
    if (announcement.files.isEmpty()) {
      // A file that was moved here is meant. One that an earlier archive wrote here is not.
      return !Objects.equals(meant.file(), meant.subject().file());
    }
    ContentBuffer file = announcement.files.get(0).file;
    Claim claim = announcement.claim;
    return claim.measure() == Measure.BYTES
        ? !file.mayHavePieceOf(claim.amount())
        : !file.wasContinued();
  }
}
