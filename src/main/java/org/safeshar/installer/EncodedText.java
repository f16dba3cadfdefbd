package org.safeshar.installer;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;
import org.safeshar.codec.Base64Decoder;
import org.safeshar.codec.Decoded;
import org.safeshar.codec.UuBlock;
import org.safeshar.codec.UuHeader;
import org.safeshar.formats.Format;

/**
 * Data in base64 or uuencode.
 *
 * @param text the lines, from the first to the last that belongs to them
 * @param header the {@code begin} line, if there is one
 * @param packed whether its first bytes are those of packed data, of a known format or not
 * @param line the line of the input on which it starts
 */
record EncodedText(Bytes text, @Nullable UuHeader header, boolean packed, long line) {
  /** No packed data is shorter in base64. */
  static final int SHORTEST = 24;

  private static final int SAMPLE = 1600;
  private static final int STEPS_PER_SAMPLE = 300;
  private static final int STEPS_PER_LINE = 12;
  private static final int SHORTEST_PLAIN_LINE = 60;
  // Longer than any digest that a script may state.
  private static final int SHORTEST_OPAQUE_WORD = 160;
  private static final int SHORTEST_OPAQUE_LINE = 32;

  /** Returns the packed data that makes up a here-document or a word, or null. */
  static @Nullable EncodedText filling(Bytes text, long line, Budget budget) {
    long start = 0;
    while (start < SAMPLE && text.at(start) >= 0 && text.at(start) <= ' ') {
      start++;
    }
    Bytes rest = text.slice(start);
    UuHeader header = headerOf(rest);
    boolean plausible = header != null || digitsAt(rest, 0) >= SHORTEST;
    return plausible && startsPacked(rest, header, budget)
        ? new EncodedText(rest, header, true, line)
        : null;
  }

  /** Returns the encoded lines that start a text, or null. Each may have a {@code #} before it. */
  static @Nullable EncodedText starting(Bytes text, long line, Budget budget) {
    UuHeader header = headerOf(text);
    if (header != null) {
      Bytes sample = text.slice(0, Math.min(text.length(), SAMPLE));
      UuBlock block = UuBlock.find(sample, 0, budget);
      return block == null || block.start() > 0
          ? null
          : new EncodedText(
              text.slice(0, endOfBlock(text, header, budget)),
              header,
              startsPacked(text, header, budget),
              line);
    }
    int lead = text.at(0) != '#' ? 0 : text.at(1) == ' ' ? 2 : 1;
    int digits = digitsAt(text, lead);
    if (digits < SHORTEST || (digits < SAMPLE && text.at((long) lead + digits) >= ' ')) {
      return null;
    }
    boolean packed = startsPacked(text, null, budget);
    return packed || (lead == 0 && digits >= SHORTEST_PLAIN_LINE)
        ? new EncodedText(text.slice(0, endOfRun(text, lead, budget)), null, packed, line)
        : null;
  }

  /** Whether a text starts as data in any encoding does: with a huge word, or three even lines. */
  static boolean isOpaque(Bytes text, Budget budget) {
    if (text.length() < 3 * SHORTEST_OPAQUE_LINE) {
      return false;
    }
    budget.step(STEPS_PER_SAMPLE / 4);
    String head = text.slice(0, Math.min(text.length(), 3 * SHORTEST_OPAQUE_WORD)).toLatin1();
    int width = head.indexOf('\n') + 1;
    if (width == 0 || width > SHORTEST_OPAQUE_WORD) {
      return head.length() >= SHORTEST_OPAQUE_WORD && !head.contains(" ") && !head.contains("://");
    }
    return width > SHORTEST_OPAQUE_LINE
        && head.indexOf('\n', width) == 2 * width - 1
        && head.indexOf('\n', 2 * width) == 3 * width - 1
        // Boxes and tables have even lines too, by padding.
        && !head.substring(0, 3 * width).contains("  ");
  }

  private static @Nullable UuHeader headerOf(Bytes text) {
    long end =
        text.startsWith("begin", 0)
            ? text.slice(0, Math.min(text.length(), SAMPLE)).indexOf('\n', 0)
            : -1;
    return end < 0 ? null : UuHeader.parse(text.slice(0, end).toLatin1());
  }

  private static int digitsAt(Bytes text, int from) {
    int count = 0;
    while (count < SAMPLE && isDigit(text.at((long) from + count))) {
      // Only padding follows padding. In "name=value", the sign assigns.
      if (count > 0 && text.at(from + count - 1L) == '=' && text.at((long) from + count) != '=') {
        return 0;
      }
      count++;
    }
    return count;
  }

  static boolean isDigit(int character) {
    return character >= 0
        && (Ascii.isLetter((char) character)
            || Ascii.isDigit((char) character)
            || character == '+'
            || character == '/'
            || character == '=');
  }

  private static boolean startsPacked(Bytes text, @Nullable UuHeader header, Budget budget) {
    budget.step(STEPS_PER_SAMPLE);
    Bytes head = decode(text.slice(0, Math.min(text.length(), SAMPLE)), header, budget).bytes();
    budget.refund(head.length());
    return CargoScan.isPacked(head, 0, budget) || Format.at(head, 0, Format.Kind.FOREIGN) != null;
  }

  private static long endOfBlock(Bytes text, UuHeader header, Budget budget) {
    for (LineReader line = LineReader.heads(text, budget, SHORTEST); line.next(); ) {
      if (line.length() < 8 && line.text().strip().equals(header.base64() ? "====" : "end")) {
        return line.nextOffset();
      }
    }
    return text.length();
  }

  /** A run ends with a line that is short or padded, or before one that isn't base64 at all. */
  private static long endOfRun(Bytes text, int lead, Budget budget) {
    long width = -1;
    for (LineReader line = LineReader.heads(text, budget, SAMPLE); line.next(); ) {
      budget.step(STEPS_PER_LINE);
      long length = line.nextOffset() - line.offset();
      width = width < 0 ? length : width;
      int end = line.length() - (line.at(line.length() - 1 & Integer.MAX_VALUE) == '\r' ? 1 : 0);
      // A full line stays even if it is garbled, so that decoding finds the fault.
      if (length != width && !isLastLine(line, lead, end)) {
        return line.offset();
      }
      if (length < width || (end > 0 && line.at(end - 1) == '=')) {
        return line.nextOffset();
      }
    }
    return text.length();
  }

  private static boolean isLastLine(LineReader line, int lead, int end) {
    for (int i = lead; i < end; i++) {
      if (!isDigit(line.at(i))) {
        return false;
      }
    }
    return end > lead
        && (lead == 0 || line.at(0) == '#')
        && ((end - lead) % 4 == 0 || !line.terminated());
  }

  /** Decodes the text. Blanks and comment marks are passed over: the data's own checks judge it. */
  Decoded decode(Budget budget) {
    return decode(text, header, budget);
  }

  private static Decoded decode(Bytes text, @Nullable UuHeader header, Budget budget) {
    return header == null
        ? Base64Decoder.decode(text, true, budget)
        : new UuBlock(header, 0, text.indexOf('\n', 0) + 1, 0).decode(text, budget);
  }
}
