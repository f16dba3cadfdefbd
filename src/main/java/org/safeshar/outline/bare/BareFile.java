package org.safeshar.outline.bare;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.codec.Ending;
import org.safeshar.codec.UuHeader;
import org.safeshar.codec.UuTrailer;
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
 * @param padded where a line was padded that may be damaged, if one was
 * @param trailer what follows its end line
 */
public record BareFile(
    UuHeader header,
    Bytes bytes,
    Ending ending,
    int pieces,
    Location place,
    Location stop,
    @Nullable Location padded,
    UuTrailer trailer) {}
