package org.safeshar.bytes;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Reads {@link Bytes} a line at a time, without copying where it can, and charges the budget. The
 * current line is a read-only range of an array, valid until the next, without its line feed.
 */
public final class LineReader {
  private final Chunks chunks;
  private final Budget budget;
  private final int longest;
  private final byte separator;

  private int cursor;
  private byte[] joined = new byte[0];
  private byte[] array = joined;
  private int start;
  private int end;
  private long offset;
  private long nextOffset;
  private boolean terminated;

  private LineReader(Bytes bytes, Budget budget, int longest, char separator) {
    this.separator = (byte) separator;
    this.chunks = bytes.chunks();
    this.budget = budget;
    this.longest = longest;
  }

  /** Reads whole lines. One longer than a variable may be passes that limit. */
  public static LineReader whole(Bytes bytes, Budget budget) {
    return endedBy('\n', bytes, budget);
  }

  /** Reads whole lines that end in any one byte. */
  public static LineReader endedBy(char separator, Bytes bytes, Budget budget) {
    return new LineReader(bytes, budget, Integer.MAX_VALUE, separator);
  }

  /** Reads lines of any length, but shows at most their first bytes. */
  public static LineReader heads(Bytes bytes, Budget budget, int longest) {
    return new LineReader(bytes, budget, longest, '\n');
  }

  /** Moves to the next line and returns whether there was one. */
  public boolean next() {
    offset = nextOffset;
    if (cursor == chunks.end() && !nextChunk()) {
      return false;
    }
    int lineFeed = ByteSearch.indexOf(chunks.array(), cursor, chunks.end(), separator);
    if (lineFeed < 0) {
      joinAcrossChunks();
    } else {
      array = chunks.array();
      start = cursor;
      end = start + Math.min(lineFeed - cursor, longest);
      terminated = true;
      nextOffset += lineFeed + 1 - cursor;
      cursor = lineFeed + 1;
    }
    budget.scan(nextOffset - offset);
    return true;
  }

  private boolean nextChunk() {
    boolean found = chunks.next();
    cursor = chunks.start();
    return found;
  }

  private void joinAcrossChunks() {
    start = 0;
    end = 0;
    do {
      int lineFeed = ByteSearch.indexOf(chunks.array(), cursor, chunks.end(), separator);
      terminated = lineFeed >= 0;
      int run = (terminated ? lineFeed : chunks.end()) - cursor;
      int shown = Math.min(run, longest - end);
      if (longest == Integer.MAX_VALUE) {
        budget.requireVariable((long) end + shown);
      }
      if (end + shown > joined.length) {
        joined = Arrays.copyOf(joined, Math.max(end + shown, joined.length + joined.length / 2));
      }
      System.arraycopy(chunks.array(), cursor, joined, end, shown);
      end += shown;
      cursor += terminated ? run + 1 : run;
      nextOffset += terminated ? run + 1 : run;
    } while (!terminated && nextChunk());
    array = joined;
  }

  /** Returns the array that holds the line. */
  public byte[] array() {
    return array;
  }

  /** Returns where the line starts in the array. */
  public int start() {
    return start;
  }

  /** Returns where the line ends in the array. */
  public int end() {
    return end;
  }

  /** Returns how many bytes of the line are shown. */
  public int length() {
    return end - start;
  }

  /** Returns a byte of the line as 0 to 255, or -1 past its end. */
  public int at(int index) {
    return index < end - start ? array[start + index] & 0xFF : -1;
  }

  /** Returns whether the line begins with these Latin-1 characters. */
  public boolean startsWith(String prefix) {
    for (int i = 0; i < prefix.length(); i++) {
      if (at(i) != prefix.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the line with one byte in each character. */
  public String text() {
    return new String(array, start, end - start, StandardCharsets.ISO_8859_1);
  }

  /** Returns whether a line feed follows the line. */
  public boolean terminated() {
    return terminated;
  }

  /** Returns where the line starts in the whole sequence. */
  public long offset() {
    return offset;
  }

  /** Returns where the next line starts in the whole sequence. */
  public long nextOffset() {
    return nextOffset;
  }
}
