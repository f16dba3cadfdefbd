package org.safeshar.commands.sed;

import org.safeshar.bytes.Ascii;
import org.safeshar.commands.text.Escapes;
import org.safeshar.pattern.Cursor;
import org.safeshar.pattern.Matcher;

/** The right-hand side of sed's {@code s}, with GNU's escapes that change letter case. */
final class Replacement {
  // The template has a char for each byte, and these above the bytes for everything else.
  private static final int GROUP = 0x100;
  private static final int CONVERSION = 0x200;

  private final String template;
  private int highestGroup;

  Replacement(String source) {
    StringBuilder parsed = new StringBuilder();
    for (Cursor in = new Cursor(source); !in.atEnd(); ) {
      parsed.append((char) parseElement(in));
    }
    template = parsed.toString();
  }

  private int parseElement(Cursor in) {
    int c = in.next();
    if (c != '\\' || in.atEnd()) {
      return c == '&' ? GROUP : c;
    }
    Escapes.Escape escape = Escapes.SED.at(in.text(), in.position() - 1);
    if (escape != null) {
      in.moveTo(escape.end());
      return escape.value();
    }
    if (Ascii.isDigit(in.peek())) {
      highestGroup = Math.max(highestGroup, in.peek() - '0');
      return GROUP + in.next() - '0';
    }
    return in.seesAny("LUluE") ? CONVERSION + in.next() : in.next();
  }

  int highestGroup() {
    return highestGroup;
  }

  int length() {
    return template.length();
  }

  boolean isJustFirstGroup() {
    return template.length() == 1 && template.charAt(0) == GROUP + 1;
  }

  /** Appends the replacement for the match just found in a text. */
  void expand(Matcher match, int groups, byte[] text, SedSpace out) {
    int lasting = 'E';
    int once = 'E';
    for (int i = 0; i < template.length(); i++) {
      int element = template.charAt(i);
      int start = out.length();
      if (element == CONVERSION + 'l' || element == CONVERSION + 'u') {
        once = Ascii.toUpper(element - CONVERSION);
      } else if (element >= CONVERSION) {
        lasting = element - CONVERSION;
      } else if (element < GROUP) {
        out.append(element);
      } else if (element - GROUP <= groups && match.start(element - GROUP) >= 0) {
        out.append(text, match.start(element - GROUP), match.end(element - GROUP));
      }
      if (out.length() > start) {
        convert(out.array(), start, out.length(), lasting);
        convert(out.array(), start, start + 1, once);
        once = 'E';
      }
    }
  }

  private static void convert(byte[] array, int from, int to, int conversion) {
    for (int i = from; i < to && conversion != 'E'; i++) {
      array[i] = (byte) (conversion == 'U' ? Ascii.toUpper(array[i]) : Ascii.toLower(array[i]));
    }
  }
}
