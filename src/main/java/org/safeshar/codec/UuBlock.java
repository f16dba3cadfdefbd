package org.safeshar.codec;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;

/**
 * Where a uuencoded block begins.
 *
 * @param header what its first line says
 * @param start the offset of that line
 * @param bodyStart the offset of the line after it
 * @param linesBefore how many lines lie between the start of the search and the header
 */
public record UuBlock(UuHeader header, long start, long bodyStart, long linesBefore) {
  /** Returns the first header at or after an offset, whatever follows it, or null. */
  public static @Nullable UuBlock findHeader(Bytes text, long from, Budget budget) {
    return search(text, from, budget, false);
  }

  /**
   * Returns the first header at or after an offset that a body or an end line follows, or null.
   * Prose such as "begin 100 times" is passed over.
   */
  public static @Nullable UuBlock find(Bytes text, long from, Budget budget) {
    return search(text, from, budget, true);
  }

  private static @Nullable UuBlock search(Bytes text, long from, Budget budget, boolean needsBody) {
    LineReader line = LineReader.heads(text.slice(from), budget, UuHeader.LONGEST_LINE);
    UuBlock candidate = null;
    for (long number = 0; line.next(); number++) {
      if (candidate != null && startsBody(line, candidate.header.base64())) {
        return candidate;
      }
      budget.step(2);
      UuHeader header = UuHeader.parse(line);
      if (header != null) {
        budget.step(line.length());
        candidate = new UuBlock(header, from + line.offset(), from + line.nextOffset(), number);
        if (!needsBody) {
          return candidate;
        }
      } else if (candidate != null && UuLines.trimmedLength(line) > 0) {
        candidate = null;
      }
    }
    return null;
  }

  private static boolean startsBody(LineReader line, boolean base64) {
    return UuLines.isEnd(line, base64) || UuLines.mightBeBody(line, base64);
  }

  /** Decodes the body. The result's offset is one in the text, and its lines follow the header. */
  public Decoded decode(Bytes text, Budget budget) {
    return UuDecoder.decodeBody(text, bodyStart, header.base64(), budget);
  }
}
