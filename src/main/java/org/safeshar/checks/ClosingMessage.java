package org.safeshar.checks;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Latin1;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;

/**
 * Holds a script to its promise of a last message. Nothing else shows that an archive was cut off
 * exactly between two files.
 */
final class ClosingMessage {
  private final Journal journal;
  private @Nullable String promised;

  ClosingMessage(Journal journal) {
    this.journal = journal;
  }

  /** Finds "... message at the end:" with a line in quotes below it. */
  void readComments(List<String> lines) {
    for (int i = 1; i < lines.size(); i++) {
      if (lines.get(i - 1).endsWith("message at the end:")) {
        promise(lines.get(i).strip(), "");
      }
    }
  }

  void printed(String line) {
    if (promised != null && line.contains(promised)) {
      promised = null;
    } else {
      promise(line, " will echo at the end.");
    }
  }

  private void promise(String line, String ending) {
    int close = line.length() - ending.length() - 1;
    if (close > 1 && close < 100 && line.startsWith("\"") && line.endsWith("\"" + ending)) {
      promised = line.substring(1, close - (line.charAt(close - 1) == '.' ? 1 : 0));
    }
  }

  void scriptEnded() {
    if (promised != null) {
      String message = "the archive ends without its promised message " + Latin1.quote(promised);
      journal.report(FindingCode.TRUNCATED, message);
      promised = null;
    }
  }
}
