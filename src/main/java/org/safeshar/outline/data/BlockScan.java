package org.safeshar.outline.data;

import static org.safeshar.outline.data.DigitRuns.SURELY_DATA;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;
import org.safeshar.codec.UuBlock;
import org.safeshar.codec.UuHeader;
import org.safeshar.outline.data.DigitRuns.Row;

/**
 * Finds encoded blocks without parsing: on lines of their own, behind any comment mark, in one word
 * or spread over many commands.
 */
public final class BlockScan {
  // No packed data is shorter in base64.
  private static final int SHORTEST = 24;
  private static final int LONGEST_SAMPLE = 1600;
  private static final int LONGEST_BODY_LINE = 100;
  private static final int LONGEST_LEAD = 200;
  private static final int STEPS_PER_BLOCK = 100;
  private static final int HEAP_PER_BLOCK = 300;
  private static final int HEAP_PER_PIECE = 48;
  private static final Set<String> CLOSING_WORDS = Set.of("exit", "done", "esac", "else", "then");

  private final Bytes text;
  private final Budget budget;
  private final DigitRuns rows;

  /** The first row that no block has taken. */
  private @Nullable Row ahead;

  private BlockScan(Bytes text, long from, long firstLine, Budget budget) {
    this.text = text;
    this.budget = budget;
    this.rows = new DigitRuns(text, from, firstLine, budget);
    this.ahead = rows.next();
  }

  /** Returns the blocks in a range of a text, in order. */
  public static List<EncodedBlock> find(
      Bytes text, long from, long to, long firstLine, Budget budget) {
    return new BlockScan(text.slice(0, to), from, firstLine, budget).findAll();
  }

  private List<EncodedBlock> findAll() {
    List<EncodedBlock> blocks = new ArrayList<>();
    for (Row row = ahead; row != null; row = ahead) {
      ahead = rows.next();
      UuHeader header = headerAt(row);
      if (header != null || row.digits() >= SHORTEST) {
        budget.step(STEPS_PER_BLOCK);
        budget.hold(HEAP_PER_BLOCK);
        blocks.add(header == null ? base64(row) : uuencoded(row, header));
      }
    }
    return blocks;
  }

  /** Returns whether a line is too long for a word, and has nothing but base64 digits. */
  static boolean isBase64(LineReader line) {
    byte[] array = line.array();
    int end = line.end() - (line.at(Math.max(0, line.length() - 1)) == '\r' ? 1 : 0);
    int at = line.start();
    while (at < end && DigitRuns.isDigit(array[at] & 0xFF)) {
      at++;
    }
    return at == end && line.length() >= SHORTEST;
  }

  private @Nullable UuHeader headerAt(Row row) {
    if (!text.startsWith("begin", row.start())) {
      return null;
    }
    budget.step(STEPS_PER_BLOCK);
    Bytes sample = text.slice(row.start(), Math.min(text.length(), row.end() + LONGEST_BODY_LINE));
    UuBlock block = UuBlock.find(sample, 0, budget);
    return block == null || block.start() > 0 ? null : block.header();
  }

  private EncodedBlock uuencoded(Row first, UuHeader header) {
    String endLine = header.base64() ? "====" : "end";
    Row last = first;
    while (ahead != null && !spells(last, endLine)) {
      last = ahead;
      ahead = rows.next();
    }
    List<Bytes> whole = List.of(text.slice(first.start(), last.end()));
    return new EncodedBlock(first.start(), last.end(), first.line(), whole, header, "", 0);
  }

  private boolean spells(Row row, String word) {
    return row.end() - row.start() < SHORTEST
        && text.slice(row.start(), row.end()).toLatin1().strip().equals(word);
  }

  /** Joins a run with those that continue it. */
  private EncodedBlock base64(Row first) {
    String lead = leadOf(first);
    boolean wholeLines = lead.isBlank() || lead.startsWith("#");
    List<Bytes> pieces = new ArrayList<>();
    long pieceStart = first.runStart();
    long count = first.digits();
    Row last = first;
    for (Row next; (next = continuation(first, last, count)) != null; last = next) {
      if (hasDigit(last.runEnd(), next.runStart())) {
        budget.hold(HEAP_PER_PIECE);
        pieces.add(text.slice(pieceStart, last.runEnd()));
        pieceStart = next.runStart();
      }
      count += next.digits();
      ahead = rows.next();
    }
    pieces.add(text.slice(pieceStart, last.runEnd()));
    boolean endsLine = last.end() - last.runEnd() <= 2 && text.at(last.runEnd()) < ' ';
    return new EncodedBlock(
        wholeLines ? first.start() : first.runStart(),
        endsLine ? last.end() : last.runEnd(),
        first.line(),
        pieces,
        null,
        lead,
        first.digits());
  }

  /** Returns the row ahead, with the digits by which it continues a block, or null. */
  private @Nullable Row continuation(Row first, Row last, long count) {
    Row row = ahead;
    if (row == null
        || last.digits() < Math.min(first.digits(), SURELY_DATA)
        || text.at(last.runEnd() - 1) == '=') {
      return null;
    }
    boolean sameLead = hasLeadOf(last, row);
    if (sameLead && row.column() == last.column() && row.digits() == last.digits()) {
      return row;
    } else if (row.digits() >= SURELY_DATA) {
      return last.digits() >= SURELY_DATA && goesOnUnevenly(last, row, sameLead) ? row : null;
    }
    long from = row.start() + last.column();
    if (sameLead && isGarbled(last, row)) {
      // A full line stays even if it is garbled, so that decoding finds the fault.
      return row.withRun(from, from + last.digits());
    }
    // The last digits may be fewer than those of a word beside them.
    Row closing = sameLead ? row.withRun(from, endOfDigits(from, row.end())) : row;
    boolean fits = sameLead || leadOf(row).isBlank();
    return fits && (isEven(last, row) || isLastRun(closing, count, first)) ? closing : null;
  }

  private static boolean isEven(Row last, Row row) {
    return row.digits() == last.digits() && last.end() - last.runEnd() <= 2;
  }

  /** A digest or a long path may stand right above data, and one word of data above another. */
  private boolean goesOnUnevenly(Row last, Row row, boolean sameLead) {
    String lead = leadOf(row);
    boolean fits =
        sameLead
            || row.digits() == last.digits()
            || (lead.isBlank() && last.end() - last.runEnd() <= 2);
    List<Bytes> run = List.of(text.slice(row.runStart(), row.runEnd()));
    return fits
        && !new EncodedBlock(row.start(), row.end(), row.line(), run, null, lead, row.digits())
            .isPacked(budget);
  }

  private static boolean isGarbled(Row last, Row row) {
    return row.end() - row.start() == last.end() - last.start()
        && last.digits() >= SURELY_DATA
        && 3 * row.digits() >= last.digits();
  }

  private boolean hasLeadOf(Row last, Row row) {
    long length = last.column();
    return length == 0
        || (length <= row.end() - row.start()
            && text.slice(last.start(), last.runStart())
                    .mismatch(text.slice(row.start(), row.start() + length))
                < 0);
  }

  /** Whether a short run ends a block, and is no command or delimiter that follows it. */
  private boolean isLastRun(Row row, long count, Row first) {
    int after = text.at(row.runEnd());
    if (row.digits() == 0 || ((count + row.digits()) % 4 != 0 && after >= 0)) {
      return false;
    } else if (!leadOf(row).isBlank() || "\"'\\".indexOf(after) >= 0) {
      return true;
    }
    String word = text.slice(row.runStart(), row.runEnd()).toLatin1();
    budget.step(LONGEST_SAMPLE / 8);
    Bytes above = text.slice(Math.max(0, first.runStart() - LONGEST_SAMPLE), first.runStart());
    return after < ' '
        && after != '\t'
        && !CLOSING_WORDS.contains(word)
        && !above.toLatin1().contains(word);
  }

  private long endOfDigits(long from, long limit) {
    long end = from;
    while (end < limit && DigitRuns.isDigit(text.at(end))) {
      end++;
    }
    return end;
  }

  private boolean hasDigit(long from, long to) {
    budget.step(to - from);
    for (long at = from; at < to; at++) {
      if (DigitRuns.isDigit(text.at(at))) {
        return true;
      }
    }
    return false;
  }

  private String leadOf(Row row) {
    return text.slice(row.start(), Math.min(row.runStart(), row.start() + LONGEST_LEAD)).toLatin1();
  }
}
