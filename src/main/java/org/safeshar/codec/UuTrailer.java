package org.safeshar.codec;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.BsdSum;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;
import org.safeshar.model.Measure;

/**
 * What some encoders write after a block's end line: {@code size 200}, or {@code sum -r/size
 * 46603/200 entire input file}.
 *
 * @param size the file's length, or -1 if it is not stated
 * @param sum its BSD checksum, or -1
 */
public record UuTrailer(long size, long sum) {
  /** No trailer. */
  public static final UuTrailer NONE = new UuTrailer(-1, -1);

  private static final String SIZE = "size ";
  private static final String SUM = "sum -r/size ";
  private static final int MOST_LINES = 4;
  private static final int LONGEST_LINE = 120;
  private static final int MOST_DIGITS = 15;

  /** A value that the trailer states, beside that of the decoded bytes. */
  public record Stated(Measure measure, String expected, String actual) {}

  /** Reads the lines from the offset that follows an end line. */
  public static UuTrailer read(Bytes text, long from, Budget budget) {
    LineReader line = LineReader.heads(text.slice(from), budget, LONGEST_LINE);
    UuTrailer trailer = NONE;
    for (int number = 0; number < MOST_LINES && line.next(); number++) {
      String words = line.text().strip();
      if (number == 0 && words.startsWith(SIZE)) {
        trailer = new UuTrailer(numberOf(words.substring(SIZE.length())), -1);
      } else if (words.startsWith(SUM)) {
        trailer = trailer.withSum(words.substring(SUM.length()));
      } else if (!words.isEmpty()) {
        break;
      }
    }
    return trailer;
  }

  /** The sum of a "section" is passed over: it is of the encoded text, which mail may change. */
  private UuTrailer withSum(String words) {
    int slash = words.indexOf('/');
    int entire = words.indexOf(" entire");
    int end = entire < 0 ? words.length() : entire;
    if (slash < 0 || slash > end) {
      return this;
    }
    UuTrailer stated =
        new UuTrailer(
            numberOf(words.substring(slash + 1, end)), numberOf(words.substring(0, slash)));
    return stated.size < 0 || stated.sum < 0 ? this : stated;
  }

  private static long numberOf(String word) {
    String digits = word.strip();
    return digits.length() <= MOST_DIGITS && Ascii.isNumber(digits) ? Long.parseLong(digits) : -1;
  }

  /** Measures the decoded bytes in each way that the trailer does. */
  public List<Stated> measure(Bytes decoded, Budget budget) {
    List<Stated> values = new ArrayList<>();
    if (size >= 0) {
      values.add(new Stated(Measure.BYTES, Long.toString(size), Long.toString(decoded.length())));
    }
    if (sum >= 0) {
      String actual = Integer.toString(BsdSum.of(decoded, budget));
      values.add(new Stated(Measure.SUM, Long.toString(sum), actual));
    }
    return values;
  }
}
