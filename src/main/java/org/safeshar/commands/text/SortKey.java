package org.safeshar.commands.text;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.pattern.Cursor;

/** One {@code -k} of sort: a part of the line, and how to compare it. */
final class SortKey {
  static final String MODIFIERS = "bdfhinrV";

  /** A field and a character in it, from 1. At a key's end, character 0 is the field's last. */
  private record Position(long field, long character, String modifiers) {
    static Position parse(Cursor in, int defaultCharacter) {
      long field = in.number(0);
      long character = in.take(".") ? in.number(-1) : defaultCharacter;
      String modifiers = in.takeWhile(MODIFIERS);
      if (in.seesAny("gMR")) {
        throw new UnsupportedException("the ordering " + (char) in.peek());
      }
      if (field == 0 || character < defaultCharacter) {
        throw invalid(in);
      }
      return new Position(field, character, modifiers);
    }
  }

  /** How many plain comparisons one by this key is worth. */
  final int cost;

  private final Position start;
  private final @Nullable Position end;
  private final int separator;
  private final boolean trimsStart;
  private final boolean trimsEnd;
  private final Comparator<String> ordering;
  private final boolean reversed;
  private final boolean folds;
  private final boolean dictionary;
  private final boolean printable;

  /** The global modifiers apply if the key has none. Without a separator, -1, blanks separate. */
  SortKey(String definition, String global, int separator) {
    Cursor in = new Cursor(definition);
    start = Position.parse(in, 1);
    end = in.take(",") ? Position.parse(in, 0) : null;
    if (!in.atEnd()) {
      throw invalid(in);
    }
    this.separator = separator;
    String atEnd = end == null ? "" : end.modifiers();
    String own = start.modifiers() + atEnd;
    String all = own.isEmpty() ? global : own;
    trimsStart = (own.isEmpty() ? global : start.modifiers()).contains("b");
    trimsEnd = (own.isEmpty() ? global : atEnd).contains("b");
    if (all.contains("V")) {
      ordering = VersionOrder::compare;
    } else if (all.contains("h")) {
      ordering = Comparator.comparingInt(SortKey::magnitude).thenComparing(SortKey::compareNumbers);
    } else {
      ordering = all.contains("n") ? SortKey::compareNumbers : String::compareTo;
    }
    cost = all.contains("V") || all.contains("h") ? 2 : 1;
    reversed = all.contains("r");
    folds = all.contains("f");
    dictionary = all.contains("d");
    printable = all.contains("i");
  }

  private static UsageException invalid(Cursor in) {
    return new UsageException(2, "invalid field specification '" + in.text() + "'");
  }

  int compare(String leftLine, String rightLine) {
    String left = extract(leftLine);
    String right = extract(rightLine);
    int order = ordering.compare(left, right);
    return reversed ? -order : order;
  }

  private String extract(String line) {
    long from = fieldStart(line, start.field(), trimsStart) + start.character() - 1;
    long to = line.length();
    if (end != null && end.character() == 0) {
      to = fieldEnd(line, fieldStart(line, end.field(), false));
    } else if (end != null) {
      to = Math.min(to, fieldStart(line, end.field(), trimsEnd) + end.character());
    }
    String key = from < to ? line.substring((int) from, (int) to) : "";
    return folds || dictionary || printable ? simplify(key) : key;
  }

  private int fieldStart(String line, long field, boolean trim) {
    int position = 0;
    for (long passed = 1; passed < field && position < line.length(); passed++) {
      position = Math.min(line.length(), fieldEnd(line, position) + (separator < 0 ? 0 : 1));
    }
    return trim ? skip(line, position, true) : position;
  }

  private int fieldEnd(String line, int from) {
    if (separator < 0) {
      return skip(line, skip(line, from, true), false);
    }
    int found = line.indexOf(separator, from);
    return found < 0 ? line.length() : found;
  }

  private static int skip(String line, int from, boolean blanks) {
    int position = from;
    while (position < line.length() && Ascii.isBlank(line.charAt(position)) == blanks) {
      position++;
    }
    return position;
  }

  private String simplify(String key) {
    StringBuilder kept = new StringBuilder(key.length());
    for (int i = 0; i < key.length(); i++) {
      char c = key.charAt(i);
      boolean counts =
          dictionary
              ? Ascii.isLetter(c) || Ascii.isDigit(c) || Ascii.isBlank(c)
              : !printable || (c >= ' ' && c <= '~');
      if (counts) {
        kept.append(folds ? (char) Ascii.toUpper(c) : c);
      }
    }
    return kept.toString();
  }

  /** A number of any length, without leading or trailing zeros. */
  private record Numeral(int sign, String whole, String fraction) {
    static Numeral parse(String key) {
      Cursor in = new Cursor(key);
      in.takeWhile(" \t");
      int sign = in.take("-") ? -1 : 1;
      in.takeWhile("0");
      String whole = in.takeWhile("0123456789");
      String fraction = in.take(".") ? Ascii.stripEnd(in.takeWhile(Ascii.DIGITS), "0") : "";
      return new Numeral((whole + fraction).isEmpty() ? 0 : sign, whole, fraction);
    }
  }

  /** Ranks the unit behind a number, as in {@code 2K}. */
  private static int magnitude(String key) {
    int end = Ascii.skip(key, 0, " \t-." + Ascii.DIGITS);
    int unit =
        end == key.length()
            ? -1
            : "KMGTPEZY".indexOf(key.charAt(end) == 'k' ? 'K' : key.charAt(end));
    return Numeral.parse(key).sign() * (unit + 1);
  }

  private static int compareNumbers(String leftKey, String rightKey) {
    Numeral left = Numeral.parse(leftKey);
    Numeral right = Numeral.parse(rightKey);
    if (left.sign() != right.sign()) {
      return left.sign() - right.sign();
    }
    int order = left.whole().length() - right.whole().length();
    order = order == 0 ? left.whole().compareTo(right.whole()) : order;
    return left.sign() * (order == 0 ? left.fraction().compareTo(right.fraction()) : order);
  }
}
