package org.safeshar.input.wrappers;

import java.nio.charset.StandardCharsets;

/** Guesses from the first bytes of an input whether it is worth reading. */
public final class Sniffer {
  private Sniffer() {}

  /** Returns whether the bytes show a sign of an archive, or of a wrapper that could hide one. */
  public static boolean mightHoldArchive(byte[] prefix) {
    String text = new String(prefix, StandardCharsets.ISO_8859_1);
    return text.contains("<<") || text.contains("begin ") || isPlainlyArchive(prefix);
  }

  /** Returns whether the bytes hold the banner of a shell archive, with nothing to undo first. */
  public static boolean isPlainlyArchive(byte[] prefix) {
    return new String(prefix, StandardCharsets.ISO_8859_1).contains("This is a shell archive");
  }
}
