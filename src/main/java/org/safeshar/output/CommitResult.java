package org.safeshar.output;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.safeshar.journal.Journal;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.workspace.LinkWalk;
import org.safeshar.workspace.Names.Objection;

/** What a commit did, and what it could not do. */
public final class CommitResult {
  private final Journal journal = new Journal();
  private final List<Entry> written = new ArrayList<>();

  CommitResult(String target) {
    journal.enter(target);
  }

  /** Returns the entries that were created or replaced, each folder before its content. */
  public List<Entry> written() {
    return List.copyOf(written);
  }

  /** Returns why entries were not written. */
  public List<Finding> findings() {
    return journal.findings();
  }

  void wrote(PlannedEntry planned) {
    if (planned.entry() != null) {
      written.add(planned.entry());
    }
  }

  void wouldWrite(PlannedEntry planned) {
    wrote(planned);
    for (PlannedEntry child : planned.children.values()) {
      wouldWrite(child);
    }
  }

  void kept(PlannedEntry planned, String why) {
    journal.report(FindingCode.FILE_EXISTS, planned.path, "kept '" + planned.path + "': " + why);
  }

  void refusedLink(PlannedEntry link, Objection objection) {
    String message = LinkWalk.refusal(link.path, link.link(), objection);
    journal.report(objection.code(), link.path, message + " (by way of a link already there)");
  }

  void failed(String action, String path, IOException failure) {
    Commit.stopIfInterrupted();
    String message = "cannot " + action + " '" + path + "': " + Failures.reason(failure);
    journal.report(FindingCode.WRITE_FAILED, path, message);
  }
}
