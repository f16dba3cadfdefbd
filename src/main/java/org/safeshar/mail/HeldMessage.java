package org.safeshar.mail;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.model.Limit;

/** A message whose start, and if it is within the limit all of it, is held in memory. */
public final class HeldMessage {
  private static final int CHUNK = 64 << 10;
  // Judging needs a copy of the message, and room for what it holds.
  private static final int HEAP_SHARE = 3;

  private final List<byte[]> chunks;
  private final InputStream rest;
  private final @Nullable String excess;
  private final long judged;

  private HeldMessage(List<byte[]> chunks, InputStream rest, @Nullable String excess, long judged) {
    this.judged = judged;
    this.chunks = chunks;
    this.rest = rest;
    this.excess = excess;
  }

  /** Reads until the message ends, or is known to be too large to judge. */
  public static HeldMessage read(InputStream in, long mostBytes) throws IOException {
    long fitting = Runtime.getRuntime().maxMemory() / HEAP_SHARE;
    List<byte[]> chunks = new ArrayList<>();
    long length = 0;
    while (true) {
      byte[] chunk = new byte[CHUNK];
      int count = in.readNBytes(chunk, 0, CHUNK);
      chunks.add(count < CHUNK ? Arrays.copyOf(chunk, count) : chunk);
      length += count;
      InputStream rest = count < CHUNK ? InputStream.nullInputStream() : in;
      long start = Math.min(mostBytes, fitting / HEAP_SHARE);
      if (length > mostBytes) {
        String amount = mostBytes + " " + Limit.TOTAL.unit();
        return new HeldMessage(
            chunks,
            rest,
            "passed the limit of " + amount + "; raise it with " + Limit.TOTAL.flag(),
            start);
      }
      if (length > fitting) {
        return new HeldMessage(
            chunks, rest, "passed the limit of Java's heap; raise it with -Xmx", start);
      }
      if (count < CHUNK) {
        return new HeldMessage(chunks, rest, null, length);
      }
    }
  }

  /** Returns which limit the message passed, or null if all of it is held. */
  public @Nullable String excess() {
    return excess;
  }

  /** Returns how many bytes are judged. */
  public long size() {
    return judged;
  }

  /** Returns a new stream of what is held. */
  InputStream openHeld() {
    return open(Long.MAX_VALUE);
  }

  /** Returns a new stream of the message, or of as much of its start as can be judged. */
  public InputStream openJudged() {
    return open(judged);
  }

  private InputStream open(long length) {
    List<InputStream> streams = new ArrayList<>();
    long left = length;
    for (byte[] chunk : chunks) {
      int count = (int) Math.min(chunk.length, left);
      streams.add(new ByteArrayInputStream(chunk, 0, count));
      left -= count;
    }
    return new SequenceInputStream(Collections.enumeration(streams));
  }

  /** Returns the stream of what is not held. */
  InputStream rest() {
    return rest;
  }

  /** Returns the held byte at an index, or -1. */
  int at(long index) {
    long number = index / CHUNK;
    int offset = (int) (index % CHUNK);
    boolean held = number < chunks.size() && offset < chunks.get((int) number).length;
    return held ? chunks.get((int) number)[offset] & 0xFF : -1;
  }

  /** Returns the first index of a held byte at or after another index, or -1. */
  long indexOf(int value, long from) {
    for (long index = from; at(index) >= 0; index++) {
      if (at(index) == value) {
        return index;
      }
    }
    return -1;
  }
}
