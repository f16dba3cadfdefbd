package org.safeshar.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.safeshar.bytes.Ascii;

/** Tells the names in a list of contents from its other columns, such as lengths and dates. */
final class ContentsRows {
  private static final String NAME_TITLES = " name file filename files path pathname ";
  private static final String UNITS =
      " b k kb bytes byte chars characters lines line words total file files ";
  private static final String OTHER_TITLES =
      " length len size mode date time modified owner type sum checksum crc md5 part description ";
  private static final String MONTHS = " jan feb mar apr may jun jul aug sep oct nov dec ";

  private ContentsRows() {}

  /** Returns whether the words are the titles of columns, as in "length name". */
  static boolean isHeading(List<String> words) {
    boolean named = false;
    for (String word : words) {
      if (isIn(NAME_TITLES, word)) {
        named = true;
      } else if (!isIn(UNITS, word) && !isIn(OTHER_TITLES, word)) {
        return false;
      }
    }
    return words.size() > 1 && named;
  }

  /**
   * Returns the names in a row, up to a remark such as "(empty)" or "- the manual".
   *
   * @param titles the heading above the row, which may be empty
   */
  static List<String> namesIn(List<String> row, List<String> titles) {
    List<String> names = new ArrayList<>();
    boolean measured = false;
    for (int i = 0; i < row.size(); i++) {
      String word = row.get(i);
      if (isAmount(word) || isMode(word) || isPartOfAmount(row, i)) {
        measured = true;
      } else if ("([-=#".indexOf(word.charAt(0)) >= 0) {
        break;
      } else {
        names.add(word);
      }
    }
    if (names.isEmpty() || (titles.isEmpty() && !measured)) {
      return names;
    }
    // A row of a table has one name. Any other words describe the file, or its owner and type.
    boolean last = titles.size() > 2 && isIn(NAME_TITLES, titles.get(titles.size() - 1));
    return List.of(names.get(last ? names.size() - 1 : 0));
  }

  // A length, a date or a time.
  private static boolean isAmount(String word) {
    int end = Ascii.skip(word, 0, Ascii.DIGITS + ",.:/-");
    return Ascii.isDigit(word.charAt(0))
        && (end == word.length() || (!word.contains(".") && isIn(UNITS, word.substring(end))));
  }

  private static boolean isMode(String word) {
    return word.length() == "-rw-r--r--".length()
        && word.contains("r")
        && Ascii.skip(word, 0, "-dlrwxsStT") == word.length();
  }

  private static boolean isPartOfAmount(List<String> row, int at) {
    return (at > 0 && isIn(UNITS, row.get(at)) && isAmount(row.get(at - 1)))
        || (at + 1 < row.size() && isIn(MONTHS, row.get(at)) && isAmount(row.get(at + 1)));
  }

  private static boolean isIn(String list, String word) {
    String bare = word.substring(Ascii.skip(word, 0, "("));
    return list.contains(" " + Ascii.stripEnd(bare, "):,").toLowerCase(Locale.ROOT) + " ");
  }
}
