package org.safeshar.output.pending;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256 in lower-case hexadecimal, which names everything in the store. */
public final class Digests {
  private static final int LENGTH = 64;

  private Digests() {}

  /** Returns the digest of what a stream holds, and closes it. */
  public static String of(InputStream content) throws IOException {
    try (content) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      content.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  static boolean isDigest(String text) {
    return text.length() == LENGTH
        && text.chars().allMatch(c -> "0123456789abcdef".indexOf(c) >= 0);
  }
}
