package org.safeshar.create;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;

/**
 * Takes one file's bytes and hands them on a window at a time. Each window is judged by itself to
 * be text or not, so a file is read once and its length need not be known.
 */
final class FileStream extends OutputStream {
  static final int WINDOW = 1 << 20;

  private final SourceFile file;
  private final PartLayout layout;
  private final byte[] window;
  private final Tally tally = new Tally();
  private int length;
  private boolean closed;
  private boolean complete;

  /** Starts a file. The window is lent until the stream is closed. */
  FileStream(SourceFile file, PartLayout layout, byte[] window) {
    this.file = file;
    this.layout = layout;
    this.window = window;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] data, int offset, int count) throws IOException {
    Objects.checkFromIndexSize(offset, count, data.length);
    if (closed) {
      throw new IOException("the entry " + file.shown() + " is closed");
    }
    // Stays set if the layout fails, so that a file with a gap is never completed.
    closed = true;
    tally.add(data, offset, offset + count);
    for (int done = 0; done < count; ) {
      if (length == window.length) {
        handOn();
      }
      int step = Math.min(count - done, window.length - length);
      System.arraycopy(data, offset + done, window, length, step);
      length += step;
      done += step;
    }
    closed = false;
  }

  private void handOn() throws IOException {
    int end = MailText.lineBoundary(window, 0, length);
    layout.partOfFile(file, window, end);
    length -= end;
    System.arraycopy(window, end, window, 0, length);
  }

  /** Returns whether the whole file is in the archive. */
  boolean isComplete() {
    return complete;
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      layout.endOfFile(file, window, length, tally);
      complete = true;
    }
  }
}
