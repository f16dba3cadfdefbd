package org.safeshar.installer;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Content;
import org.safeshar.checks.Observer;
import org.safeshar.formats.Listing;
import org.safeshar.formats.Member;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;
import org.safeshar.outline.Script;
import org.safeshar.shell.Shell;
import org.safeshar.workspace.FinalTree;
import org.safeshar.workspace.Workspace;

/**
 * Runs a script where nothing lasts, to learn which of its payloads the run leaves in the target.
 */
final class Rehearsal {
  // A script that asks until it is answered never ends.
  private static final long SPARE_STEPS = 3_000_000;
  private static final long STEPS_PER_BYTE = 16;

  private final Budget budget;
  private final Journal journal = new Journal();
  private final boolean finished;
  private final NavigableMap<Long, List<Bytes>> filesBySize = new TreeMap<>();

  /** The size is that of the script and of all that its payloads hold. */
  Rehearsal(List<Script> scripts, long size, Budget budget) {
    this.budget = budget;
    finished = budget.attempt(SPARE_STEPS + STEPS_PER_BYTE * size, () -> run(scripts));
  }

  private void run(List<Script> scripts) {
    Observer observer = new Observer(journal, budget);
    Workspace workspace = new Workspace(budget, journal, observer);
    Shell shell = new Shell(workspace, budget, journal, observer);
    for (Script script : scripts) {
      shell.run(script.program(), List.of());
    }
    for (Content file : FinalTree.contents(workspace).values()) {
      if (file.isPayload() || !file.bytes().isEmpty()) {
        filesBySize
            .computeIfAbsent(file.bytes().length(), size -> new ArrayList<>())
            .add(file.bytes());
      }
    }
  }

  /** Returns whether the run was given up although it waited for no answer and no program. */
  boolean provesNothing(Conduct conduct) {
    return !finished
        && conduct.asks.isEmpty()
        && (conduct.starts.isEmpty() || journal.has(FindingCode.OUTSIDE_PATH));
  }

  boolean leftFiles() {
    return !filesBySize.isEmpty();
  }

  /** Returns whether the run left a payload in any of its forms, or one of its members. */
  boolean delivered(Cargo cargo) {
    for (Bytes form : cargo.forms()) {
      if (left(form)) {
        return true;
      }
    }
    Listing listing = cargo.listing();
    for (Member member : listing == null ? List.<Member>of() : listing.members()) {
      if (!member.bytes().isEmpty() && left(member.bytes())) {
        return true;
      }
    }
    return false;
  }

  /** A line feed more or less at the end makes no difference. */
  private boolean left(Bytes wanted) {
    for (List<Bytes> files :
        filesBySize.subMap(wanted.length() - 1, wanted.length() + 2).values()) {
      for (Bytes file : files) {
        long differs = file.mismatch(wanted);
        budget.scan(differs < 0 ? file.length() : differs);
        if (differs < 0 || (differs > 0 && differs == Math.min(file.length(), wanted.length()))) {
          return true;
        }
      }
    }
    return false;
  }
}
