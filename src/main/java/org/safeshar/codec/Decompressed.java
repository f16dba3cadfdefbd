package org.safeshar.codec;

import org.safeshar.bytes.Bytes;

/**
 * The result of decompressing.
 *
 * @param bytes what came out, which is only the start of the data unless it is complete
 * @param ending why decompressing stopped
 * @param problem what is wrong, as words for a message; empty if it is complete
 * @param crcVerified whether it is complete, and every stream held a check value that was right
 * @param trailingGarbage whether something other than zeros follows the last stream
 */
public record Decompressed(
    Bytes bytes, Ending ending, String problem, boolean crcVerified, boolean trailingGarbage) {}
