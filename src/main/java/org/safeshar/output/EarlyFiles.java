package org.safeshar.output;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LazyContent;
import org.safeshar.model.Entry;
import org.safeshar.workspace.TreeEntry;

/**
 * Writes the files of a large commit into staging, on other threads, so that the commit need only
 * rename them. Those that must be decoded again are written in their payload's order, which takes
 * one pass. It is only a short cut: a file that fails here is left to the commit.
 */
final class EarlyFiles implements Closeable {
  private static final long WORTH_THREADS = 16 << 20;
  // Renaming a smaller file costs about as much as writing it.
  private static final int WORTH_RENAMING = 32 << 10;
  private static final int MOST_THREADS = 3;

  /** One file, which whoever claims it first writes. */
  private static final class Task {
    final PlannedEntry planned;
    final Bytes bytes;
    final AtomicBoolean claimed = new AtomicBoolean();
    final CountDownLatch done = new CountDownLatch(1);
    String name = "";
    boolean staged;

    Task(PlannedEntry planned, Bytes bytes) {
      this.planned = planned;
      this.bytes = bytes;
    }
  }

  private final Map<PlannedEntry, Task> tasks = new HashMap<>();
  private final List<Task> toDecode = new ArrayList<>();
  private final List<Task> atHand = new ArrayList<>();
  private final List<Thread> threads = new ArrayList<>();
  private @Nullable Staging staging;

  /** Begins to write what is worth it, in a staging folder of the target. */
  void start(PlannedEntry top, Folder target) {
    int helpers = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors() - 1);
    if (sizeOf(top) < WORTH_THREADS) {
      return;
    }
    gather(top, target, helpers > 0);
    if (toDecode.isEmpty() && atHand.size() < 2) {
      return;
    }
    try {
      staging = Staging.in(target);
    } catch (IOException e) {
      return;
    }
    for (List<Task> kind : List.of(toDecode, atHand)) {
      for (Task task : kind) {
        task.name = staging.newName(Entry.Type.FILE);
        tasks.put(task.planned, task);
      }
    }
    toDecode.sort(Comparator.comparing(task -> task.bytes, LazyContent.decodingOrder()));
    toDecode.forEach(task -> task.claimed.set(true));
    // The commit works from the front, and so meets the helpers only once.
    Collections.reverse(atHand);
    Folder folder = staging.folder();
    startThread(toDecode, () -> toDecode.forEach(task -> write(task, folder)));
    for (int i = 0; i < helpers; i++) {
      startThread(atHand, () -> writeUnclaimed(folder));
    }
  }

  private static long sizeOf(PlannedEntry planned) {
    long size = planned.entry() instanceof TreeEntry own ? own.size() : 0;
    for (PlannedEntry child : planned.children.values()) {
      size += sizeOf(child);
    }
    return size;
  }

  private void gather(PlannedEntry folder, @Nullable Folder target, boolean helped) {
    for (PlannedEntry child : folder.children.values()) {
      // What is already there is most likely the same, and is only compared.
      boolean wanted = helped && (target == null || isFree(child.name, target));
      Bytes bytes = child.entry() instanceof TreeEntry own ? own.bytes() : Bytes.EMPTY;
      if (LazyContent.needsDecoding(bytes)) {
        toDecode.add(new Task(child, bytes));
      } else if (wanted && bytes.length() >= WORTH_RENAMING) {
        atHand.add(new Task(child, bytes));
      }
      gather(child, null, wanted);
    }
  }

  private static boolean isFree(String name, Folder target) {
    try {
      return target.find(name) == null;
    } catch (IOException e) {
      return false;
    }
  }

  private void startThread(List<Task> work, Runnable body) {
    if (!work.isEmpty()) {
      Thread thread = new Thread(body, "safeshar writer");
      thread.setDaemon(true);
      threads.add(thread);
      thread.start();
    }
  }

  private void writeUnclaimed(Folder folder) {
    for (Task task : atHand) {
      if (!task.claimed.getAndSet(true)) {
        write(task, folder);
      }
    }
  }

  private static void write(Task task, Folder folder) {
    try {
      Commit.stopIfInterrupted();
      Instant modified = task.planned.modified();
      try (FileChannel file = folder.create(task.name, task.planned.mode())) {
        FileContent.write(Objects.requireNonNull(task.planned.entry()), file);
        if (modified != null) {
          folder.setTime(task.name, modified);
        }
      } catch (IOException e) {
        // Half a file must not take the room that others need.
        folder.deleteFile(task.name);
        return;
      }
      task.staged = true;
    } catch (IOException | RuntimeException | VirtualMachineError e) {
      // The commit will meet the same trouble, and report it.
    } finally {
      task.done.countDown();
    }
  }

  /** Returns a file's task once it is staged, or null if the caller must write the file. */
  private @Nullable Task await(PlannedEntry planned) {
    Task task = tasks.get(planned);
    if (task == null) {
      return null;
    }
    if (!task.claimed.getAndSet(true)) {
      task.done.countDown();
    }
    try {
      task.done.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
    return task.staged ? task : null;
  }

  /** Moves a staged file to a name that is free, and returns false if it is not to be had so. */
  boolean moveTo(PlannedEntry planned, Folder folder, String name) {
    Task task = await(planned);
    if (task == null || staging == null || !isFree(name, folder)) {
      return false;
    }
    try {
      staging.folder().move(task.name, folder, name);
      task.staged = false;
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Returns a file's content, from staging if it is there. */
  InputStream open(PlannedEntry planned) throws IOException {
    Task task = await(planned);
    return task == null || staging == null
        ? Objects.requireNonNull(planned.entry()).open()
        : Channels.newInputStream(staging.folder().open(task.name, StandardOpenOption.READ));
  }

  /** Stops the threads, and removes what was not wanted. */
  @Override
  public void close() throws IOException {
    boolean interrupted = false;
    threads.forEach(Thread::interrupt);
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    try {
      if (staging != null) {
        staging.close();
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
