package org.safeshar.cli.frame;

import java.util.List;

/** One subcommand of {@code safeshar}. An instance holds no state, and is cheap to make. */
public interface Subcommand {
  /** Returns the word that selects this subcommand. */
  String name();

  /** Returns the options and the text of the help. {@code --help} is added by itself. */
  Usage usage();

  /**
   * Does the work and returns the exit code.
   *
   * @throws Failure if the work can't be done, for a reason that the user is told in one line
   */
  int run(Arguments arguments, Console console);

  /** Returns the words to parse, for a stand-in that accepts forms which the parser does not. */
  default List<String> translate(List<String> words) {
    return words;
  }
}
