package org.safeshar.outline.bare;

import org.safeshar.bytes.Bytes;
import org.safeshar.codec.Ending;
import org.safeshar.codec.UuHeader;
import org.safeshar.model.Location;

/**
 * A file decoded from one or more pieces.
 *
 * @param header its name and mode
 * @param bytes as much as could be decoded
 * @param ending whether that is all of it
 * @param pieces how many pieces were joined
 * @param place where its {@code begin} line is
 * @param stop where decoding stopped
 */
public record BareFile(
    UuHeader header, Bytes bytes, Ending ending, int pieces, Location place, Location stop) {}
