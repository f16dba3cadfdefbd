package org.safeshar.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;

/** SHA-256 digests, spelled in lower-case hexadecimal. */
public final class Sha256 {
  private static final int LENGTH = 64;

  private Sha256() {}

  /** Returns a digest of no bytes yet. */
  public static MessageDigest start() {
    return DigestAhead.start("SHA-256");
  }

  /** Returns the digest of what a stream holds, and closes it. */
  public static String of(InputStream content) throws IOException {
    try (content) {
      MessageDigest digest = start();
      content.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
      return HexFormat.of().formatHex(digest.digest());
    }
  }

  /** Returns whether a text is spelled as a digest is. */
  public static boolean isDigest(String text) {
    return text.length() == LENGTH
        && text.chars().allMatch(c -> "0123456789abcdef".indexOf(c) >= 0);
  }
}
