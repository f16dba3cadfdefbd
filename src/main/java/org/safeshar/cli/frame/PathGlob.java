package org.safeshar.cli.frame;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A pattern from the command line. It matches a path that ends in a match, or with {@code ./} in
 * front only a whole path. A name with a wildcard in it also matches itself.
 */
public final class PathGlob {
  private final String given;
  private final String text;
  private final boolean anchored;
  private final GlobAutomaton automaton;

  /** Reads an option's value. One that is no pattern is a usage {@link Failure}. */
  public PathGlob(Flag flag, String given) {
    this.given = given;
    anchored = given.startsWith("./");
    text = given.replaceAll("^(\\./+)+|(?<=[^/])/+$", "");
    try {
      automaton = new GlobAutomaton(text);
    } catch (IllegalArgumentException e) {
      throw Failure.usage(flag + " can't use '" + given + "': " + e.getMessage());
    }
  }

  /** Reads every value of an option. */
  public static List<PathGlob> allOf(Flag flag, Arguments arguments) {
    List<PathGlob> globs = new ArrayList<>();
    for (String value : arguments.values(flag)) {
      globs.add(new PathGlob(flag, value));
    }
    return globs;
  }

  /** Returns whether a word has a character that is special in a pattern. */
  public static boolean hasWildcard(String word) {
    return word.chars().anyMatch(c -> "*?[{".indexOf(c) >= 0);
  }

  /** Returns whether it matches the path of an archive's entry. */
  public boolean matches(String path) {
    return path.equals(text)
        || (!anchored && path.endsWith("/" + text))
        || automaton.matches(path, anchored);
  }

  /** Returns whether it matches a path on disk. */
  public boolean matches(Path path) {
    String spelling = (anchored ? path.normalize() : path).toString();
    return matches(spelling.replace(path.getFileSystem().getSeparator(), "/"));
  }

  @Override
  public String toString() {
    return given;
  }
}
