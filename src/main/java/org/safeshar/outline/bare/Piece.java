package org.safeshar.outline.bare;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.codec.Decoded;
import org.safeshar.codec.UuHeader;
import org.safeshar.codec.UuTrailer;
import org.safeshar.model.Location;

/**
 * A uuencoded block, or as much of one as stands together in a text.
 *
 * @param header the {@code begin} line, if the piece starts the block
 * @param body the encoded lines, with the end line if there is one
 * @param base64 whether they are base64 rather than classic
 * @param closed whether the piece ends the block
 * @param certain whether it is too regular to be prose
 * @param decoded the block, if it is whole
 * @param trailer what follows the end line
 * @param start the offset of its first line in the document
 * @param end the offset after it
 * @param place where its first line is
 */
public record Piece(
    @Nullable UuHeader header,
    Bytes body,
    boolean base64,
    boolean closed,
    boolean certain,
    @Nullable Decoded decoded,
    UuTrailer trailer,
    long start,
    long end,
    Location place) {
  /** Returns whether the piece needs no other. */
  public boolean isWhole() {
    return header != null && closed;
  }
}
