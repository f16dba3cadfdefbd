package org.safeshar.bytes;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * Digests a job's latest large output on a second thread while it is being built, since a check of
 * it usually follows. It guesses the algorithm that the script used last. A wrong guess costs only
 * that thread's time, and no result or charge depends on it.
 */
public final class DigestAhead {
  /** Less is digested faster than a thread is started and compiled for. */
  static final long SMALLEST = 4 << 20;

  private static final ByteBuffer END = ByteBuffer.allocate(0);

  private @Nullable String expected;
  private @Nullable Follower follower;

  DigestAhead() {}

  /** Returns a digest of no bytes yet, by an algorithm that every Java platform has, or CKSUM. */
  public static MessageDigest start(String algorithm) {
    try {
      return algorithm.equals(PosixCrc.NAME)
          ? new PosixCrc()
          : MessageDigest.getInstance(algorithm);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalArgumentException("not a digest: " + algorithm, e);
    }
  }

  /** Notes the algorithm, by its Java name, that the next check will probably use. */
  public void expect(String algorithm) {
    expected = algorithm;
  }

  /** Takes the segments that a builder has so far. */
  void follow(List<ByteBuffer> segments) {
    if (follower == null || follower.segments != segments) {
      stop();
      if (expected == null || Runtime.getRuntime().availableProcessors() < 2) {
        return;
      }
      follower = new Follower(expected, segments);
      follower.start();
    }
    while (follower.result == null && follower.taken < segments.size()) {
      follower.queue.add(segments.get(follower.taken++).duplicate());
    }
  }

  /** Notes that a builder has made these bytes of its segments. */
  void built(List<ByteBuffer> segments, Bytes result) {
    if (follower != null && follower.segments == segments && follower.result == null) {
      follow(segments);
      follower.result = result;
      follower.queue.add(END);
    }
  }

  /**
   * Returns the digest of these very bytes if it was begun, and otherwise null.
   *
   * @throws CancellationException if the thread was interrupted
   */
  public byte @Nullable [] take(String algorithm, Bytes bytes) {
    if (follower == null || follower.result != bytes || !follower.algorithm.equals(algorithm)) {
      return null;
    }
    try {
      follower.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
    return follower.value;
  }

  void stop() {
    if (follower != null) {
      follower.interrupt();
      follower = null;
    }
  }

  private static final class Follower extends Thread {
    final String algorithm;
    final List<ByteBuffer> segments;
    final BlockingQueue<ByteBuffer> queue = new LinkedBlockingQueue<>();
    int taken;
    @Nullable Bytes result;
    byte @Nullable [] value;

    Follower(String algorithm, List<ByteBuffer> segments) {
      super("safeshar digest");
      setDaemon(true);
      this.algorithm = algorithm;
      this.segments = segments;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // END is a marker.
    public void run() {
      try {
        MessageDigest digest = DigestAhead.start(algorithm);
        for (ByteBuffer segment = queue.take(); segment != END; segment = queue.take()) {
          digest.update(segment);
        }
        value = digest.digest();
      } catch (InterruptedException | InternalError e) {
        // Nobody wants the value, or a mapped page is gone, which the job will find for itself.
      }
    }
  }
}
