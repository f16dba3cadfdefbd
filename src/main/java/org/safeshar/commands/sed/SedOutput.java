package org.safeshar.commands.sed;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.text.OutputFiles;

/** Where sed writes. A line that had no line feed gets one only if more output follows. */
final class SedOutput {
  private static final String LISTED_BYTES = "\\\007\b\f\n\r\t\013";
  private static final String LISTED_LETTERS = "\\abfnrtv";

  /** What ends a line: a line feed, or under {@code -z} a NUL. */
  final char separator;

  private final Invocation call;
  private final OutputFiles files;
  private final @Nullable String path;
  private boolean owesLineFeed;

  /** Writes to one of the open files, or without a path to the standard output. */
  SedOutput(Invocation call, OutputFiles files, @Nullable String path, char separator) {
    this.separator = separator;
    this.call = call;
    this.files = files;
    this.path = path;
  }

  private BytesBuilder buffer(long length) {
    call.budget().scan(length);
    BytesBuilder out = path == null ? call.out() : files.buffer(path, length);
    if (owesLineFeed) {
      out.append(separator);
      owesLineFeed = false;
    }
    return out;
  }

  void write(String text) {
    buffer(text.length()).append(text);
  }

  /** Writes the text of {@code i} or {@code c}, which ends as a line does. */
  void writeAsLine(String text) {
    write(
        separator == '\n' || text.isEmpty()
            ? text
            : text.substring(0, text.length() - 1) + separator);
  }

  void write(Bytes bytes) {
    buffer(bytes.length()).append(bytes);
  }

  void print(SedSpace space) {
    print(space, space.length(), space.terminated);
  }

  private void print(SedSpace space, int length, boolean terminated) {
    BytesBuilder out = buffer(length);
    out.append(space.array(), 0, length);
    if (terminated) {
      out.append(separator);
    }
    owesLineFeed = !terminated;
  }

  void printFirstLine(SedSpace space) {
    int end = space.indexOf(separator);
    print(space, end < 0 ? space.length() : end, end >= 0 || space.terminated);
  }

  /** Prints in the unambiguous form of {@code l}, folded at a width unless that is 0. */
  void list(SedSpace space, int width) {
    call.budget().step(8L * space.length());
    BytesBuilder out = buffer(space.length());
    int column = 0;
    for (int i = 0; i < space.length(); i++) {
      String shown = show(space.array()[i] & 0xFF);
      if (width > 0 && column + shown.length() >= width) {
        out.append("\\" + separator);
        column = 0;
      }
      out.append(shown);
      column += shown.length();
    }
    out.append("$" + separator);
  }

  private static String show(int c) {
    int named = LISTED_BYTES.indexOf(c);
    if (named >= 0) {
      return "\\" + LISTED_LETTERS.charAt(named);
    }
    return c >= ' ' && c <= '~'
        ? String.valueOf((char) c)
        : "\\" + (c >> 6) + ((c >> 3) & 7) + (c & 7);
  }
}
