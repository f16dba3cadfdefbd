package org.safeshar.bytes;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Takes the members of a large payload while it is decoded, as files that can later be given their
 * names. It is only a short cut: what it lacks or loses is decoded again.
 */
public interface Spool {
  /** Starts a file with these permissions, or returns null if it can't. */
  @Nullable File create(int mode);

  /** One member's bytes. */
  interface File {
    /** Adds bytes. After a failure the file counts as lost. */
    void write(byte[] array, int from, int count);

    /** Ends the writing. */
    void finish();

    /** Fills a buffer from an offset on, and returns false if the file is lost or given away. */
    boolean read(long offset, ByteBuffer target);
  }
}
