package org.safeshar.outline.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Chunks;
import org.safeshar.bytes.LineReader;
import org.safeshar.codec.UuBlock;
import org.safeshar.codec.UuHeader;

/**
 * Finds encoded blocks without parsing: on lines of their own, behind any comment mark, in one word
 * or spread over many commands. Of each line only the longest run of base64 digits counts.
 */
public final class BlockScan {
  /** A shorter run may be a word of the script. */
  static final int SURELY_DATA = 60;

  // No packed data is shorter in base64.
  private static final int SHORTEST = 24;
  private static final int LONGEST_LINE = 1600;
  private static final int LONGEST_LEAD = 200;
  private static final int STEPS_PER_LINE = 12;
  private static final int STEPS_PER_BLOCK = 100;
  private static final int HEAP_PER_BLOCK = 300;
  private static final int HEAP_PER_PIECE = 48;
  private static final boolean[] DIGITS = digits();
  private static final Set<String> CLOSING_WORDS = Set.of("exit", "done", "esac", "else", "then");

  private final Bytes text;
  private final long origin;
  private final Budget budget;
  private final LineReader lines;
  private long line;
  private boolean ended;

  // The longest run of digits in the current line.
  private long runStart;
  private long runEnd;

  // The run that is being measured.
  private long openStart;
  private boolean padded;

  private BlockScan(Bytes whole, long from, long to, long firstLine, Budget budget) {
    this.text = whole.slice(0, to);
    this.origin = from;
    this.budget = budget;
    this.lines = LineReader.heads(text.slice(from), budget, LONGEST_LINE);
    this.line = firstLine - 1;
  }

  private static boolean[] digits() {
    boolean[] digits = new boolean[256];
    for (char c = 0; c < 128; c++) {
      digits[c] = Ascii.isLetter(c) || Ascii.isDigit(c) || c == '+' || c == '/' || c == '=';
    }
    return digits;
  }

  /** Returns the blocks in a range of a text, in order. */
  public static List<EncodedBlock> find(
      Bytes text, long from, long to, long firstLine, Budget budget) {
    BlockScan scan = new BlockScan(text, from, to, firstLine, budget);
    List<EncodedBlock> blocks = new ArrayList<>();
    for (scan.advance(); !scan.ended; ) {
      UuHeader header = headerAt(scan.text, scan.lineStart(), scan.lines.at(0), budget);
      if (header == null && scan.runEnd - scan.runStart < SHORTEST) {
        scan.advance();
      } else {
        budget.step(STEPS_PER_BLOCK);
        budget.hold(HEAP_PER_BLOCK);
        blocks.add(header == null ? scan.base64() : scan.uuencoded(header));
      }
    }
    return blocks;
  }

  /** Returns whether a line is too long for a word, and has nothing but base64 digits. */
  static boolean isBase64(LineReader line) {
    byte[] array = line.array();
    int end = line.end() - (line.at(Math.max(0, line.length() - 1)) == '\r' ? 1 : 0);
    int at = line.start();
    while (at < end && DIGITS[array[at] & 0xFF]) {
      at++;
    }
    return at == end && line.length() >= SHORTEST;
  }

  private static @Nullable UuHeader headerAt(Bytes text, long offset, int first, Budget budget) {
    if (first != 'b' || !text.startsWith("begin", offset)) {
      return null;
    }
    Bytes sample = text.slice(offset, Math.min(text.length(), offset + LONGEST_LINE));
    UuBlock block = UuBlock.find(sample, 0, budget);
    return block == null || block.start() > 0 ? null : block.header();
  }

  private long lineStart() {
    return origin + lines.offset();
  }

  private long lineEnd() {
    return origin + lines.nextOffset();
  }

  private EncodedBlock uuencoded(UuHeader header) {
    long start = lineStart();
    long firstLine = line;
    String last = header.base64() ? "====" : "end";
    while (!(lines.length() < SHORTEST && lines.text().strip().equals(last)) && lines.next()) {
      line++;
    }
    long end = lineEnd();
    advance();
    return new EncodedBlock(start, end, firstLine, List.of(text.slice(start, end)), header, "", 0);
  }

  /** Joins the current run with those that continue it, and stops on the line after them. */
  private EncodedBlock base64() {
    String lead = lead();
    boolean wholeLines = lead.isBlank() || lead.startsWith("#");
    long start = wholeLines ? lineStart() : runStart;
    long firstLine = line;
    long width = runEnd - runStart;
    List<Bytes> pieces = new ArrayList<>();
    long pieceStart = runStart;
    long count = 0;
    Row last;
    do {
      last = new Row(lineStart(), runStart, runEnd, lineEnd());
      count += runEnd - runStart;
      advance();
      boolean goesOn = !ended && continues(last, width, count, start);
      if (!goesOn || hasDigit(last.runEnd, runStart)) {
        budget.hold(HEAP_PER_PIECE);
        pieces.add(text.slice(pieceStart, last.runEnd));
        pieceStart = goesOn ? runStart : -1;
      }
    } while (pieceStart >= 0);
    long end = last.end - last.runEnd <= 2 && text.at(last.runEnd) < ' ' ? last.end : last.runEnd;
    return new EncodedBlock(start, end, firstLine, pieces, null, lead, width);
  }

  /** A line, and the run of digits in it. */
  private record Row(long start, long runStart, long runEnd, long end) {
    long column() {
      return runStart - start;
    }

    long digits() {
      return runEnd - runStart;
    }
  }

  private boolean continues(Row last, long width, long count, long blockStart) {
    if (last.digits() < Math.min(width, SURELY_DATA) || text.at(last.runEnd - 1) == '=') {
      return false;
    }
    long digits = runEnd - runStart;
    long column = runStart - lineStart();
    if (digits >= SURELY_DATA || (digits == last.digits() && column == last.column())) {
      return true;
    }
    boolean sameLead = sameStart(last, last.column());
    if (sameLead && lineEnd() - lineStart() == last.end - last.start && isGarbled(last, digits)) {
      // A full line stays even if it is garbled, so that decoding finds the fault.
      runStart = lineStart() + last.column();
      runEnd = runStart + last.digits();
      return true;
    }
    if (sameLead) {
      // The last digits may be fewer than those of a word before them.
      runStart = lineStart() + last.column();
      runEnd = endOfDigits(runStart);
    }
    boolean closes = (sameLead || lead().isBlank()) && isLastRun(count, blockStart);
    if (!closes) {
      measure();
    }
    return closes;
  }

  private static boolean isGarbled(Row last, long digits) {
    return last.digits() >= SURELY_DATA && 3 * digits >= last.digits();
  }

  private boolean sameStart(Row last, long length) {
    return length <= lines.length()
        && (length == 0
            || text.slice(last.start, last.start + length)
                    .mismatch(text.slice(lineStart(), lineStart() + length))
                < 0);
  }

  /** Whether a short run ends the block, and is no command or delimiter that follows it. */
  private boolean isLastRun(long count, long blockStart) {
    int after = text.at(runEnd);
    if (runEnd == runStart || ((count + runEnd - runStart) % 4 != 0 && after >= 0)) {
      return false;
    }
    if (runStart > lineStart() && !lead().isBlank()) {
      return true;
    }
    String word = text.slice(runStart, runEnd).toLatin1();
    budget.step(LONGEST_LINE / 8);
    String above = text.slice(Math.max(0, blockStart - LONGEST_LINE), blockStart).toLatin1();
    return "\"'\\".indexOf(after) >= 0
        || (after < ' ' && after != '\t' && !CLOSING_WORDS.contains(word) && !above.contains(word));
  }

  private long endOfDigits(long from) {
    long end = from;
    while (end < text.length() && DIGITS[text.at(end)]) {
      end++;
    }
    return end;
  }

  private boolean hasDigit(long from, long to) {
    budget.step(to - from);
    for (long at = from; at < to; at++) {
      if (DIGITS[text.at(at)]) {
        return true;
      }
    }
    return false;
  }

  private String lead() {
    return text.slice(lineStart(), Math.min(runStart, lineStart() + LONGEST_LEAD)).toLatin1();
  }

  private void advance() {
    ended = !lines.next();
    line++;
    if (!ended) {
      measure();
    }
  }

  private void measure() {
    budget.step(STEPS_PER_LINE + (lineEnd() - lineStart()) / 4);
    runStart = lineStart();
    runEnd = runStart;
    openStart = runStart;
    padded = false;
    if (lines.length() < LONGEST_LINE) {
      measure(lines.array(), lines.start(), lines.end(), lineStart());
      return;
    }
    for (Chunks chunks = text.slice(lineStart(), lineEnd()).chunks(); chunks.next(); ) {
      measure(chunks.array(), chunks.start(), chunks.end(), lineStart() + chunks.offset());
    }
  }

  private void measure(byte[] array, int from, int to, long offset) {
    long base = offset - from;
    int at = from;
    while (at < to) {
      // Only padding follows padding. In "name=value", the sign assigns.
      if (padded && array[at] != '=') {
        openStart = base + at;
        padded = false;
      }
      while (at < to && DIGITS[array[at] & 0xFF] && (array[at] == '=') == padded) {
        at++;
      }
      if (base + at - openStart >= runEnd - runStart && base + at > openStart) {
        runStart = openStart;
        runEnd = base + at;
      }
      if (at < to && !DIGITS[array[at] & 0xFF]) {
        openStart = base + ++at;
        padded = false;
      } else if (at < to && array[at] == '=') {
        padded = true;
      }
    }
  }
}
