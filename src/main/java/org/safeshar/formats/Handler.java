package org.safeshar.formats;

import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** Knows one format. Its magic numbers have one byte in each character, and at least two. */
abstract class Handler {
  private final List<String> magics;

  Handler(String... magics) {
    this.magics = List.of(magics);
  }

  /** Reads what starts the bytes. */
  abstract Reading read(Format format, Bytes bytes, Budget budget);

  final List<String> magics() {
    return magics;
  }

  /** Returns how far from the start the magic number stands. */
  int magicOffset() {
    return 0;
  }

  /** A format whose magic number is weak looks at more. */
  boolean startsAt(Bytes bytes, long offset) {
    for (int i = 0; i < magics.size(); i++) {
      if (bytes.startsWith(magics.get(i), offset)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a start is worth reading where none is expected. */
  boolean standsOutAt(Bytes bytes, long offset) {
    return startsAt(bytes, offset);
  }

  /** Returns whether a start that stands out has too many known bits to be chance, even unread. */
  boolean isUnmistakableAt(Bytes bytes, long offset) {
    return magics.get(0).length() >= 5;
  }

  /** Returns the number that some bytes spell, highest first. They must all be there. */
  static long bigEndian(Bytes bytes, long from, int count) {
    long value = 0;
    for (int i = 0; i < count; i++) {
      value = (value << 8) | bytes.at(from + i);
    }
    return value;
  }
}
