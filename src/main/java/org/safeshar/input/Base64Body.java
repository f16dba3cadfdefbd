package org.safeshar.input;

import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.codec.Base64Decoder;
import org.safeshar.codec.Decoded;
import org.safeshar.codec.Ending;

/**
 * A body in base64. A mail client decodes all of it and passes over any foreign character, so that
 * a list's footer becomes noise. This decodes as much, but stops where only such noise would come.
 *
 * @param content the decoded bytes
 * @param end the offset after the lines that can only be base64
 * @param fault the offset at which characters were lost, or -1
 */
record Base64Body(Bytes content, long end, long fault) {
  private static final int STEPS_TO_RESUME = 1000;
  private static final int SHORTEST_FULL_LINE = 40;
  // Prose read as base64 gives neither of these more than once in some thousand footers.
  private static final int SHORTEST_TEXT_LINE = 4;
  private static final int SHORTEST_TEXT_RUN = 14;

  static Base64Body decode(Layer body) {
    long end = endOfTidyLines(body);
    Base64Body tidy = decode(body, end, end);
    if (!hasLetters(body, end)) {
      return tidy;
    }
    Base64Body all = decode(body, end, body.text().length());
    boolean goesOn =
        hasFullLine(body, end)
            || hasText(new ByteWindow(body.with(all.content().slice(tidy.content().length()))));
    return goesOn ? all : tidy;
  }

  private static Base64Body decode(Layer body, long tidyEnd, long end) {
    Budget budget = body.budget();
    Decoded piece = Base64Decoder.decode(body.text().slice(0, end), true, budget);
    Bytes content = piece.bytes();
    if (piece.ending() != Ending.CORRUPT) {
      // Some senders leave out the padding.
      boolean whole = piece.ending() == Ending.COMPLETE || content.at(content.length() - 1) == '\n';
      return new Base64Body(content, tidyEnd, whole ? -1 : Math.max(0, end - 1));
    }
    long fault = piece.end();
    BytesBuilder out = new BytesBuilder(budget);
    out.append(content);
    for (long from = 0; piece.ending() == Ending.CORRUPT; out.append(piece.bytes())) {
      budget.step(STEPS_TO_RESUME);
      from += piece.end();
      from += body.text().at(from) == '=' ? 1 : 0;
      piece = Base64Decoder.decode(body.text().slice(from, end), true, budget);
    }
    return new Base64Body(out.build(), tidyEnd, fault);
  }

  /** Stops before a footer, or text that was never encoded. */
  private static long endOfTidyLines(Layer body) {
    long end = 0;
    int longest = 0;
    boolean padded = false;
    boolean shortened = false;
    for (LineHeads lines = new LineHeads(body, 0); lines.next(); ) {
      String line = lines.text().strip();
      boolean mayBeOver = padded || shortened;
      if (line.isEmpty() ? mayBeOver : !isEncoded(line, mayBeOver || longest == 0)) {
        break;
      }
      end = lines.nextOffset();
      padded = line.endsWith("=");
      shortened = !line.isEmpty() && line.length() < longest;
      longest = Math.max(longest, line.length());
    }
    return end;
  }

  /** Base64 has far more capitals and digits than prose, which settles the doubtful lines. */
  private static boolean isEncoded(String line, boolean doubtful) {
    int capitals = 0;
    int small = 0;
    int blanks = 0;
    for (int i = 0; i < line.length(); i++) {
      char character = line.charAt(i);
      if (Ascii.isUpper(character) || Ascii.isDigit(character) || "+/=".indexOf(character) >= 0) {
        capitals++;
      } else if (Ascii.isLetter(character)) {
        small++;
      } else if (Ascii.isBlank(character)) {
        blanks++;
      }
    }
    int foreign = line.length() - capitals - small - blanks;
    if (foreign + blanks == 0) {
      return !doubtful || line.length() >= SHORTEST_FULL_LINE || 3 * capitals >= small;
    }
    return 2 * capitals >= small && capitals <= 8 * small && 8 * foreign <= capitals + small;
  }

  private static boolean hasLetters(Layer body, long from) {
    for (LineHeads lines = new LineHeads(body, from); lines.next(); ) {
      if (!lines.text().isBlank() || lines.nextOffset() - lines.offset() > LineHeads.LONGEST) {
        return true;
      }
    }
    return false;
  }

  private static boolean hasFullLine(Layer body, long from) {
    for (LineHeads lines = new LineHeads(body, from); lines.next(); ) {
      String line = lines.text().strip();
      if (line.length() >= SHORTEST_FULL_LINE && !line.contains("://") && isMixed(line)) {
        return true;
      }
    }
    return false;
  }

  // Rules of dashes or equals signs have no letters, and prose has few capitals.
  private static boolean isMixed(String line) {
    return line.chars().filter(Ascii::isUpper).count() * 5 >= line.length()
        && isEncoded(line, true);
  }

  private static boolean hasText(ByteWindow decoded) {
    int run = 0;
    boolean wholeLine = true;
    for (long at = 0; at < decoded.length(); at++) {
      int character = decoded.at(at);
      if (character == '\n' && wholeLine && run >= SHORTEST_TEXT_LINE) {
        return true;
      }
      boolean printable = (character >= ' ' && character <= '~') || character == '\t';
      run = printable ? run + 1 : 0;
      wholeLine = character == '\n' || (wholeLine && printable);
      if (run >= SHORTEST_TEXT_RUN) {
        return true;
      }
    }
    return wholeLine && run >= SHORTEST_TEXT_RUN / 2;
  }
}
