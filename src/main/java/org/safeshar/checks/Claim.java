package org.safeshar.checks;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.model.Measure;

/**
 * What a line of text says about a file.
 *
 * @param names what the file may be called, the likeliest first
 */
record Claim(List<String> names, Measure measure, long amount) {
  private static final int LONGEST_NUMBER = 15;
  private static final int MOST_WORDS_IN_A_NAME = 6;
  private static final int MODE_LENGTH = 10;
  private static final String AS_SENT = "(as sent)";
  private static final String MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec ";

  /** Reads a printed line: {@code x - README (2690 characters)}, or an {@code ls -l} as sent. */
  static List<Claim> inMessage(String line) {
    String text = line.strip();
    if (text.endsWith(AS_SENT)) {
      return inListing(text.substring(0, text.length() - AS_SENT.length()));
    }
    // The amounts end the line and follow the name at once, as they don't in a sentence.
    List<Claim> claims = new ArrayList<>();
    int end = text.length();
    while (true) {
      int unitEnd = Ascii.skipBack(text, end, " \t()[],.;");
      int unitStart = Ascii.skipBack(text, unitEnd, "abcdefghijklmnopqrstuvwxyz");
      int numberEnd = Ascii.skipBack(text, unitStart, " ");
      int numberStart = Ascii.skipBack(text, numberEnd, "0123456789");
      Measure measure = measureOf(text.substring(unitStart, unitEnd));
      long amount = amountOf(text.substring(numberStart, numberEnd));
      if (measure == null
          || amount < 0
          || Ascii.skipBack(text, numberStart, " \t([") == numberStart) {
        break;
      }
      claims.add(new Claim(List.of(), measure, amount));
      end = numberStart;
    }
    if (!claims.isEmpty()) {
      List<String> names = namesEnding(text.substring(0, end));
      for (int i = 0; i < claims.size(); i++) {
        claims.set(i, new Claim(names, claims.get(i).measure, claims.get(i).amount));
      }
    }
    return claims;
  }

  /** Reads a row of GNU's table of contents, or of {@code ls -l}. */
  static List<Claim> inListing(String line) {
    List<String> words = Readout.split(line);
    if (words.size() < 3) {
      return List.of();
    }
    if (isFileMode(words.get(1))) {
      return sized(line, words, 0, 2);
    }
    // The group may be absent, so the size is found by the date that follows it.
    for (int month = 4; month <= 5 && isFileMode(words.get(0)); month++) {
      if (month + 3 < words.size()
          && words.get(month).length() == 3
          && MONTHS.contains(words.get(month) + " ")) {
        return sized(line, words, month - 1, month + 3);
      }
    }
    return List.of();
  }

  private static List<Claim> sized(String line, List<String> words, int sizeWord, int nameWord) {
    int start = 0;
    for (String word : words.subList(0, nameWord)) {
      start = line.indexOf(word, start) + word.length();
    }
    long size = amountOf(words.get(sizeWord));
    List<String> name = List.of(plain(line.substring(start).strip()));
    return size < 0 ? List.of() : List.of(new Claim(name, Measure.BYTES, size));
  }

  private static boolean isFileMode(String word) {
    return word.length() == MODE_LENGTH
        && word.charAt(0) == '-'
        && Ascii.skipBack(word, MODE_LENGTH, "-rwxsStT") == 0;
  }

  private static @Nullable Measure measureOf(String unit) {
    return switch (unit) {
      case "characters", "character", "chars", "char", "bytes", "byte" -> Measure.BYTES;
      case "lines", "line" -> Measure.LINES;
      case "words", "word" -> Measure.WORDS;
      default -> null;
    };
  }

  private static long amountOf(String word) {
    return Ascii.isNumber(word) && word.length() <= LONGEST_NUMBER ? Long.parseLong(word) : -1;
  }

  /** Returns the names that a text may end in: of several words first, since a name may be so. */
  private static List<String> namesEnding(String text) {
    int end = Ascii.skipBack(text, text.length(), " \t([,:");
    for (String filler : List.of("(text", "(binary", "(text)", "(binary)", " -", " --", "...")) {
      if (text.startsWith(filler, end - filler.length())) {
        end = Ascii.skipBack(text, end - filler.length(), " \t");
      }
    }
    end = Ascii.skipBack(text, end, "\"'");
    List<String> names = new ArrayList<>();
    for (int i = end - 1; i >= 0 && names.size() < MOST_WORDS_IN_A_NAME; i--) {
      if (i == 0 || " \t\"'`".indexOf(text.charAt(i - 1)) >= 0) {
        names.add(0, plain(text.substring(i, end)));
      }
    }
    return names;
  }

  /** Returns a name as the workspace spells it. */
  static String plain(String name) {
    int start = 0;
    while (name.startsWith("./", start)) {
      start += 2;
    }
    return name.substring(start, Math.max(start, Ascii.skipBack(name, name.length(), "/")));
  }
}
