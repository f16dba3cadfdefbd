package org.safeshar.create;

import java.security.MessageDigest;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Sha256;

/** The size and SHA-256 digest of some bytes. */
final class Tally {
  private final MessageDigest digest = Sha256.start();
  private long size;
  private @Nullable String hex;

  Tally add(byte[] data, int from, int to) {
    digest.update(data, from, to - from);
    size += to - from;
    return this;
  }

  long size() {
    return size;
  }

  /** Ends the tally and returns the digest. */
  String hex() {
    if (hex == null) {
      hex = HexFormat.of().formatHex(digest.digest());
    }
    return hex;
  }

  /** Ends the tally and returns it as the arguments of the script's checks. */
  String words() {
    return size + " " + hex();
  }
}
