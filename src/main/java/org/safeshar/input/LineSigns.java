package org.safeshar.input;

import java.util.Locale;
import org.safeshar.bytes.Ascii;
import org.safeshar.codec.UuHeader;

/** Recognises, from one line alone, the signs that an archive or a wrapper begins there. */
public final class LineSigns {
  private static final int LONGEST_LEAD = 80;
  private static final int MOST_INITIALS = 12;
  private static final int UUENCODED_LINE = 61;

  private LineSigns() {}

  /** Returns whether the line is part of an archive that is not quoted or indented. */
  public static boolean isStart(String line) {
    return !line.isEmpty()
        && !Ascii.isBlank(line.charAt(0))
        && (isBanner(line) || isUuencoded(line) || PayloadSkipper.delimiterOf(line) != null);
  }

  static boolean isBanner(String line) {
    return namesShell(line) || announcesArchive(line);
  }

  /** Returns whether the line is {@code #!/bin/sh} or one of its kin. */
  static boolean namesShell(String line) {
    return line.startsWith("#!") && (line.contains("/sh") || line.strip().endsWith("sh"));
  }

  /** Returns whether the line is a comment such as "# This is a shell archive". */
  public static boolean announcesArchive(String line) {
    return (line.startsWith("#") || line.startsWith(":")) && mentionsArchive(line);
  }

  /** Returns whether the text speaks of a shell archive. */
  public static boolean mentionsArchive(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    return lower.contains("shell archive") || lower.contains("shar archive");
  }

  /** Returns whether a file's name has the suffix {@code .shar}, perhaps before others. */
  public static boolean isSharName(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    int suffix = lower.lastIndexOf(".shar");
    int after = suffix + ".shar".length();
    return suffix >= 0
        && lower.indexOf('/', suffix) < 0
        && (after == lower.length() || !Ascii.isLetter(lower.charAt(after)));
  }

  /** Returns whether the line begins a uuencoded block, or is a full line of one. */
  static boolean isUuencoded(String line) {
    if (!line.startsWith("M")) {
      return line.startsWith("begin") && UuHeader.parse(line) != null;
    }
    if (line.length() != UUENCODED_LINE && line.length() != UUENCODED_LINE + 1) {
      return false;
    }
    boolean punctuation = false;
    for (int i = 0; i < UUENCODED_LINE; i++) {
      char character = line.charAt(i);
      if (character < ' ' || character > '`') {
        return false;
      }
      punctuation =
          punctuation
              || (!Ascii.isUpper(character)
                  && !Ascii.isDigit(character)
                  && "#$%&*+;<=>@[\\]^_`".indexOf(character) >= 0);
    }
    // Without it, this is prose in capitals.
    return punctuation;
  }

  /** Returns whether the line opens a wrapper that would hide an archive from the other signs. */
  static boolean opensOpaqueWrapper(String line) {
    return startsWithIgnoringCase(line, "content-transfer-encoding:")
        || (startsWithIgnoringCase(line, "content-type:") && Header.isStructured(line))
        || Html.opensPre(line);
  }

  /** Returns whether the line says that what follows is encoded, marked up or compressed. */
  public static boolean hidesContent(String line) {
    if (startsWithIgnoringCase(line, "content-")) {
      return (opensOpaqueWrapper(line) && !line.toLowerCase(Locale.ROOT).endsWith("bit"))
          || line.strip().endsWith(":");
    }
    return Html.opensPre(line)
        || line.contains("&lt;&lt;")
        || line.startsWith(Mailbox.COMPRESSED_BATCH.strip());
  }

  /** Returns whether the line opens an HTML or Markdown block. */
  public static boolean opensMarkup(String line) {
    return Html.opensPre(line) || line.startsWith("```");
  }

  /** Returns how many characters of quoting and indentation the line begins with. */
  public static int leadOf(String line) {
    int initials = 0;
    while (initials < Math.min(line.length(), MOST_INITIALS)
        && Character.isLetter(line.charAt(initials))) {
      initials++;
    }
    // Some mailers put the author's initials before the mark.
    int lead = line.startsWith("> ", initials) && isCapitalised(line) ? initials : 0;
    while (lead < Math.min(line.length(), LONGEST_LEAD)
        && " \t>|:-".indexOf(line.charAt(lead)) >= 0
        && !line.startsWith(Pgp.BEGIN, lead)) {
      lead++;
    }
    return lead;
  }

  private static boolean isCapitalised(String line) {
    return Ascii.isUpper(line.charAt(0));
  }

  static boolean startsWithIgnoringCase(String line, String prefix) {
    return line.regionMatches(true, 0, prefix, 0, prefix.length());
  }
}
