package org.safeshar.codec;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.LineReader;

/**
 * Decodes the body of a uuencoded block. It undoes what mail does harmlessly (carriage returns,
 * lost trailing blanks, blank lines, a lost zero-length line) and stops at anything else.
 */
public final class UuDecoder {
  private static final int STEPS_TO_START = 200;
  private static final int STEPS_PER_LINE = 4;
  private static final int LINES_BEFORE_FAST_PATH = 8;
  private static final int BASE64_PIECE = 4096;

  // Flags lie above the 24 bits of a group, and shifting a value left drops them.
  private static final int INVALID = 1 << 31;
  private static final int BACKQUOTE = 1 << 30;
  private static final int[] VALUES = values();

  private final Bytes text;
  private final boolean base64;
  private final Budget budget;
  private final BytesBuilder out;
  private final FullLines fullLines;
  private final byte[] decoded = new byte[BASE64_PIECE];
  private final byte[] padded = new byte[84];
  private final Base64Decoder base64Decoder = new Base64Decoder(false);
  private LineReader line;
  // Where the reader's offsets count from.
  private long origin;
  private boolean afterBlankLine;
  private boolean afterLastLine;

  private UuDecoder(Bytes text, long from, boolean base64, Budget budget) {
    this.text = text;
    this.base64 = base64;
    this.budget = budget;
    this.out = new BytesBuilder(budget);
    this.fullLines = new FullLines(base64 ? Base64Decoder.VALUES : VALUES, !base64);
    this.origin = from;
    this.line = readFromOrigin();
  }

  private static int[] values() {
    int[] values = new int[256];
    for (int character = 0; character < values.length; character++) {
      values[character] = UuLines.isClassic(character) ? (character - ' ') & 63 : INVALID;
    }
    values['`'] |= BACKQUOTE;
    return values;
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
    long lines = 0;
    long fullInARow = 0;
    while (line.next()) {
      budget.step(STEPS_PER_LINE);
      long before = out.length();
      Ending ending = base64 ? base64Line() : classicLine();
      if (ending == Ending.COMPLETE) {
        return new Decoded(out.build(), ending, origin + line.nextOffset(), lines + 1);
      }
      if (ending != null) {
        Ending cause = UuHeader.parse(line) == null ? ending : Ending.CUT_SHORT;
        return new Decoded(out.build(), cause, origin + line.offset(), lines);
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
    return new Decoded(out.build(), Ending.CUT_SHORT, text.length(), lines);
  }

  /** Takes one line, and returns how it ends the block, or null if it doesn't. */
  private @Nullable Ending base64Line() {
    if (UuLines.isEnd(line, true)) {
      return base64Decoder.isAtBoundary() ? Ending.COMPLETE : Ending.CORRUPT;
    }
    int end = line.start() + UuLines.trimmedLength(line);
    budget.scan(2L * line.length());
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
    int count = UuLines.byteCount(line);
    if (count <= 0) {
      return lineWithoutData(count);
    }
    if (afterLastLine || (afterBlankLine && !UuLines.isExactBody(line))) {
      return Ending.CUT_SHORT;
    }
    afterBlankLine = false;
    if (UuLines.hasExcess(line, count)) {
      return Ending.CORRUPT;
    }
    int present = UuLines.lengthWithoutReturn(line) - 1;
    if (count % 3 == 0 && present >= count / 3 * 4) {
      return decodeGroups(line.array(), line.start() + 1, count);
    }
    int needed = UuLines.charactersFor(count);
    if (present < needed && !line.terminated()) {
      count = present * 3 / 4;
    } else if (present < needed && fullLines.hasSeen(BACKQUOTE)) {
      // This encoder writes no blanks, so what the line lost was data.
      return Ending.CORRUPT;
    }
    Arrays.fill(padded, (byte) ' ');
    System.arraycopy(line.array(), line.start() + 1, padded, 0, Math.min(present, needed));
    return decodeGroups(padded, 0, count);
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
