package org.safeshar.bytes;

import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * Digests an installer's payload on other threads while it is being decoded, by the algorithms that
 * its script seems to use. No result or charge depends on the guess.
 */
public final class PayloadDigests {
  private static final int LONGEST_SCRIPT = 1 << 20;
  private static final Map<Integer, String> BY_DIGITS =
      Map.of(32, "MD5", 40, "SHA-1", 64, "SHA-256", 128, "SHA-512");

  private final Map<String, FutureTask<byte[]>> tasks = new HashMap<>();
  private Bytes script = Bytes.EMPTY;
  private Bytes subject = Bytes.EMPTY;

  PayloadDigests() {}

  /** Notes the script whose payload is about to be opened. */
  public void comesFrom(Bytes text) {
    script = text.slice(0, Math.min(text.length(), LONGEST_SCRIPT));
  }

  /** Notes that these bytes are about to be decoded. Only the first large ones are digested. */
  public void decoding(Bytes payload) {
    if (payload.length() < DigestAhead.SMALLEST
        || !subject.isEmpty()
        || Runtime.getRuntime().availableProcessors() < 2) {
      return;
    }
    subject = payload;
    for (String algorithm : algorithmsIn(script.toLatin1())) {
      FutureTask<byte[]> task = new FutureTask<>(() -> digest(algorithm, payload));
      tasks.put(algorithm, task);
      Thread thread = new Thread(task, algorithm + " ahead");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** A script holds the values that it checks. Even zeros count, since every branch is tried. */
  private static Set<String> algorithmsIn(String text) {
    Set<String> algorithms =
        new HashSet<>(text.contains("cksum") ? Set.of(PosixCrc.NAME) : Set.of());
    for (int start = 0; start < text.length(); start++) {
      int end = Ascii.skip(text, start, "0123456789abcdefABCDEF");
      if (BY_DIGITS.containsKey(end - start)) {
        algorithms.add(BY_DIGITS.get(end - start));
      }
      start = end;
    }
    return algorithms;
  }

  private static byte[] digest(String algorithm, Bytes bytes) {
    MessageDigest digest = DigestAhead.start(algorithm);
    for (Chunks chunks = bytes.chunks();
        chunks.next() && !Thread.currentThread().isInterrupted(); ) {
      digest.update(chunks.array(), chunks.start(), chunks.end() - chunks.start());
    }
    return digest.digest();
  }

  /**
   * Returns the digest of these very bytes if it was begun, and otherwise null.
   *
   * @throws CancellationException if the thread was interrupted
   */
  public byte @Nullable [] take(String algorithm, Bytes bytes) {
    FutureTask<byte[]> task = tasks.get(algorithm);
    if (task == null || bytes.length() != subject.length() || subject.offsetOf(bytes) != 0) {
      return null;
    }
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      // A mapped page is gone, which the job will find for itself.
      return null;
    }
  }

  void stop() {
    for (FutureTask<byte[]> task : tasks.values()) {
      task.cancel(true);
    }
    tasks.clear();
  }
}
