package org.safeshar.cli.frame;

import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.PatternSyntaxException;

/**
 * A pattern from the command line. It matches a path that ends in a match, or with {@code ./} in
 * front only a whole path. A name with a wildcard in it also matches itself.
 */
public final class PathGlob {
  private final String given;
  private final String text;
  private final boolean anchored;
  private final PathMatcher matcher;

  /** Reads an option's value. One that is no pattern is a usage {@link Failure}. */
  public PathGlob(Flag flag, String given) {
    this.given = given;
    anchored = given.startsWith("./");
    text = given.replaceAll("^(\\./+)+|(?<=[^/])/+$", "");
    try {
      matcher = FileSystems.getDefault().getPathMatcher("glob:" + text);
    } catch (PatternSyntaxException e) {
      throw Failure.usage(flag + " can't use '" + given + "': " + e.getDescription());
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
    try {
      return matches(Path.of(path));
    } catch (InvalidPathException e) {
      // The locale can't spell the name, so the pattern can't have either.
      return matches(Path.of(path.replaceAll("[^ -~]|[:*?\"<>|]", "_")));
    }
  }

  /** Returns whether it matches a path on disk. */
  public boolean matches(Path path) {
    if (anchored) {
      return matchesWhole(path.normalize());
    }
    int count = path.getNameCount();
    boolean found = matchesWhole(path);
    for (int from = 0; from < count && !found; from++) {
      found = matchesWhole(path.subpath(from, count));
    }
    return found;
  }

  private boolean matchesWhole(Path path) {
    return matcher.matches(path) || path.toString().equals(text);
  }

  @Override
  public String toString() {
    return given;
  }
}
