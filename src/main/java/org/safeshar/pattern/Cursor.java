package org.safeshar.pattern;

import org.safeshar.bytes.Ascii;

/** A position in a small program, such as a pattern or a sed script, that is being parsed. */
public final class Cursor {
  /** What is read past the end. */
  public static final int END = -1;

  private final String text;
  private int position;

  /** Starts at the beginning. */
  public Cursor(String text) {
    this.text = text;
  }

  /** Returns the whole text. */
  public String text() {
    return text;
  }

  /** Returns the index of the next character. */
  public int position() {
    return position;
  }

  /** Continues from an index. */
  public void moveTo(int index) {
    position = index;
  }

  /** Returns whether everything has been read. */
  public boolean atEnd() {
    return position >= text.length();
  }

  /** Returns the next character without reading it. */
  public int peek() {
    return atEnd() ? END : text.charAt(position);
  }

  /** Returns whether the next character is one of these. */
  public boolean seesAny(String characters) {
    return !atEnd() && characters.indexOf(text.charAt(position)) >= 0;
  }

  /** Returns whether this comes next. */
  public boolean sees(String expected) {
    return text.startsWith(expected, position);
  }

  /** Reads a character. */
  public int next() {
    return atEnd() ? END : text.charAt(position++);
  }

  /** Reads this if it comes next, and returns whether it did. */
  public boolean take(String expected) {
    boolean found = sees(expected);
    position += found ? expected.length() : 0;
    return found;
  }

  /** Reads for as long as the characters are among these. */
  public String takeWhile(String characters) {
    int start = position;
    while (seesAny(characters)) {
      position++;
    }
    return text.substring(start, position);
  }

  /** Reads up to one of these characters, or to the end. */
  public String takeUntil(String characters) {
    int start = position;
    while (!atEnd() && !seesAny(characters)) {
      position++;
    }
    return text.substring(start, position);
  }

  /** Reads a decimal number, or gives the default if none comes next. A huge one is capped. */
  public long number(long absent) {
    if (!Ascii.isDigit(peek())) {
      return absent;
    }
    long value = 0;
    while (Ascii.isDigit(peek())) {
      value = Math.min(value * 10 + next() - '0', Long.MAX_VALUE / 16);
    }
    return value;
  }
}
