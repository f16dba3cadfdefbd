package org.safeshar.formats;

import java.io.EOFException;
import java.io.IOException;
import org.safeshar.bytes.Bytes;

/**
 * Decodes one stream, or one block that needs no other. Making one is cheap: its memory is taken
 * when it is opened. One thread at a time uses it.
 */
abstract class Decoder {
  /** The length of a stream whose end is found only by decoding it. */
  static final long UNKNOWN = -1;

  /** A stream that may be sound, and uses something that is not implemented. */
  static final class Unreadable extends IOException {
    private static final long serialVersionUID = 1L;

    Unreadable(String why) {
      super(why);
    }
  }

  /** The length of the whole stream. It must be set by the time that reading ends. */
  long streamLength = UNKNOWN;

  /** Whether the stream holds a check value for its content. */
  boolean checked = true;

  abstract void open(Meter meter) throws IOException;

  /**
   * Decodes some bytes, and returns how many: -1 once the stream has ended and is found sound.
   *
   * @throws EOFException if it is cut short
   * @throws IOException if it is corrupt
   */
  abstract int read(byte[] target, int start, int wanted) throws IOException;

  /** Frees what the garbage collector would not. */
  void close() {}

  /** Returns about how much memory it needs, if its stream's length is known in advance. */
  long memory() {
    return 0;
  }

  /** Returns about how much it will yield, if its stream's length is known in advance. */
  long expectedOutput() {
    return 0;
  }

  static long littleEndian(Bytes bytes, long from, int count) throws EOFException {
    if (from + count > bytes.length()) {
      throw new EOFException();
    }
    return bytes.littleEndian(from, count);
  }
}
