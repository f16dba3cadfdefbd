package org.safeshar.workspace;

import java.util.List;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.checks.Content;
import org.safeshar.checks.Sink;

/** A file as one descriptor writes it: at its end, or at an offset that is the descriptor's own. */
final class OpenFile implements Sink {
  private static final int ZEROS_AT_A_TIME = 4096;

  private final Workspace workspace;
  private final Node.File file;
  private final boolean append;
  private long offset;

  OpenFile(Workspace workspace, Node.File file, boolean append) {
    this.workspace = workspace;
    this.file = file;
    this.append = append;
  }

  @Override
  public void write(Content content) {
    if (append || offset == file.length()) {
      file.write(content);
    } else if (!content.bytes().isEmpty()) {
      splice(content);
    }
    offset += content.bytes().length();
  }

  // The result is new content, so no earlier check covers it.
  private void splice(Content content) {
    Content before = file.content();
    long length = file.length();
    BytesBuilder spliced = new BytesBuilder(workspace.budget);
    spliced.append(before.bytes().slice(0, Math.min(offset, length)));
    for (long gap = offset - length; gap > 0; gap -= ZEROS_AT_A_TIME) {
      spliced.append("\0".repeat((int) Math.min(gap, ZEROS_AT_A_TIME)));
    }
    spliced.append(content.bytes());
    spliced.append(before.bytes().slice(Math.min(spliced.length(), length)));
    boolean payload = before.isPayload() || content.isPayload();
    file.truncate();
    file.write(Content.computed(spliced.build(), List.of(), payload));
  }
}
