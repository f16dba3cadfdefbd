package org.safeshar.input;

import java.util.Locale;
import org.safeshar.bytes.Ascii;

/** Recognises, from one line alone, the signs that a wrapper or a quotation begins there. */
final class WrapperSigns {
  private static final int LONGEST_LEAD = 80;
  private static final int MOST_INITIALS = 12;

  private WrapperSigns() {}

  /** Returns whether the line opens a wrapper that would hide an archive from the other signs. */
  static boolean opensOpaqueWrapper(String line) {
    return startsWithIgnoringCase(line, "content-transfer-encoding:")
        || (startsWithIgnoringCase(line, "content-type:") && Header.isStructured(line))
        || Html.opensPre(line);
  }

  /** Returns whether the line says that what follows is encoded, marked up or compressed. */
  static boolean hidesContent(String line) {
    if (startsWithIgnoringCase(line, "content-")) {
      return (opensOpaqueWrapper(line) && !line.toLowerCase(Locale.ROOT).endsWith("bit"))
          || line.strip().endsWith(":");
    }
    return Html.opensPre(line)
        || line.contains("&lt;&lt;")
        || line.startsWith(Mailbox.COMPRESSED_BATCH.strip());
  }

  /** Returns whether the line opens an HTML or Markdown block. */
  static boolean opensMarkup(String line) {
    return Html.opensPre(line) || line.startsWith("```");
  }

  /** Returns a line without its quoting and indentation. */
  static String withoutLead(String line) {
    return line.substring(leadOf(line));
  }

  /** Returns how many characters of quoting and indentation the line begins with. */
  static int leadOf(String line) {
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
