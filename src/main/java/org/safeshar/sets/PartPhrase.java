package org.safeshar.sets;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;

/**
 * Words that number a part, such as "Part02/05", "kit 2 (of 5)" or "[2/5]".
 *
 * @param number the part's number
 * @param total how many parts there are, or 0 if that is not said
 * @param named whether a word such as "part" stands before the number
 * @param start where the words start
 * @param end where they end
 */
record PartPhrase(int number, int total, boolean named, int start, int end) {
  private static final List<String> WORDS =
      List.of("part", "archive", "kit", "shar", "piece", "section");
  private static final int MOST_DIGITS = 6;

  /** Returns the phrases in a short text in lower case. */
  static List<PartPhrase> findAll(String text) {
    List<PartPhrase> phrases = new ArrayList<>();
    for (int at = 0; at < text.length(); ) {
      if (!Ascii.isDigit(text.charAt(at))) {
        at++;
        continue;
      }
      int end = Ascii.skip(text, at, Ascii.DIGITS);
      PartPhrase phrase = read(text, at, end);
      if (phrase != null) {
        phrases.add(phrase);
      }
      at = phrase != null ? phrase.end : end;
    }
    return phrases;
  }

  /** Returns the value of a text that is a part's number and nothing else, or -1. */
  static int numberOf(String text) {
    boolean digits = !text.isEmpty() && Ascii.skip(text, 0, Ascii.DIGITS) == text.length();
    return digits && text.length() <= MOST_DIGITS ? Integer.parseInt(text) : -1;
  }

  private static @Nullable PartPhrase read(String text, int from, int to) {
    int number = numberOf(text.substring(from, to));
    if (number < 0 || continuesNumber(text, to)) {
      return null;
    }
    int word = startOfWord(text, from);
    int link = Ascii.skip(text, to, " (");
    int totalStart = Ascii.skip(text, link + lengthOfLink(text, link), " ");
    int end = Ascii.skip(text, totalStart, Ascii.DIGITS);
    boolean linked = lengthOfLink(text, link) > 0 && !continuesNumber(text, end);
    int total = linked ? numberOf(text.substring(totalStart, end)) : -1;
    if (word >= 0) {
      return new PartPhrase(number, Math.max(total, 0), true, word, total > 0 ? end : to);
    }
    // Without a word, "1/88" is a date unless it stands alone in brackets.
    boolean bracketed = isOneOf(text, from - 1, "([{<") && isOneOf(text, end, ")]}>");
    boolean spelled = !isOneOf(text, link, "/") && (from == 0 || isOneOf(text, from - 1, " ([#"));
    return total > 0 && number <= total && (bracketed || spelled) && !followsPatch(text, from)
        ? new PartPhrase(number, total, false, from, end)
        : null;
  }

  private static boolean followsPatch(String text, int at) {
    return text.startsWith("patch ", at - "patch ".length());
  }

  private static boolean continuesNumber(String text, int at) {
    return isOneOf(text, at, ".") && isOneOf(text, at + 1, "0123456789");
  }

  private static int lengthOfLink(String text, int at) {
    if (text.startsWith("out of", at)) {
      return "out of".length();
    }
    return text.startsWith("of", at) ? 2 : text.startsWith("/", at) ? 1 : 0;
  }

  private static int startOfWord(String text, int number) {
    int end = number;
    while (isOneOf(text, end - 1, " #:._-")) {
      end--;
    }
    for (String word : WORDS) {
      int start = end - word.length();
      if (text.startsWith(word, start)
          && (start == 0 || !Character.isLetter(text.charAt(start - 1)))) {
        return start;
      }
    }
    return -1;
  }

  private static boolean isOneOf(String text, int at, String characters) {
    return at >= 0 && at < text.length() && characters.indexOf(text.charAt(at)) >= 0;
  }
}
