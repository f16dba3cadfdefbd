package org.safeshar.input;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.Latin1;

/** Decodes HTML character references: numeric ones, and the names that encoders use on text. */
final class Entities {
  private static final int LONGEST = 10;
  private static final int STEPS_PER_REFERENCE = 20;
  private static final int NO_BREAK_SPACE = 0xA0;
  private static final Map<String, Integer> NAMED = named();

  private Entities() {}

  private static Map<String, Integer> named() {
    Map<String, Integer> named = new HashMap<>();
    addRun(named, '\t', "Tab NewLine");
    addRun(named, '!', "excl quot num dollar percnt amp apos lpar rpar ast plus comma");
    addRun(named, '.', "period sol");
    addRun(named, ':', "colon semi lt equals gt quest commat");
    addRun(named, '[', "lsqb bsol rsqb Hat lowbar grave");
    addRun(named, '{', "lcub verbar rcub");
    addRun(
        named,
        NO_BREAK_SPACE,
        """
        nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg
        plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest
        Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute
        Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml
        Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc
        euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash
        ugrave uacute ucirc uuml yacute thorn yuml""");
    addRun(named, 0x2013, "ndash mdash");
    addRun(named, 0x2018, "lsquo rsquo sbquo");
    addRun(named, 0x201C, "ldquo rdquo bdquo");
    addRun(named, 0x2026, "hellip");
    addRun(named, 0x20AC, "euro");
    for (String name : List.of("quot", "amp", "lt", "gt")) {
      named.put(name.toUpperCase(Locale.ROOT), named.getOrDefault(name, -1));
    }
    return Map.copyOf(named);
  }

  private static void addRun(Map<String, Integer> named, int first, String names) {
    int codePoint = first;
    for (String name : names.replace('\n', ' ').split(" ", -1)) {
      named.put(name, codePoint++);
    }
  }

  /** Appends the reference at an offset as UTF-8, or else its ampersand. Returns where it ends. */
  static long decode(ByteWindow text, long ampersand, BytesBuilder out, Budget budget) {
    budget.step(STEPS_PER_REFERENCE);
    StringBuilder name = new StringBuilder();
    long at = ampersand + 1;
    while (at < text.length() && text.at(at) != ';' && name.length() < LONGEST) {
      name.append((char) text.at(at++));
    }
    int codePoint = text.at(at) == ';' ? codePointOf(name.toString()) : -1;
    if (!Character.isValidCodePoint(codePoint)) {
      out.append('&');
      return ampersand + 1;
    }
    // Pages use no-break spaces to keep indentation.
    out.append(codePoint == NO_BREAK_SPACE ? " " : Latin1.encode(Character.toString(codePoint)));
    return at + 1;
  }

  private static int codePointOf(String name) {
    if (!name.startsWith("#")) {
      return NAMED.getOrDefault(name, -1);
    }
    boolean hexadecimal = WrapperSigns.startsWithIgnoringCase(name, "#x");
    return (int) Numbers.parse(name.substring(hexadecimal ? 2 : 1), hexadecimal ? 16 : 10);
  }
}
