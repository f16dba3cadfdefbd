package org.safeshar.shell;

import java.util.List;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UnsupportedException;

/**
 * The options at the start of the arguments of {@code set} or {@code sh}.
 *
 * @param letters those that are on afterwards, in the order of dash's {@code $-}
 * @param operands the arguments that follow
 * @param closed whether {@code --} ended the options
 */
record ShellOptions(String letters, List<TracedText> operands, boolean closed) {
  private static final int STEPS_PER_LETTER = 40;
  private static final String LETTERS = "uaCvxfeh";
  private static final List<String> NAMES =
      List.of("nounset", "allexport", "noclobber", "verbose", "xtrace", "noglob", "errexit");

  /** Starts from the letters that are on now. */
  static ShellOptions read(Invocation call, String before, String alsoKnown) {
    List<TracedText> words = call.texts();
    String known = LETTERS + alsoKnown;
    String letters = before;
    int next = 0;
    while (next < words.size() && isOption(words.get(next).value())) {
      String word = words.get(next++).value();
      if (word.equals("--") || word.equals("-")) {
        boolean closed = word.equals("--");
        letters = closed ? letters : letters.replace("v", "").replace("x", "");
        return new ShellOptions(letters, words.subList(next, words.size()), closed);
      }
      for (int i = 1; i < word.length(); i++) {
        call.budget().step(STEPS_PER_LETTER);
        char letter = word.charAt(i);
        if (letter == 'o') {
          letter = letterOf(next < words.size() ? words.get(next++).value() : "");
        }
        letters = switched(letters, letter, word.charAt(0) == '-', known);
      }
    }
    return new ShellOptions(letters, words.subList(next, words.size()), false);
  }

  private static boolean isOption(String word) {
    return word.startsWith("-") || word.startsWith("+");
  }

  private static char letterOf(String name) {
    if (!NAMES.contains(name)) {
      throw new UnsupportedException("the option -o " + name);
    }
    return LETTERS.charAt(NAMES.indexOf(name));
  }

  static String switched(String letters, char letter, boolean on, String known) {
    if (known.indexOf(letter) < 0) {
      throw new UnsupportedException("the option -" + letter);
    }
    StringBuilder result = new StringBuilder();
    for (int i = 0; i < known.length(); i++) {
      char each = known.charAt(i);
      if (each == letter ? on : letters.indexOf(each) >= 0) {
        result.append(each);
      }
    }
    return result.toString();
  }
}
