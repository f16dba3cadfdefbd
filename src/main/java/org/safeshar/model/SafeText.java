package org.safeshar.model;

/** Makes text from an archive harmless to show. */
public final class SafeText {
  private SafeText() {}

  /**
   * Returns the text with control characters, line breaks, bidirectional overrides and other
   * invisible format characters written as visible escapes. Escaping twice changes nothing more.
   */
  public static String escape(String text) {
    int first = 0;
    while (first < text.length() && text.charAt(first) >= ' ' && text.charAt(first) <= '~') {
      first++;
    }
    if (first == text.length()) {
      return text;
    }
    StringBuilder safe = new StringBuilder().append(text, 0, first);
    for (int i = first; i < text.length(); ) {
      int codePoint = text.codePointAt(i);
      i += Character.charCount(codePoint);
      if (isVisible(codePoint)) {
        safe.appendCodePoint(codePoint);
      } else {
        safe.append(escapeOf(codePoint));
      }
    }
    return safe.toString();
  }

  private static boolean isVisible(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      default -> (codePoint & 0xFFFE) != 0xFFFE;
    };
  }

  private static String escapeOf(int codePoint) {
    String hex = Integer.toHexString(codePoint);
    return switch (codePoint) {
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      default -> codePoint > 0xFF ? "\\u{" + hex + "}" : (codePoint < 0x10 ? "\\x0" : "\\x") + hex;
    };
  }
}
