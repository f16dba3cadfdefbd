package org.safeshar.bytes;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a {@link Bytes} and all its slices are views of. Any thread may read it. */
abstract class Backing {
  /** Whether it came out of packed data, and was counted then. Set before it is handed out. */
  boolean unpacked;

  /**
   * The slice of other storage that this starts with, if any. What is cut out of it again is a
   * slice of that storage, as when dd pads a file and another dd takes the padding off.
   */
  @Nullable Bytes origin;

  /** Returns a private view of some bytes from a position on: at least one, and at most so many. */
  abstract ByteBuffer runAt(long position, long most);

  int at(long position) {
    return runAt(position, 1).get(0) & 0xFF;
  }

  void copyTo(long position, byte[] target, int start, int count) {
    for (int done = 0; done < count; ) {
      ByteBuffer run = runAt(position + done, (long) count - done);
      run.get(0, target, start + done, run.remaining());
      done += run.remaining();
    }
  }

  /** Returns whether its runs stay in memory anyway, so that others may keep them for nothing. */
  boolean hasLastingRuns() {
    return false;
  }

  /** Returns the index of the last of some ascending numbers that is not above a position. */
  static int floor(long[] starts, long position) {
    if (starts.length == 1) {
      return 0;
    }
    int found = Arrays.binarySearch(starts, position);
    return found >= 0 ? found : -found - 2;
  }
}
