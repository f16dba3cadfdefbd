package org.safeshar.sets.run;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Content;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;
import org.safeshar.outline.Script;
import org.safeshar.sets.Bookkeeping;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Node;

/**
 * Keeps a text's later scripts, which sh would never reach, from replacing what its earlier ones
 * wrote.
 */
final class EarlierFiles {
  private record Kept(Content content, int mode, @Nullable Instant modified) {}

  /** The scripts of one text that have run. Their targets are only read when another follows. */
  private record History(List<Script> unread, Set<String> targets) {}

  private final FileView files;
  private final Budget budget;
  private final Journal journal;
  private final Map<String, History> histories = new HashMap<>();
  private final Map<String, Kept> kept = new LinkedHashMap<>();
  private final Set<String> restored = new HashSet<>();

  EarlierFiles(FileView files, Budget budget, Journal journal) {
    this.files = files;
    this.budget = budget;
    this.journal = journal;
  }

  /**
   * Remembers the files that a script shares with those before it in its text.
   *
   * @param textLine the line of the text's first script
   * @param startsSet whether it is no continuation of another part, which may change any file
   */
  void beforeScript(Script script, long textLine, boolean startsSet) {
    String text = textLine + ":" + script.document().name();
    History history = histories.get(text);
    if (history == null || script.firstLine() == textLine) {
      history = new History(new ArrayList<>(), new HashSet<>());
      histories.put(text, history);
    } else if (startsSet) {
      for (Script earlier : history.unread()) {
        history.targets().addAll(Bookkeeping.targetsOf(earlier.program(), budget));
      }
      history.unread().clear();
      for (String path : Bookkeeping.targetsOf(script.program(), budget)) {
        if (history.targets().contains(path)
            && !path.startsWith("/")
            && files.find(path, false) instanceof Node.File file) {
          budget.scan(file.content().bytes().length());
          kept.put(path, new Kept(file.content(), file.mode(), file.modified()));
        }
      }
    }
    history.unread().add(script);
  }

  /** Puts back each of those files that was replaced rather than continued. */
  void afterScript() {
    for (Map.Entry<String, Kept> entry : kept.entrySet()) {
      String path = entry.getKey();
      Kept before = entry.getValue();
      if (files.find(path, false) instanceof Node.File file) {
        long differs = before.content().bytes().mismatch(file.content().bytes());
        if (differs >= 0 && differs < before.content().bytes().length()) {
          files.openForWriting(path, false, descriptor -> file).write(before.content());
          restored.add(path);
          file.setMode(before.mode());
          file.setModified(before.modified());
          String message = "a later archive in this text holds a different " + Latin1.quote(path);
          journal.report(
              FindingCode.PART_CONFLICT, Latin1.decode(path), message + "; kept the first");
        }
      }
    }
    kept.clear();
  }

  boolean hasRestored(String path) {
    return restored.contains(path);
  }
}
