package org.safeshar.formats;

import org.safeshar.bytes.Bytes;

/** PKWARE's format, which jar files have too, as Info-ZIP's unzip reads it. */
final class Zip extends Archive {
  static final String LOCAL = "PK\3\4";
  static final String EMPTY = "PK\5\6" + "\0".repeat(12);

  Zip() {
    super(LOCAL, EMPTY);
  }

  // The version that is needed, and the method, are small numbers.
  @Override
  boolean startsAt(Bytes bytes, long offset) {
    return super.startsAt(bytes, offset) && bytes.at(offset + 4) < 100 && bytes.at(offset + 9) <= 0;
  }

  @Override
  boolean isUnmistakableAt(Bytes bytes, long offset) {
    return true;
  }

  @Override
  Listing list(Bytes bytes, MemberList list) {
    return new ZipReader(bytes, list).readAll();
  }
}
