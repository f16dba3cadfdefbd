package org.safeshar;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Content;
import org.safeshar.input.Script;
import org.safeshar.input.parts.Bookkeeping;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Node;

/**
 * Keeps a text's later scripts, which sh would never reach, from replacing what its earlier ones
 * wrote.
 */
final class EarlierFiles {
  private record Kept(Content content, int mode, @Nullable Instant modified) {}

  private final FileView files;
  private final Journal journal;
  private final Map<String, Kept> kept = new LinkedHashMap<>();

  EarlierFiles(FileView files, Journal journal) {
    this.files = files;
    this.journal = journal;
  }

  /** Remembers the files that a script will write, if its text made them from this line on. */
  void protect(Script script, long fromLine, Budget budget) {
    String input = journal.here().input();
    for (String path : Bookkeeping.targetsOf(script.program(), budget)) {
      if (!path.startsWith("/")
          && files.find(path, false) instanceof Node.File file
          && file.origin().input().equals(input)
          && file.origin().line() >= fromLine
          && file.origin().line() < script.firstLine()) {
        budget.scan(file.content().bytes().length());
        kept.put(path, new Kept(file.content(), file.mode(), file.modified()));
      }
    }
  }

  /** Puts back each of those files that was replaced rather than continued. */
  void restore() {
    for (Map.Entry<String, Kept> entry : kept.entrySet()) {
      String path = entry.getKey();
      Kept before = entry.getValue();
      if (files.find(path, false) instanceof Node.File file) {
        long differs = before.content().bytes().mismatch(file.content().bytes());
        if (differs >= 0 && differs < before.content().bytes().length()) {
          files.openForWriting(path, false, descriptor -> file).write(before.content());
          file.setMode(before.mode());
          file.setModified(before.modified());
          String message = "a later archive in this text holds a different " + Latin1.quote(path);
          journal.report(
              FindingCode.PART_CONFLICT, Latin1.decode(path), message + "; kept the first");
        }
      }
    }
  }
}
