package org.safeshar.checks;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;

/** Reads the words and numbers in what measuring utilities print. */
final class Readout {
  private static final int SHORTEST_DIGEST = 32;
  private static final int LONGEST_VALUE = 128;

  private Readout() {}

  /** Returns the words between white space. */
  static List<String> split(String text) {
    List<String> words = new ArrayList<>();
    for (int start = 0; start < text.length(); start++) {
      int end = start;
      while (end < text.length() && text.charAt(end) > ' ') {
        end++;
      }
      if (end > start) {
        words.add(text.substring(start, end));
      }
      start = end;
    }
    return words;
  }

  /** Returns a number without its leading zeros, a digest in lower case, or else null. */
  static @Nullable String valueOf(String word) {
    // md5sum marks a line whose name it has escaped with a backslash.
    int start = word.startsWith("\\") ? 1 : 0;
    if (word.length() - start > LONGEST_VALUE) {
      return null;
    }
    if (word.length() >= SHORTEST_DIGEST) {
      for (int i = start; i < word.length(); i++) {
        if (!HexFormat.isHexDigit(word.charAt(i))) {
          return null;
        }
      }
      return word.substring(start).toLowerCase(Locale.ROOT);
    }
    if (!Ascii.isNumber(word)) {
      return null;
    }
    while (start < word.length() - 1 && word.charAt(start) == '0') {
      start++;
    }
    return word.substring(start);
  }

  /** Returns the glob for a regular expression that is only words, blanks and anchors, or null. */
  static @Nullable String asGlob(String regex) {
    String words = regex;
    for (String gap : List.of("[[:space:]]", "\\s", "\\<", "\\>", "\\b", " *", " +", "^", "$")) {
      words = words.replace(gap, " ");
    }
    words = words.replace("\\.", ".").strip();
    for (int i = 0; i < words.length(); i++) {
      if ("*+?[{(|\\".indexOf(words.charAt(i)) >= 0) {
        return null;
      }
    }
    return (regex.startsWith("^") ? "" : "*") + words + "*";
  }

  /** Returns the last component of a path. */
  static String baseName(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
