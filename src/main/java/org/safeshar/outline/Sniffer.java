package org.safeshar.outline;

import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.Locale;
import org.safeshar.bytes.Bytes;
import org.safeshar.input.LineSigns;
import org.safeshar.input.Magic;
import org.safeshar.input.PayloadSkipper;

/** Guesses from an input, or from its first bytes, whether it is worth reading. */
public final class Sniffer {
  private static final int LONGEST_HEAD = 64 << 10;

  private Sniffer() {}

  /** Returns whether the bytes show a sign of an archive, or of a wrapper that could hide one. */
  public static boolean mightHoldArchive(byte[] prefix) {
    if (Magic.isOpaque(Bytes.of(prefix))) {
      return true;
    }
    for (String line : linesOf(prefix)) {
      String inner = line.substring(LineSigns.leadOf(line));
      if (LineSigns.isStart(line)
          || LineSigns.isStart(inner)
          || (LineSigns.mentionsArchive(line) && line.contains("#"))
          || LineSigns.hidesContent(inner)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns whether the bytes begin with a shell archive that says what it is, after at most a
   * message header and prose. An ordinary script, a patch or a wrapped archive does not count.
   */
  public static boolean isPlainlyArchive(byte[] prefix) {
    if (Magic.isOpaque(Bytes.of(prefix))) {
      return false;
    }
    for (String line : linesOf(prefix)) {
      if (LineSigns.opensMarkup(line)) {
        return false;
      }
      if (LineSigns.announcesArchive(line) && !line.startsWith(": #") && isSelfDescription(line)) {
        return true;
      }
      if (PayloadSkipper.delimiterOf(line) != null) {
        return line.contains("s/^X//") || line.contains("SHAR_EOF");
      }
    }
    return false;
  }

  private static boolean isSelfDescription(String line) {
    return line.toLowerCase(Locale.ROOT).contains("this is");
  }

  /** Returns the start of every line, one at a time, so that a large input costs no copy. */
  private static Iterable<String> linesOf(byte[] bytes) {
    return () ->
        new Iterator<>() {
          private int start = Bytes.of(bytes).startsWith("\u00ef\u00bb\u00bf", 0) ? 3 : 0;

          @Override
          public boolean hasNext() {
            return start < bytes.length;
          }

          @Override
          public String next() {
            int end = start;
            while (end < bytes.length && bytes[end] != '\n' && bytes[end] != '\r') {
              end++;
            }
            int length = Math.min(end - start, LONGEST_HEAD);
            String line = new String(bytes, start, length, StandardCharsets.ISO_8859_1);
            start = end + 1;
            return line;
          }
        };
  }
}
