package org.safeshar.bytes;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Inside the interpreter a string holds one byte in each character. This converts at the edge. */
public final class Latin1 {
  private static final int LONGEST_QUOTED = 200;

  private Latin1() {}

  /** Returns the text that the bytes spell as UTF-8, or null if they are not valid UTF-8. */
  public static @Nullable String decodeUtf8(String raw) {
    byte[] bytes = raw.getBytes(StandardCharsets.ISO_8859_1);
    String text = new String(bytes, StandardCharsets.UTF_8);
    return Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes) ? text : null;
  }

  /** Returns the text that the bytes spell: UTF-8 where that is valid, and otherwise Latin-1. */
  public static String decode(String raw) {
    String text = decodeUtf8(raw);
    return text == null ? raw : text;
  }

  /** Returns the UTF-8 bytes of a text, one in each character. */
  public static String encode(String text) {
    return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
  }

  /** Returns the bytes as text for a message: decoded, shortened and in quotes. */
  public static String quote(String raw) {
    boolean cut = raw.length() > LONGEST_QUOTED;
    return "'" + decode(cut ? raw.substring(0, LONGEST_QUOTED) : raw) + (cut ? "...'" : "'");
  }
}
