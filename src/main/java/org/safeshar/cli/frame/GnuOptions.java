package org.safeshar.cli.frame;

import java.util.ArrayList;
import java.util.List;

/** Handles the options that every program of GNU sharutils has, and that the stand-ins lack. */
public final class GnuOptions {
  /** The option that shows the version, with GNU's letter. */
  public static final Flag VERSION = new Flag("v", Flag.VERSION.name(), "", Flag.VERSION.help());

  private GnuOptions() {}

  /**
   * Returns the words with each such option replaced or dropped.
   *
   * @param optionFileLetters the one-letter options that load or save an option file
   */
  public static List<String> translate(List<String> words, String optionFileLetters) {
    List<String> translated = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      if (word.equals("--")) {
        translated.addAll(words.subList(i, words.size()));
        break;
      }
      String option = word.contains("=") ? word.substring(0, word.indexOf('=')) : word;
      boolean fileLetter =
          word.length() > 1
              && word.charAt(0) == '-'
              && optionFileLetters.indexOf(word.charAt(1)) >= 0;
      if (fileLetter || option.equals("--load-opts") || option.equals("--save-opts")) {
        throw Failure.usage(
            (fileLetter ? word.substring(0, 2) : option)
                + " is not supported: option files such as .sharrc are never read or written;"
                + " put the options on the command line");
      }
      switch (option) {
        case "-!", "--more-help" -> translated.add(Flag.HELP.toString());
        case "--version", "-vv", "-vc", "-vn" -> translated.add(VERSION.toString());
        case "--no-load-opts" -> {
          // No option file is ever loaded.
        }
        default -> translated.add(word);
      }
    }
    return translated;
  }
}
