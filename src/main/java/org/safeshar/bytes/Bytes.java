package org.safeshar.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/**
 * An immutable sequence of bytes of any length, safe to share between threads. Slices share their
 * parent's memory. Read in bulk through {@link #chunks} or a {@link LineReader}.
 */
public final class Bytes {
  /** The sequence of length 0. */
  public static final Bytes EMPTY = of(new byte[0]);

  final Backing backing;
  final long offset;
  private final long length;

  Bytes(Backing backing, long offset, long length) {
    this.backing = backing;
    this.offset = offset;
    this.length = length;
  }

  /** Wraps an array that nobody changes afterwards. */
  public static Bytes of(byte[] array) {
    return new Bytes(new Segments(ByteBuffer.wrap(array)), 0, array.length);
  }

  /** Returns the bytes of a string that holds one byte in each character. */
  public static Bytes ofLatin1(String text) {
    return of(text.getBytes(StandardCharsets.ISO_8859_1));
  }

  static Bytes ofSegments(List<ByteBuffer> segments) {
    if (segments.isEmpty()) {
      return EMPTY;
    }
    Segments backing = new Segments(segments.toArray(new ByteBuffer[0]));
    return new Bytes(backing, 0, backing.length);
  }

  /** Returns the number of bytes. */
  public long length() {
    return length;
  }

  /** Returns whether the length is 0. */
  public boolean isEmpty() {
    return length == 0;
  }

  /** Returns the byte at an index as 0 to 255, or -1 outside the sequence. */
  public int at(long index) {
    if (index < 0 || index >= length) {
      return -1;
    }
    return backing.at(offset + index);
  }

  /** Returns the number that up to eight bytes spell, lowest first. They must all be there. */
  public long littleEndian(long from, int count) {
    long value = 0;
    for (int i = count - 1; i >= 0; i--) {
      value = (value << 8) | at(from + i);
    }
    return value;
  }

  /** Returns the bytes from one index up to, but not including, another. */
  public Bytes slice(long from, long to) {
    Objects.checkFromToIndex(from, to, length);
    if (to - from == length) {
      return this;
    }
    Bytes origin = backing.origin;
    return origin != null && offset + to <= origin.length
        ? origin.slice(offset + from, offset + to)
        : new Bytes(backing, offset + from, to - from);
  }

  /** Returns the bytes from an index to the end. */
  public Bytes slice(long from) {
    return slice(from, length);
  }

  /** Returns where other bytes start in these if they are a slice of them, and otherwise -1. */
  public long offsetOf(Bytes part) {
    Bytes origin = backing.origin;
    long inOrigin = origin == null || part.backing == backing ? -1 : origin.offsetOf(part);
    long start = (part.backing == backing ? part.offset : inOrigin) - offset;
    return start >= 0 && start + part.length <= length ? start : -1;
  }

  /** Returns whether other bytes come right after these in the same storage. */
  public boolean isContinuedBy(Bytes next) {
    return next.backing == backing && next.offset == offset + length;
  }

  /** Returns whether these are a slice of what came out of packed data. */
  public boolean isUnpacked() {
    return backing.unpacked;
  }

  /** Returns a private view of the bytes from an index to the end of their segment. */
  ByteBuffer runAt(long index) {
    return backing.runAt(offset + index, length - index);
  }

  /** Copies a range into an array. */
  public void copyTo(long from, byte[] target, int targetStart, int count) {
    Objects.checkFromIndexSize(from, count, length);
    backing.copyTo(offset + from, target, targetStart, count);
  }

  /** Returns a copy. The caller must know that the length is modest. */
  public byte[] toArray() {
    byte[] array = new byte[Math.toIntExact(length)];
    copyTo(0, array, 0, array.length);
    return array;
  }

  /** Returns a string with one byte in each character. The length must be modest. */
  public String toLatin1() {
    return new String(toArray(), StandardCharsets.ISO_8859_1);
  }

  /** Returns whether these Latin-1 characters stand at an index. */
  public boolean startsWith(String prefix, long index) {
    for (int i = 0; i < prefix.length(); i++) {
      if (at(index + i) != prefix.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the first index of a byte at or after another index, or -1. */
  public long indexOf(int value, long from) {
    for (Chunks chunks = slice(Math.min(from, length)).chunks(); chunks.next(); ) {
      int found = ByteSearch.indexOf(chunks.array(), chunks.start(), chunks.end(), (byte) value);
      if (found >= 0) {
        return from + chunks.offset() + found - chunks.start();
      }
    }
    return -1;
  }

  /** Returns how often a byte occurs. */
  public long count(int value) {
    long count = 0;
    for (Chunks chunks = chunks(); chunks.next(); ) {
      count += ByteSearch.count(chunks.array(), chunks.start(), chunks.end(), (byte) value);
    }
    return count;
  }

  /** Returns the first index at which two sequences differ, or -1 if they are equal. */
  public long mismatch(Bytes other) {
    long common = Math.min(length, other.length);
    boolean sameStart = backing == other.backing && offset == other.offset;
    for (long index = sameStart ? common : 0; index < common; ) {
      ByteBuffer mine = runAt(index);
      ByteBuffer theirs = other.runAt(index);
      int run = Math.min(mine.remaining(), theirs.remaining());
      int found = mine.limit(run).mismatch(theirs.limit(run));
      if (found >= 0) {
        return index + found;
      }
      index += run;
    }
    return length == other.length ? -1 : common;
  }

  /** Returns a cursor over the bytes as ranges of arrays. */
  public Chunks chunks() {
    return new Chunks(this);
  }

  /** Returns a new stream of the bytes, which supports {@code mark} and needs no closing. */
  public InputStream open() {
    return new BytesInputStream(this);
  }

  /** Writes all the bytes to a channel. */
  public void writeTo(WritableByteChannel channel) throws IOException {
    for (long index = 0; index < length; ) {
      try {
        index += channel.write(runAt(index));
      } catch (UncheckedIOException e) {
        throw LazyContent.failure(e);
      }
    }
  }
}
