package org.safeshar.outline;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.safeshar.bytes.Bytes;
import org.safeshar.input.LineSigns;
import org.safeshar.input.Magic;
import org.safeshar.input.PayloadSkipper;

/** Guesses from the first bytes of an input whether it is worth reading. */
public final class Sniffer {
  private static final int LONGEST_PREFIX = 1 << 20;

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

  private static List<String> linesOf(byte[] prefix) {
    int length = Math.min(prefix.length, LONGEST_PREFIX);
    String text = new String(prefix, 0, length, StandardCharsets.ISO_8859_1);
    return text.substring(text.startsWith("\u00ef\u00bb\u00bf") ? 3 : 0).lines().toList();
  }
}
