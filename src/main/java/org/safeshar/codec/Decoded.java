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
 */
public record Decoded(Bytes bytes, Ending ending, long end, long lines) {}
