package org.safeshar.input;

import java.nio.charset.StandardCharsets;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;

/** Guesses from an input, or from its first bytes, whether it is worth reading. */
public final class Sniffer {
  private static final int LONGEST_HEAD = 64 << 10;

  private Sniffer() {}

  /** Returns whether the bytes show a sign of an archive, or of a wrapper that could hide one. */
  public static boolean mightHoldArchive(byte[] prefix) {
    return isOpaque(prefix) || firstLine(prefix, Sniffer::isSign) != null;
  }

  /**
   * Returns whether the bytes begin with a shell archive that says what it is, after at most a
   * message header and prose. An ordinary script, a patch or a wrapped archive does not count.
   */
  public static boolean isPlainlyArchive(byte[] prefix) {
    String line = isOpaque(prefix) ? null : firstLine(prefix, Sniffer::settlesType);
    if (line == null || WrapperSigns.opensMarkup(line)) {
      return false;
    }
    return ShellLine.of(line).speaksOfArchive() || ShellLine.hasArchiversMark(line);
  }

  private static boolean isOpaque(byte[] prefix) {
    return Unwrapper.isOpaque(Bytes.of(prefix));
  }

  private static boolean isSign(String line) {
    String inner = WrapperSigns.withoutLead(line);
    return ShellLine.of(line).showsArchive()
        || ShellLine.of(inner).showsArchive()
        || (line.contains("#") && ShellLine.mentionsArchive(line))
        || WrapperSigns.hidesContent(inner);
  }

  // ": #" is a comment that was quoted with a colon.
  private static boolean settlesType(String line) {
    ShellLine.Kind kind = ShellLine.of(line).kind();
    return (kind == ShellLine.Kind.BANNER && !line.startsWith(": #"))
        || kind == ShellLine.Kind.HERE_DOCUMENT
        || WrapperSigns.opensMarkup(line);
  }

  /** Looks at the start of one line at a time, so that a large input costs no copy. */
  private static @Nullable String firstLine(byte[] bytes, Predicate<String> wanted) {
    int start = Bytes.of(bytes).startsWith("\u00ef\u00bb\u00bf", 0) ? 3 : 0;
    for (int end = start; start < bytes.length; start = ++end) {
      while (end < bytes.length && bytes[end] != '\n' && bytes[end] != '\r') {
        end++;
      }
      int length = Math.min(end - start, LONGEST_HEAD);
      String line = new String(bytes, start, length, StandardCharsets.ISO_8859_1);
      if (wanted.test(line)) {
        return line;
      }
    }
    return null;
  }
}
