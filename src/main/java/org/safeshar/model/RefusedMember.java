package org.safeshar.model;

import org.jspecify.annotations.Nullable;

/**
 * Something that an archive holds and that is not delivered, as the archive states it. The texts
 * are safe to print, and may be shortened.
 *
 * @param path its name; for a folder, all that is below it is refused too
 * @param type its type, or null for a device, a FIFO or a socket
 * @param size the length of a file in bytes, and otherwise 0
 * @param statedMode the twelve mode bits
 * @param owner {@code user/group}, if it is stated
 * @param linkTarget what a symbolic or hard link leads to
 * @param reason the code of the finding that says why
 */
public record RefusedMember(
    String path,
    Entry.@Nullable Type type,
    long size,
    int statedMode,
    @Nullable String owner,
    @Nullable String linkTarget,
    FindingCode reason) {}
