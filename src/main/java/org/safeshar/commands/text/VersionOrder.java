package org.safeshar.commands.text;

import java.util.List;
import org.safeshar.bytes.Ascii;
import org.safeshar.pattern.Cursor;

/** The order of {@code sort -V}: Debian's for versions, with the suffixes of file names last. */
final class VersionOrder {
  private VersionOrder() {}

  static int compare(String left, String right) {
    int order = Integer.compare(rank(left), rank(right));
    if (order == 0) {
      order = compareVersions(withoutSuffixes(left), withoutSuffixes(right));
    }
    return order == 0 ? compareVersions(left, right) : order;
  }

  private static int rank(String name) {
    int special = List.of("", ".", "..").indexOf(name);
    return special >= 0 ? special : name.startsWith(".") ? 3 : 4;
  }

  /** A suffix is a dot, then a letter or a tilde, then any of those and digits. */
  private static String withoutSuffixes(String name) {
    int end = name.length();
    for (int i = end - 1; i > 0; i--) {
      char c = name.charAt(i);
      if (c == '.' && i + 1 < end && !Ascii.isDigit(name.charAt(i + 1))) {
        end = i;
      } else if (!Ascii.isLetter(c) && !Ascii.isDigit(c) && c != '~') {
        break;
      }
    }
    return name.substring(0, end);
  }

  private static int compareVersions(String leftText, String rightText) {
    Cursor left = new Cursor(leftText);
    Cursor right = new Cursor(rightText);
    int order = 0;
    while (order == 0 && !(left.atEnd() && right.atEnd())) {
      if (isText(left.peek()) || isText(right.peek())) {
        order = weight(left.next()) - weight(right.next());
      } else {
        left.takeWhile("0");
        right.takeWhile("0");
        String one = left.takeWhile(Ascii.DIGITS);
        String other = right.takeWhile(Ascii.DIGITS);
        order =
            one.length() == other.length() ? one.compareTo(other) : one.length() - other.length();
      }
    }
    return order;
  }

  private static boolean isText(int c) {
    return c != Cursor.END && !Ascii.isDigit(c);
  }

  private static int weight(int c) {
    if (!isText(c)) {
      return c == Cursor.END ? -1 : 0;
    }
    return c == '~' ? -2 : Ascii.isLetter(c) ? c : c + 256;
  }
}
