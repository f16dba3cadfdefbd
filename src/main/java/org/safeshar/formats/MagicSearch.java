package org.safeshar.formats;

import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Chunks;

/** Looks for all magic numbers in one pass, by their first two bytes. */
final class MagicSearch {
  private static final int STEPS_PER_CANDIDATE = 30;
  private static final int STEPS_PER_LOOK = 60;
  private static final long[] PAIRS = pairs();
  private static final int FARTHEST_MAGIC = Format.TAR.handler.magicOffset();

  private final Bytes bytes;
  private final long from;
  private final Meter meter;
  private long found = Long.MAX_VALUE;

  private MagicSearch(Bytes bytes, long from, Meter meter) {
    this.bytes = bytes;
    this.from = from;
    this.meter = meter;
  }

  private static long[] pairs() {
    long[] pairs = new long[1 << 10];
    for (Format format : Format.ALL) {
      for (String magic : format.handler.magics()) {
        int pair = magic.charAt(0) << 8 | magic.charAt(1);
        pairs[pair >> 6] |= 1L << pair;
      }
    }
    return pairs;
  }

  static long next(Bytes bytes, long from, Meter meter) {
    return from >= bytes.length() ? -1 : new MagicSearch(bytes, from, meter).run();
  }

  private long run() {
    int pair = 0;
    for (Chunks chunks = bytes.slice(from).chunks(); chunks.next(); ) {
      byte[] array = chunks.array();
      long base = from + chunks.offset() - chunks.start();
      int end = chunks.end();
      int i = chunks.start();
      // A magic number a little further on may belong to an earlier start.
      for (; i < end && base + i - 1 - FARTHEST_MAGIC <= found; i++) {
        pair = (pair << 8 | (array[i] & 0xFF)) & 0xFFFF;
        if ((PAIRS[pair >> 6] & 1L << pair) != 0) {
          examine(base + i - 1);
        }
      }
      meter.step(1 + (i - chunks.start()) / 4);
      if (i < end) {
        break;
      }
    }
    return found == Long.MAX_VALUE ? -1 : found;
  }

  private void examine(long magicAt) {
    meter.step(STEPS_PER_CANDIDATE);
    int first = bytes.at(magicAt);
    for (Format format : Format.ALL) {
      long start = magicAt - format.handler.magicOffset();
      if (start < from || start >= found) {
        continue;
      }
      for (String magic : format.handler.magics()) {
        if (magic.charAt(0) == first && bytes.startsWith(magic, magicAt)) {
          meter.step(STEPS_PER_LOOK);
          found = format.handler.standsOutAt(bytes, start) ? start : found;
          break;
        }
      }
    }
  }
}
