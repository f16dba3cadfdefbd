package org.safeshar.codec;

import org.safeshar.bytes.Bytes;

/**
 * The result of decoding text.
 *
 * @param bytes what was decoded
 * @param ending why decoding stopped
 * @param end the offset in the input of the first byte that was not used: after the end line, or at
 *     the line that does not belong
 * @param lines how many lines were used, so that a line at fault is number {@code lines + 1}
 * @param paddedLine the first line, from 1, whose missing last character may be damage and was
 *     taken for a lost blank, or 0
 */
public record Decoded(Bytes bytes, Ending ending, long end, long lines, long paddedLine) {
  /** What to say of the padded line. */
  public static final String PADDED =
      "a line is one character short, which was taken for a lost blank; it may be damage";

  /** A result that rests on no guess. */
  public Decoded(Bytes bytes, Ending ending, long end, long lines) {
    this(bytes, ending, end, lines, 0);
  }
}
