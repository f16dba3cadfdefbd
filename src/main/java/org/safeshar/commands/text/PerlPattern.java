package org.safeshar.commands.text;

import org.safeshar.bytes.Ascii;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.pattern.Cursor;

/**
 * A pattern of {@code grep -P} that an extended one can stand for: with {@code \d}, {@code (?:},
 * {@code \K}, a look behind at its start and a look ahead at its end.
 *
 * @param extended the pattern, in which what is looked at is matched too
 * @param shownGroup the group that holds what Perl would match
 */
record PerlPattern(String extended, int shownGroup) {
  /**
   * Translates a pattern.
   *
   * @param exact whether the match is shown, so that it matters which of several Perl prefers
   */
  static PerlPattern of(String pattern, boolean exact) {
    Cursor in = new Cursor(pattern);
    Translator translator = new Translator(in, exact);
    String before = in.take("(?<=") ? translator.group() : "";
    int groupsBefore = translator.groups;
    String shown = translator.sequence();
    if (in.take("\\K")) {
      before += shown;
      groupsBefore = translator.groups;
      shown = translator.sequence();
    }
    String after = in.take("(?=") ? translator.group() : "";
    if (!in.atEnd()) {
      throw unsupported();
    }
    return new PerlPattern(before + "(" + shown + ")" + after, groupsBefore + 1);
  }

  private static UnsupportedException unsupported() {
    return new UnsupportedException("this Perl pattern");
  }

  private static final class Translator {
    private final Cursor in;
    private final boolean exact;
    private int groups;

    Translator(Cursor in, boolean exact) {
      this.in = in;
      this.exact = exact;
    }

    /** Translates the rest of a group that has been opened. */
    String group() {
      groups++;
      String inside = sequence();
      if (!in.take(")")) {
        throw unsupported();
      }
      return "(" + inside + ")";
    }

    String sequence() {
      StringBuilder out = new StringBuilder();
      int depth = 0;
      while (!in.atEnd() && !(depth == 0 && (in.sees(")") || in.sees("\\K") || in.sees("(?=")))) {
        if (in.take("(?:") || (!in.sees("(?") && in.take("("))) {
          groups++;
          depth++;
          out.append('(');
        } else if (in.take("[")) {
          bracket(out);
        } else if (in.take("\\")) {
          out.append(escape(in.next(), false));
        } else {
          int c = in.next();
          depth -= c == ')' ? 1 : 0;
          boolean lazyOrPossessive = "*+?}".indexOf(c) >= 0 && in.seesAny("?+");
          if (c == '(' || lazyOrPossessive || (c == '|' && exact)) {
            throw unsupported();
          }
          out.append((char) c);
        }
      }
      return out.toString();
    }

    private void bracket(StringBuilder out) {
      out.append(in.take("^") ? "[^" : "[").append(in.take("]") ? "]" : "");
      while (!in.atEnd() && !in.sees("]")) {
        if (in.sees("[:")) {
          out.append(in.takeUntil("]")).append(in.take("]") ? "]" : "");
        } else {
          out.append(in.take("\\") ? escape(in.next(), true) : Character.toString(in.next()));
        }
      }
      out.append(in.take("]") ? "]" : "");
    }

    private static String escape(int c, boolean inBracket) {
      String members =
          switch (c) {
            case 'd' -> "0-9";
            case 's' -> "[:space:]";
            case 'w' -> "[:alnum:]_";
            case 't' -> "\t";
            case 'r' -> "\r";
            default ->
                c < 0 || Ascii.isLetter(c) || Ascii.isDigit(c) ? null : "[." + (char) c + ".]";
          };
      if (members != null) {
        return inBracket ? members : "[" + members + "]";
      } else if (inBracket || "DSWbB".indexOf(c) < 0) {
        throw unsupported();
      }
      return c == 'D' ? "[^0-9]" : "\\" + (char) c;
    }
  }
}
