package org.safeshar.input;

import org.jspecify.annotations.Nullable;

/** Follows the here-documents in text that can't be parsed until its wrapper is off. */
final class HereDocumentTracker {
  private @Nullable ShellLine open;

  /** Takes the next line, and returns whether it closes a here-document. */
  boolean follow(String line) {
    boolean closes = isClosedBy(line);
    if (closes) {
      open = null;
    } else if (open == null) {
      ShellLine command = ShellLine.of(line);
      open = command.kind() == ShellLine.Kind.HERE_DOCUMENT ? command : null;
    }
    return closes;
  }

  /** Returns whether the last line opened a here-document or lay inside one. */
  boolean isOpen() {
    return open != null;
  }

  boolean isClosedBy(String line) {
    return open != null && open.isClosedBy(line);
  }

  /**
   * Returns whether a line opens a here-document with the delimiter of the open one. A payload
   * can't hold its own delimiter, so that line belongs to the next archive.
   */
  boolean isReopenedBy(String line) {
    String delimiter = open == null ? null : ShellLine.of(line).delimiter();
    return delimiter != null && isClosedBy(delimiter);
  }
}
