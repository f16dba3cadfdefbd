package org.safeshar.output.pending;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.NoSuchFileException;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.safeshar.output.Folder;

/**
 * The lock on a store, between processes. Closing any descriptor of a file drops a process's locks
 * on it, so the threads of one process must take turns before they come here.
 */
final class StoreLock implements Closeable {
  static final String NAME = "lock";

  private final FileChannel channel;
  private final FileChannel witness;

  private StoreLock(FileChannel channel, FileChannel witness) {
    this.channel = channel;
    this.witness = witness;
  }

  /** Returns the lock, or null if another process has it or has just removed the store. */
  static @Nullable StoreLock tryAcquire(Folder store) throws IOException {
    FileChannel channel = null;
    FileChannel witness = null;
    StoreLock lock = null;
    try {
      channel = store.open(NAME, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (channel.tryLock() != null) {
        witness = store.open(NAME, StandardOpenOption.WRITE);
        lock = isLockedHere(witness) ? new StoreLock(channel, witness) : null;
      }
      return lock;
    } catch (NoSuchFileException | OverlappingFileLockException e) {
      return null;
    } finally {
      if (lock == null) {
        close(channel, witness);
      }
    }
  }

  // The last holder may have removed the file between our opening and our locking it. The name
  // still leads to the locked file exactly if a second lock through the name overlaps.
  private static boolean isLockedHere(FileChannel witness) throws IOException {
    try {
      witness.tryLock();
      return false;
    } catch (OverlappingFileLockException e) {
      return true;
    }
  }

  private static void close(@Nullable FileChannel first, @Nullable FileChannel second)
      throws IOException {
    try {
      if (first != null) {
        first.close();
      }
    } finally {
      if (second != null) {
        second.close();
      }
    }
  }

  @Override
  public void close() throws IOException {
    close(channel, witness);
  }
}
