package org.safeshar.codec;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.LineReader;

/**
 * Decodes the body of a uuencoded or xxencoded block. It undoes what mail does harmlessly (carriage
 * returns, lost trailing blanks, blank lines, a lost zero-length line, a doubled dot, a dash
 * escape) and stops at anything else.
 */
public final class UuDecoder {
  private static final int STEPS_TO_START = 200;
  private static final int STEPS_PER_LINE = 8;
  private static final int LINES_BEFORE_FAST_PATH = 8;
  private static final int BASE64_PIECE = 4096;

  // Flags lie above the 24 bits of a group, and shifting a value left drops them.
  private static final int INVALID = 1 << 31;
  private static final int BACKQUOTE = 1 << 30;
  private static final int BLANK = 1 << 29;
  private static final int[] VALUES = values();

  // An encoder with both zeros shows a blank within so many lines of binary data, 99 times in 100.
  private static final int LINES_THAT_SHOW_A_BLANK = 32;

  private final Bytes text;
  private final boolean base64;
  private final Budget budget;
  private final BytesBuilder out;
  private final boolean xx;
  private final int[] values;
  private final FullLines fullLines;
  private final byte[] decoded = new byte[BASE64_PIECE];
  private final byte[] padded = new byte[84];
  private final Base64Decoder base64Decoder = new Base64Decoder(false);
  private LineReader line;
  // Where the reader's offsets count from.
  private long origin;
  private boolean afterBlankLine;
  private boolean afterLastLine;
  private long lines;
  private int guards;
  private @Nullable Shortfall shortfall;

  /** The first line that lacks a character, in a block that writes zero as a backquote. */
  private record Shortfall(long offset, long linesBefore, long bytesBefore) {}

  private UuDecoder(Bytes text, long from, boolean base64, Budget budget) {
    this.text = text;
    this.base64 = base64;
    this.budget = budget;
    this.out = new BytesBuilder(budget);
    this.xx = !base64 && startsAsXx(text.slice(from), budget);
    this.values = base64 ? Base64Decoder.VALUES : xx ? xxValues() : VALUES;
    this.fullLines = new FullLines(values, !base64);
    this.origin = from;
    this.line = readFromOrigin();
  }

  private static int[] values() {
    int[] values = new int[256];
    for (int character = 0; character < values.length; character++) {
      values[character] = UuLines.isClassic(character) ? (character - ' ') & 63 : INVALID;
    }
    values['`'] |= BACKQUOTE;
    values[' '] |= BLANK;
    return values;
  }

  private static int[] xxValues() {
    int[] values = new int[256];
    Arrays.fill(values, INVALID);
    for (int value = 0; value < UuLines.XX_DIGITS.length(); value++) {
      values[UuLines.XX_DIGITS.charAt(value)] = value;
    }
    return values;
  }

  /** A short line without small letters could be classic too, and then the next line decides. */
  private static boolean startsAsXx(Bytes body, Budget budget) {
    LineReader line = LineReader.heads(body, budget, UuHeader.LONGEST_LINE);
    if (!line.next() || !UuLines.isXx(line)) {
      return false;
    }
    String first = line.text().strip();
    return first.equals("+")
        || !first.equals(first.toUpperCase(Locale.ROOT))
        || (line.next() && UuLines.isXx(line));
  }

  /** Decodes the lines from an offset up to the end line. The output is charged as produced. */
  public static Decoded decodeBody(Bytes text, long from, boolean base64, Budget budget) {
    return new UuDecoder(text, from, base64, budget).decode(LINES_BEFORE_FAST_PATH);
  }

  /** Decodes as {@link #decodeBody} does, but without its fast path. */
  static Decoded decodeLineByLine(Bytes text, boolean base64, Budget budget) {
    return new UuDecoder(text, 0, base64, budget).decode(Long.MAX_VALUE);
  }

  private LineReader readFromOrigin() {
    return base64
        ? LineReader.whole(text.slice(origin), budget)
        : LineReader.heads(text.slice(origin), budget, UuHeader.LONGEST_LINE);
  }

  private Decoded decode(long linesBeforeFastPath) {
    budget.step(STEPS_TO_START);

    long fullInARow = 0;
    while (line.next()) {
      budget.step(STEPS_PER_LINE);
      long before = out.length();
      Ending ending = base64 ? base64Line() : classicLine();
      if (ending == Ending.COMPLETE) {
        return result(ending, origin + line.nextOffset(), lines + 1);
      }
      if (ending != null) {
        Ending cause = UuHeader.parse(line) == null ? ending : Ending.CUT_SHORT;
        return result(cause, origin + line.offset(), lines);
      }
      lines++;
      long length = line.nextOffset() - line.offset();
      boolean full = out.length() - before == FullLines.BYTES && fullLines.fits(length);
      fullInARow = full && base64Decoder.isAtBoundary() ? fullInARow + 1 : 0;
      if (fullInARow == linesBeforeFastPath) {
        origin += line.nextOffset();
        long taken = fullLines.decode(text.slice(origin), (int) length, out, budget);
        lines += taken;
        origin += taken * length;
        line = readFromOrigin();
        fullInARow = 0;
      }
    }
    return result(Ending.CUT_SHORT, text.length(), lines);
  }

  /** Only the whole block shows whether its encoder writes blanks, which a line could lose. */
  private Decoded result(Ending ending, long end, long used) {
    Bytes bytes = out.build();
    Shortfall first = shortfall;
    if (first == null || fullLines.hasSeen(BLANK)) {
      return new Decoded(bytes, ending, end, used);
    }
    return used > LINES_THAT_SHOW_A_BLANK
        ? new Decoded(
            bytes.slice(0, first.bytesBefore()),
            Ending.CORRUPT,
            first.offset(),
            first.linesBefore())
        : new Decoded(bytes, ending, end, used, first.linesBefore() + 1);
  }

  /** Takes one line, and returns how it ends the block, or null if it doesn't. */
  private @Nullable Ending base64Line() {
    if (UuLines.isEnd(line, true)) {
      return base64Decoder.isAtBoundary() ? Ending.COMPLETE : Ending.CORRUPT;
    }
    int end = line.start() + UuLines.trimmedLength(line);
    budget.step(line.length() / 2);
    for (int from = line.start(); from < end; from += BASE64_PIECE) {
      int to = Math.min(end, from + BASE64_PIECE);
      int count = base64Decoder.decode(line.array(), from, to, decoded);
      if (base64Decoder.hasFailed()) {
        return Ending.CORRUPT;
      }
      out.append(decoded, 0, count);
    }
    return null;
  }

  private @Nullable Ending classicLine() {
    int digit = line.length() == 0 || UuLines.isEnd(line, false) ? INVALID : values[line.at(0)];
    int count = digit < 0 ? -1 : digit & 63;
    if (count <= 0) {
      return lineWithoutData(count);
    }
    if (afterLastLine || (afterBlankLine && !UuLines.isExactBody(line))) {
      return Ending.CUT_SHORT;
    }
    afterBlankLine = false;
    boolean blanks = !xx && (fullLines.hasSeen(BLANK) || !fullLines.hasSeen(BACKQUOTE));
    int escape = UuLines.escapeLength(line, guards, blanks);
    if (UuLines.hasExcess(line, count)) {
      return Ending.CORRUPT;
    }
    guards = Math.max(0, UuLines.trimmedLength(line) - escape - UuLines.usualLength(count));
    int from = line.start() + escape + 1;
    int present = UuLines.lengthWithoutReturn(line) - escape - 1;
    if (count % 3 == 0 && present >= count / 3 * 4) {
      return decodeGroups(line.array(), from, count);
    }
    int needed = UuLines.charactersFor(count);
    boolean backquotes = fullLines.hasSeen(BACKQUOTE);
    if (present < needed && !line.terminated()) {
      count = present * 3 / 4;
    } else if (present < needed && (xx || (backquotes && !takeShortfall(count, present)))) {
      return Ending.CORRUPT;
    }
    Arrays.fill(padded, (byte) (xx ? '+' : backquotes ? '`' : ' '));
    System.arraycopy(line.array(), from, padded, 0, Math.min(present, needed));
    return decodeGroups(padded, 0, count);
  }

  /**
   * Some encoders write a backquote only for a byte that is zero, and a blank for the low bits of
   * 64, 128 and 192 at the end of a group. Any other character that a line lacks was data.
   */
  private boolean takeShortfall(int count, int present) {
    int last = line.at(UuLines.lengthWithoutReturn(line) - 1);
    if (count % 3 != 0 || present != UuLines.charactersFor(count) - 1 || (values[last] & 3) == 0) {
      return false;
    }
    if (shortfall == null) {
      shortfall = new Shortfall(origin + line.offset(), lines, out.length());
    }
    return true;
  }

  private @Nullable Ending lineWithoutData(int count) {
    if (UuLines.isEnd(line, false)) {
      return Ending.COMPLETE;
    }
    if (UuLines.trimmedLength(line) == 0) {
      afterBlankLine = true;
      return null;
    }
    if (count == 0 && !UuLines.hasExcess(line, 0)) {
      afterLastLine = true;
      return null;
    }
    return afterBlankLine || afterLastLine ? Ending.CUT_SHORT : Ending.CORRUPT;
  }

  private @Nullable Ending decodeGroups(byte[] digits, int from, int count) {
    if (!fullLines.decodeGroups(digits, from, decoded, 0, count)) {
      return Ending.CORRUPT;
    }
    budget.scan(count);
    out.append(decoded, 0, count);
    return null;
  }
}
