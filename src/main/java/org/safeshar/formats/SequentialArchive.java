package org.safeshar.formats;

import org.safeshar.bytes.Bytes;

/** An archive that is read from front to back, and so can be listed while it is decompressed. */
abstract class SequentialArchive extends Archive {
  /** No such format needs more to be recognised. */
  static final int HEAD = 4400;

  SequentialArchive(String... magics) {
    super(magics);
  }

  /** Returns whether the archive that starts so can be listed without reading its members. */
  boolean canListOnce(Bytes head) {
    return true;
  }

  /** Reads the archive that starts at an offset of a tape. */
  abstract Listing list(Tape tape, long start, MemberList list);

  @Override
  final Listing list(Bytes bytes, MemberList list) {
    return list(Tape.of(bytes, list.budget), 0, list);
  }
}
