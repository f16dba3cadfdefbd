package org.safeshar.model;

import java.util.List;
import java.util.Locale;

/**
 * One thing that a script would do to the machine that runs it. Work in the script's own folder and
 * in {@code /tmp} is no action.
 *
 * @param verb what sort of thing it is
 * @param words a program and its arguments, a prompt, or an absolute path and then any detail, such
 *     as a mode; all safe to print. What only a real machine could tell is left empty
 * @param location where the command stands; in a script of the payload, the member and its line
 * @param taken whether the run took it, and not only a branch that another machine might choose
 * @param routine whether it only belongs to the ways in which an installer may unpack itself, such
 *     as its options and its scratch folder. It is a hint for display, and no judgement
 */
public record Action(
    Verb verb, List<String> words, Location location, boolean taken, boolean routine) {
  /** The sorts of action. Later releases may add constants. */
  public enum Verb {
    /** A program is started. */
    RUN,
    /** A file, folder or link is made, replaced or appended to. */
    WRITE,
    /** A file is edited, or given another mode or owner. */
    CHANGE,
    /** A file, folder or link is removed. */
    DELETE,
    /** A file is read. */
    READ,
    /** The user is asked. */
    ASK;

    /** Returns the name used on the command line and in JSON. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Copies the words, so that an action never changes. */
  public Action {
    words = List.copyOf(words);
  }

  /**
   * Returns the line that approves this action in a list of expected ones: {@link #toString}, with
   * a backslash before what would be a wildcard or a comment there. A prompt keeps its wildcards,
   * which could only approve another question.
   */
  public String toPattern() {
    String text = toString().trim();
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      char next = i + 1 < text.length() ? text.charAt(i + 1) : ' ';
      boolean special =
          "*?[".indexOf(character) >= 0 || (character == '\\' && "*?[#\\".indexOf(next) >= 0);
      boolean comment = character == '#' && text.charAt(i - 1) == ' ';
      line.append(comment || (special && verb != Verb.ASK) ? "\\" : "").append(character);
    }
    return line.toString();
  }

  /** Returns the verb and the words on one line, with nothing that depends on the place. */
  @Override
  public String toString() {
    StringBuilder line = new StringBuilder(verb.label());
    for (String word : words) {
      boolean bare = !word.isEmpty() && word.indexOf(' ') < 0 && word.indexOf('\'') < 0;
      line.append(' ');
      line.append(bare || verb == Verb.ASK ? word : "'" + word.replace("'", "'\\''") + "'");
    }
    return line.toString();
  }
}
