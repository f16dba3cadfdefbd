package org.safeshar.sets.run;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Content;
import org.safeshar.checks.Observer;
import org.safeshar.formats.Listing;
import org.safeshar.formats.Member;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;
import org.safeshar.outline.Script;
import org.safeshar.outline.data.Payload;
import org.safeshar.outline.data.Span;
import org.safeshar.shell.Shell;
import org.safeshar.workspace.FinalTree;
import org.safeshar.workspace.Workspace;

/** Runs a script where nothing lasts, to learn which of its data the run leaves in the target. */
final class TrialRun {
  // A script that asks until it is answered never ends.
  private static final long SPARE_STEPS = 3_000_000;
  private static final long STEPS_PER_BYTE = 16;
  private static final int LONGEST_SAMPLE = 60;

  private final Budget budget;
  private final Journal journal = new Journal();
  private final List<Bytes> files = new ArrayList<>();
  private final boolean finished;

  TrialRun(List<Script> scripts, List<Payload> payloads, Budget budget) {
    this.budget = budget;
    long size = scripts.get(0).program().source().length();
    for (Payload payload : payloads) {
      size += payload.content().length();
    }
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
        files.add(file.bytes());
      }
    }
  }

  boolean finished() {
    return finished;
  }

  boolean leftItsFolder() {
    return journal.has(FindingCode.OUTSIDE_PATH);
  }

  boolean leftFiles() {
    return !files.isEmpty();
  }

  /** Returns whether the run left a span's bytes, what they decode to, or one of its members. */
  boolean left(Span span) {
    Span.Contents contents = span.contents();
    Listing listing = contents == null ? null : contents.listing();
    for (Member member : listing == null ? List.<Member>of() : listing.members()) {
      if (!member.bytes().isEmpty() && isFile(member.bytes())) {
        return true;
      }
    }
    return isFile(span.content()) || isInFile(span.bytes(), span.form().equals("base64"));
  }

  /** A line feed more or less at the end makes no difference. */
  private boolean isFile(Bytes wanted) {
    budget.step(files.size());
    for (Bytes file : files) {
      if (Math.abs(file.length() - wanted.length()) <= 1) {
        long differs = file.mismatch(wanted);
        budget.scan(differs < 0 ? file.length() : differs);
        if (differs < 0 || (differs > 0 && differs == Math.min(file.length(), wanted.length()))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Encoded text is known by a sample, since what stands between its lines may be gone. */
  private boolean isInFile(Bytes bytes, boolean encoded) {
    Bytes wanted = encoded ? sampleOf(bytes) : bytes;
    for (Bytes file : files) {
      long last = file.length() - wanted.length();
      Bytes starts = file.slice(0, Math.max(0, last + 1));
      budget.scan(starts.length());
      for (long at = starts.indexOf(wanted.at(0), 0);
          at >= 0;
          at = starts.indexOf(wanted.at(0), at + 1)) {
        long differs = file.slice(at, at + wanted.length()).mismatch(wanted);
        budget.step(4 + Math.max(0, differs) / 16);
        if (differs < 0) {
          return true;
        }
      }
    }
    return false;
  }

  private static Bytes sampleOf(Bytes text) {
    Bytes head = text.slice(0, Math.min(text.length(), LONGEST_SAMPLE));
    long lineFeed = head.indexOf('\n', 1);
    long end = lineFeed < 0 ? head.length() : lineFeed;
    return head.slice(text.at(0) == '#' ? end / 3 : 0, end);
  }
}
