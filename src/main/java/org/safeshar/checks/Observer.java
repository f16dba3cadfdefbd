package org.safeshar.checks;

import java.util.List;
import java.util.Map;
import org.safeshar.bytes.Budget;
import org.safeshar.journal.Journal;

/** Told of what a script compares and prints, it recognises the checks among that. */
public final class Observer {
  private final Journal journal;
  private final Budget budget;

  /** Starts with nothing observed. */
  public Observer(Journal journal, Budget budget) {
    this.journal = journal;
    this.budget = budget;
  }

  /** A {@code case} matched its subject against these patterns; {@code taken} is -1 for none. */
  public void caseMatched(Text subject, List<Text> patterns, int taken) {}

  /** A decompressor found the check value inside its input right for this output. */
  public void crcPassed(Content output, String path) {}

  /** The script printed this to its standard output or error. */
  public void printed(Content content) {}

  /** The script holds these comment lines, without their {@code #}, from this line on. */
  public void comments(List<String> lines, long firstLine) {}

  /** The script opened a file for writing; the path is the workspace's own spelling. */
  public void writing(String path, ContentBuffer file) {}

  /** One script has ended. */
  public void scriptEnded() {}

  /** All scripts have ended, and these are the files by path. */
  public void finish(Map<String, Content> files, boolean complete) {}
}
