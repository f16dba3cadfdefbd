package org.safeshar.syntax;

import java.nio.charset.StandardCharsets;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.misc.Interval;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/**
 * Shows {@link Bytes} to ANTLR. ANTLR counts in ints, so its index is relative to the place of the
 * last {@link #jumpTo}, which lets a script be of any length.
 */
final class ByteStream implements CharStream, Leniency.Source {
  private static final int WINDOW = 2048;
  private static final int STEPS_PER_BYTE = 2;
  // ANTLR works out each transition when it first meets it, and caches those of ASCII alone. So it
  // is shown one letter, one digit and one high byte: the grammar tells none of the others apart.
  private static final int HIGH_BYTE = 0x7F;

  private final Bytes text;
  private final Budget budget;
  private final byte[] window;
  private long windowStart;
  private int windowLength;
  private long base;
  private int index;

  ByteStream(Bytes text, Budget budget) {
    this.text = text;
    this.budget = budget;
    this.window = new byte[(int) Math.min(WINDOW, text.length())];
  }

  long position() {
    return base + index;
  }

  /** Moves between two tokens. */
  void jumpTo(long position) {
    base = position;
    index = 0;
  }

  @Override
  public int at(long position) {
    long inWindow = position - windowStart;
    if (inWindow < 0 || inWindow >= windowLength) {
      if (position < 0 || position >= text.length()) {
        return EOF;
      }
      windowStart = position;
      windowLength = (int) Math.min(window.length, text.length() - position);
      text.copyTo(position, window, 0, windowLength);
      inWindow = 0;
    }
    return window[(int) inWindow] & 0xFF;
  }

  @Override
  public int LA(int ahead) {
    int next = at(base + index + (ahead > 0 ? ahead - 1 : ahead));
    if ((next | 0x20) >= 'a' && (next | 0x20) <= 'z') {
      return 'a';
    }
    return Ascii.isDigit(next) ? '0' : Math.min(next, HIGH_BYTE);
  }

  @Override
  public void consume() {
    budget.step(STEPS_PER_BYTE);
    if (++index == Integer.MAX_VALUE) {
      budget.requireVariable(index);
    }
  }

  @Override
  public String getText(Interval interval) {
    long start = base + interval.a;
    int length = (int) Math.min(interval.length(), text.length() - start);
    if (start >= windowStart && start + length <= windowStart + windowLength) {
      return new String(window, (int) (start - windowStart), length, StandardCharsets.ISO_8859_1);
    }
    budget.requireVariable(length);
    return text.slice(start, start + length).toLatin1();
  }

  @Override
  public int index() {
    return index;
  }

  @Override
  public void seek(int target) {
    index = target;
  }

  @Override
  public int size() {
    return (int) Math.min(Integer.MAX_VALUE, text.length() - base);
  }

  @Override
  public int mark() {
    return -1;
  }

  @Override
  public void release(int marker) {}

  @Override
  public String getSourceName() {
    return UNKNOWN_SOURCE_NAME;
  }
}
