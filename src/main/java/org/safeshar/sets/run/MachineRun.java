package org.safeshar.sets.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LimitException;
import org.safeshar.checks.Content;
import org.safeshar.checks.Observer;
import org.safeshar.formats.Listing;
import org.safeshar.formats.Member;
import org.safeshar.journal.Journal;
import org.safeshar.machine.Machine;
import org.safeshar.machine.Overlap;
import org.safeshar.model.Limit;
import org.safeshar.model.Location;
import org.safeshar.outline.Program;
import org.safeshar.outline.ScriptEnd;
import org.safeshar.outline.data.Span;
import org.safeshar.shell.Shell;
import org.safeshar.verdict.Judge;
import org.safeshar.workspace.FinalTree;
import org.safeshar.workspace.Workspace;

/**
 * One run of scripts on a make-believe machine, in a workspace and with a journal of its own. The
 * job then takes from it what it needs: the files, or only what they show of the payloads.
 */
final class MachineRun {
  private static final int LONGEST_SAMPLE = 60;

  final Journal journal = new Journal();
  final Machine machine;
  private final Observer observer;
  private final Workspace workspace;
  private final Budget budget;
  private final List<ScriptEnd> ends = new ArrayList<>();
  private @Nullable Map<String, Content> files;

  /**
   * Prepares a run that is reported at a place. If it is rooted, its folder is the machine's root.
   */
  MachineRun(Location place, boolean rooted, Budget budget) {
    this.budget = budget;
    journal.enter(place.input());
    journal.moveTo(place.line());
    this.machine = new Machine(journal, budget, rooted);
    this.observer = new Observer(journal, budget);
    this.workspace = new Workspace(budget, journal, observer, rooted);
    observer.tell(machine);
  }

  void run(List<Program> programs, List<String> arguments) {
    Shell shell = new Shell(workspace, budget, journal, observer);
    for (Program program : programs) {
      ends.add(shell.run(program, arguments, machine));
    }
  }

  /**
   * Runs within so many steps. Returns the limit that cut the run short, which it notes, or null.
   */
  @Nullable LimitException runWithin(long steps, List<Program> programs, List<String> arguments) {
    LimitException limit;
    try {
      limit =
          budget.attempt(steps, () -> run(programs, arguments))
              ? null
              : new LimitException(Limit.STEPS, steps);
    } catch (LimitException other) {
      limit = other;
    }
    if (limit != null) {
      machine.givesUp(
          journal.here(), "the script is not followed from here on: it " + limit.getMessage());
    }
    return limit;
  }

  /** Returns how each script ended, as far as they were run. */
  List<ScriptEnd> ends() {
    return ends;
  }

  /** Returns the files that the run has left in its folder. */
  Map<String, Content> files() {
    files = files == null ? FinalTree.contents(workspace) : files;
    return files;
  }

  boolean leftFiles() {
    return files().values().stream().anyMatch(file -> file.isPayload() || !file.bytes().isEmpty());
  }

  /** Makes the files and all that was recorded the job's own. */
  void handOver(Workspace target, boolean withTemporary, Journal report) {
    Judge.promises(observer, files(), journal);
    target.adopt(workspace, withTemporary);
    report.adopt(journal);
  }

  /** Returns whether the run left a span's bytes, what they decode to, or one of its members. */
  boolean left(Span span) {
    Span.Contents contents = span.contents();
    Listing listing = contents == null ? null : contents.listing();
    if (listing != null && leftMemberOf(listing)) {
      return true;
    }
    Bytes sample = span.form().equals("base64") ? sampleOf(span.bytes()) : span.bytes();
    for (Content file : files().values()) {
      budget.step(1);
      if (isAlmost(file.bytes(), span.content()) || holds(file.bytes(), sample)) {
        return true;
      }
    }
    return false;
  }

  private boolean leftMemberOf(Listing listing) {
    Map<Long, List<Bytes>> bySize = new HashMap<>();
    for (Content file : files().values()) {
      bySize.computeIfAbsent(file.bytes().length(), size -> new ArrayList<>()).add(file.bytes());
    }
    for (Member member : listing.members()) {
      for (Bytes file : bySize.getOrDefault(member.bytes().length(), List.of())) {
        if (!file.isEmpty() && Overlap.same(file, member.bytes(), budget)) {
          return true;
        }
      }
    }
    return false;
  }

  /** A line feed more or less at the end makes no difference. */
  private boolean isAlmost(Bytes file, Bytes wanted) {
    long common = Math.min(file.length(), wanted.length());
    return Math.abs(file.length() - wanted.length()) <= (common == 0 ? 0 : 1)
        && Overlap.holdsAt(file, 0, wanted.slice(0, common), budget);
  }

  private boolean holds(Bytes file, Bytes wanted) {
    Bytes starts = file.slice(0, Math.max(0, file.length() - wanted.length() + 1));
    budget.scan(starts.length());
    int first = wanted.at(0);
    for (long at = starts.indexOf(first, 0); at >= 0; at = starts.indexOf(first, at + 1)) {
      budget.step(4);
      if (Overlap.holdsAt(file, at, wanted, budget)) {
        return true;
      }
    }
    return false;
  }

  /** Encoded text is known by a sample, since what stands between its lines may be gone. */
  private static Bytes sampleOf(Bytes text) {
    Bytes head = text.slice(0, Math.min(text.length(), LONGEST_SAMPLE));
    long lineFeed = head.indexOf('\n', 1);
    long end = lineFeed < 0 ? head.length() : lineFeed;
    return head.slice(text.at(0) == '#' ? end / 3 : 0, end);
  }
}
