package org.safeshar.formats;

import org.safeshar.bytes.Bytes;

/**
 * Every kind of tar: V7, ustar, GNU and PAX. Readers disagree on odd archives, and scripts run GNU
 * tar, so this follows what that extracts; Commons Compress does not.
 */
final class Tar extends SequentialArchive {
  static final int BLOCK = 512;

  Tar() {
    super("ustar");
  }

  @Override
  int magicOffset() {
    return TarHeader.MAGIC;
  }

  // Goes by the header's checksum, since the oldest format has no magic number.
  @Override
  boolean startsAt(Bytes bytes, long offset) {
    return bytes.at(offset + BLOCK - 1) == 0
        && bytes.at(offset) > 0
        && TarHeader.mayHaveChecksum(bytes, offset)
        && new TarHeader(bytes.slice(offset, offset + BLOCK).toArray()).isSound();
  }

  @Override
  Listing list(Tape tape, long start, MemberList list) {
    return new TarReader(tape, start, list).readAll();
  }
}
