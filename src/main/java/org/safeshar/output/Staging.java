package org.safeshar.output;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.safeshar.model.Entry;
import org.safeshar.workspace.Names;

/**
 * A private folder in which entries are built before they get their names. Its maker holds a lock
 * on a file inside it, which the system drops when the process dies: that tells stale from live.
 */
final class Staging implements Closeable {
  private static final String LOCK = "lock";
  private static final int MOST_ATTEMPTS = 20;
  private static final int DEEPEST = 2100;
  // Closing any descriptor of a file drops the process's locks on it. So a JVM must know its own
  // staging folders by name, and never probe their locks.
  private static final String OWN_PREFIX = Names.STAGING_PREFIX + randomWord() + "-";

  private final Folder home;
  private final String name;
  private final Folder folder;
  private final FileChannel lock;
  private int namesGiven;

  private Staging(Folder home, String name, Folder folder, FileChannel lock) {
    this.home = home;
    this.name = name;
    this.folder = folder;
    this.lock = lock;
  }

  private static String randomWord() {
    return Long.toUnsignedString(ThreadLocalRandom.current().nextLong(), Character.MAX_RADIX);
  }

  /**
   * Makes a staging folder. Until it is locked another run may sweep it away, hence the retries.
   */
  static Staging in(Folder home) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return make(home, OWN_PREFIX + randomWord());
      } catch (NoSuchFileException | FileAlreadyExistsException e) {
        if (attempt == MOST_ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  private static Staging make(Folder home, String name) throws IOException {
    home.makeFolder(name, 0700);
    Folder folder = null;
    try {
      folder = home.enter(name);
      return new Staging(home, name, folder, takeLock(folder));
    } catch (IOException e) {
      if (folder != null) {
        folder.close();
      }
      try {
        deleteTree(home, name, 0);
      } catch (IOException alsoFailed) {
        e.addSuppressed(alsoFailed);
      }
      throw e;
    }
  }

  private static FileChannel takeLock(Folder folder) throws IOException {
    FileChannel lock = folder.create(LOCK, 0600);
    boolean held = false;
    try {
      held = lockOrDoWithout(lock) && folder.find(LOCK) != null;
    } finally {
      if (!held) {
        lock.close();
      }
    }
    if (!held) {
      throw new NoSuchFileException(LOCK);
    }
    return lock;
  }

  private static boolean lockOrDoWithout(FileChannel lock) {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    } catch (IOException e) {
      // This file system has no locks, so no sweep can take this one either.
      return true;
    }
  }

  /** Returns the folder to build in. */
  Folder folder() {
    return folder;
  }

  /** Returns an unused name. What is made by path gets one that would mean nothing elsewhere. */
  String newName(Entry.Type type) {
    String number = Integer.toString(namesGiven++);
    return type == Entry.Type.FILE ? number : name + "-" + number;
  }

  /** Gives an existing folder a mode. Java can't read the umask, but a new folder shows it. */
  void giveMode(Folder existing, int mode) throws IOException {
    String model = newName(Entry.Type.DIRECTORY);
    folder.makeFolder(model, mode);
    try (Folder made = folder.enter(model)) {
      existing.copyPermissions(made);
    }
    folder.deleteFolder(model);
  }

  /** Removes something that was built here and is not wanted after all. */
  void discard(String built) throws IOException {
    deleteTree(folder, built, 0);
  }

  /** Removes those of a folder's names that are the staging folders of runs that have died. */
  static void sweep(Folder home, Set<String> names) {
    for (String name : names) {
      if (name.startsWith(Names.STAGING_PREFIX) && !name.startsWith(OWN_PREFIX)) {
        try {
          sweepOne(home, name);
        } catch (IOException | OverlappingFileLockException e) {
          // Another user's, or being swept by another run. It is in nobody's way.
        }
      }
    }
  }

  private static void sweepOne(Folder home, String name) throws IOException {
    try (Folder stale = home.enter(name)) {
      if (stale.find(LOCK) != null) {
        try (FileChannel lock = stale.open(LOCK, StandardOpenOption.WRITE)) {
          if (lock.tryLock() == null) {
            return;
          }
          empty(stale);
        }
      }
    }
    home.deleteFolder(name);
  }

  // The lock goes last, because a staging folder without one is removed only if it is empty.
  private static void empty(Folder staging) throws IOException {
    for (String name : staging.list()) {
      if (!name.equals(LOCK)) {
        deleteTree(staging, name, 0);
      }
    }
    staging.deleteFile(LOCK);
  }

  private static void deleteTree(Folder parent, String name, int depth) throws IOException {
    BasicFileAttributes found = parent.find(name);
    if (found == null) {
      return;
    }
    if (!Folder.isFolder(found)) {
      parent.deleteFile(name);
      return;
    }
    if (depth < DEEPEST) {
      try (Folder folder = parent.enter(name)) {
        folder.setWritable(true);
        for (String child : folder.list()) {
          deleteTree(folder, child, depth + 1);
        }
      }
    }
    parent.deleteFolder(name);
  }

  @Override
  public void close() throws IOException {
    try (folder) {
      empty(folder);
    } finally {
      lock.close();
    }
    try {
      home.deleteFolder(name);
    } catch (NoSuchFileException e) {
      // Once it was empty, another run swept it away.
    }
  }
}
