package org.safeshar.sets.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Location;
import org.safeshar.sets.PartSet;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Node;
import org.safeshar.workspace.SharedFiles;

/**
 * Warns where an archive holds other content under a name that an earlier archive has used. It may
 * replace the file or skip its own, so what it holds shows only when it runs alone.
 */
final class NameClashes implements SharedFiles.Listener {
  private static final int HEAP_PER_FILE = 100;

  private record Earlier(Bytes bytes, Location origin) {}

  private final PartRunner runner;
  private final Budget budget;
  private final Journal journal;
  private final List<PartSet.Member> members = new ArrayList<>();
  private final Map<String, Earlier> found = new LinkedHashMap<>();

  NameClashes(PartRunner runner, Budget budget, Journal journal) {
    this.runner = runner;
    this.budget = budget;
    this.journal = journal;
  }

  /** Takes a part of the archive, which is about to run. */
  void add(PartSet.Member member) {
    members.add(member);
  }

  @Override
  public void found(String path, Node.File file) {
    if (found.putIfAbsent(path, new Earlier(file.content().bytes(), file.origin())) == null) {
      budget.hold(HEAP_PER_FILE + (long) path.length());
    }
  }

  /** Reports the clashes of the parts that were added, and forgets them. */
  void report(FileView files) {
    if (!found.isEmpty()) {
      FileView alone = runner.runAlone(members, new Journal());
      for (String path : List.copyOf(found.keySet())) {
        budget.release(HEAP_PER_FILE + (long) path.length());
        if (!path.startsWith("/")
            && !runner.hasRestored(path)
            && alone.find(path, false) instanceof Node.File own
            && files.find(path, false) instanceof Node.File result) {
          compare(path, Objects.requireNonNull(found.get(path)), own, result.content().bytes());
        }
      }
    }
    members.clear();
    found.clear();
  }

  // A result that is neither's was continued or edited, and nothing is lost.
  private void compare(String path, Earlier earlier, Node.File own, Bytes result) {
    boolean kept = same(result, earlier.bytes());
    if (kept != same(result, own.content().bytes())) {
      String message =
          Latin1.quote(path)
              + " differs from the one at "
              + earlier.origin()
              + (kept ? ", which was kept" : ", and replaces it");
      journal.report(FindingCode.PART_CONFLICT, own.origin(), Latin1.decode(path), message);
    }
  }

  private boolean same(Bytes one, Bytes other) {
    budget.scan(Math.min(one.length(), other.length()));
    return one.mismatch(other) < 0;
  }
}
