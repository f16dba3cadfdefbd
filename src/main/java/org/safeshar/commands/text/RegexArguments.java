package org.safeshar.commands.text;

import org.safeshar.commands.Invocation;
import org.safeshar.commands.UsageException;
import org.safeshar.pattern.Cursor;
import org.safeshar.pattern.PatternException;
import org.safeshar.pattern.Regex;

/** What the utilities share in getting from their arguments to a {@link Regex}. */
public final class RegexArguments {
  private RegexArguments() {}

  /**
   * Compiles a pattern, or finds it in the job's cache.
   *
   * @throws UsageException with status 2 if it is malformed
   */
  public static Regex compile(Invocation call, String pattern, int flags) {
    call.budget().scan(pattern.length());
    try {
      return call.cache()
          .get(
              Regex.class,
              (char) flags + pattern,
              () -> Regex.compile(pattern, flags, call.budget()));
    } catch (PatternException e) {
      throw new UsageException(2, e.getMessage());
    }
  }

  /** Rewrites the escapes that sed and awk add to POSIX's patterns, such as {@code \t}. */
  public static String decodeEscapes(String pattern, Escapes escapes) {
    if (pattern.indexOf('\\') < 0) {
      return pattern;
    }
    StringBuilder out = new StringBuilder();
    for (Cursor in = new Cursor(pattern); !in.atEnd(); ) {
      if (in.sees("[")) {
        copyBracket(in, escapes, out);
      } else if (!in.sees("\\")) {
        out.append((char) in.next());
      } else if (escapes == Escapes.AWK && in.take("\\y")) {
        out.append("\\b");
      } else if (!copyEscape(in, escapes, "[[.", ".]]", out)) {
        out.append((char) in.next());
        if (!in.atEnd()) {
          out.append((char) in.next());
        }
      }
    }
    return out.toString();
  }

  /** Returns the bracket expression at the cursor as it is written, and moves past it. */
  public static String takeBracket(Cursor in, Escapes escapes) {
    int start = in.position();
    copyBracket(in, escapes, new StringBuilder());
    return in.text().substring(start, in.position());
  }

  private static void copyBracket(Cursor in, Escapes escapes, StringBuilder out) {
    out.append((char) in.next()).append(in.take("^") ? "^" : "").append(in.take("]") ? "]" : "");
    while (!in.atEnd() && !in.sees("]")) {
      if (in.sees("[:") || in.sees("[.") || in.sees("[=")) {
        int close = in.text().indexOf(in.text().charAt(in.position() + 1) + "]", in.position() + 2);
        int end = close < 0 ? in.text().length() : close + 2;
        out.append(in.text(), in.position(), end);
        in.moveTo(end);
      } else if (!in.sees("\\")) {
        out.append((char) in.next());
      } else if (!copyEscape(in, escapes, "[.", ".]", out)) {
        in.next();
        // Only in awk does a backslash quote inside brackets.
        out.append("[.")
            .append(escapes == Escapes.AWK ? (char) (in.next() & 0xFF) : '\\')
            .append(".]");
      }
    }
    out.append(in.take("]") ? "]" : "");
  }

  // A collating symbol spells any byte, in either syntax, without making it an operator.
  private static boolean copyEscape(
      Cursor in, Escapes escapes, String open, String close, StringBuilder out) {
    Escapes.Escape escape = escapes.at(in.text(), in.position());
    if (escape == null) {
      return false;
    }
    out.append(open).append(escape.value()).append(close);
    in.moveTo(escape.end());
    return true;
  }
}
