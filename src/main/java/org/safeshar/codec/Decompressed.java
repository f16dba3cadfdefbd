package org.safeshar.codec;

import java.util.List;
import org.safeshar.bytes.Bytes;

/**
 * The result of decompressing.
 *
 * @param bytes what came out, which is only the start of the data unless it is complete
 * @param ending why decompressing stopped
 * @param problem what is wrong, as words for a message; empty if it is complete
 * @param crcVerified whether it is complete, and every stream held a check value that was right
 * @param trailingGarbage whether something other than zeros follows the last stream
 * @param seams where sound streams end: all of them, or else the first thousands and the last
 */
public record Decompressed(
    Bytes bytes,
    Ending ending,
    String problem,
    boolean crcVerified,
    boolean trailingGarbage,
    List<Seam> seams) {
  /** The end of a stream, as an offset in the compressed bytes and one in what came out. */
  public record Seam(long input, long output) {}
}
