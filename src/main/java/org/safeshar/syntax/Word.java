package org.safeshar.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A word before expansion. Its strings hold one byte in each character.
 *
 * @param parts the pieces, in order, with quotes already removed
 */
public record Word(List<Part> parts) {
  /** Returns the word's text if it needs no parameter, command or arithmetic, and else null. */
  public @Nullable String literal() {
    if (parts.size() == 1) {
      return parts.get(0) instanceof Literal only ? only.text() : null;
    }
    StringBuilder text = new StringBuilder();
    for (Part part : parts) {
      if (!(part instanceof Literal literal)) {
        return null;
      }
      text.append(literal.text());
    }
    return text.toString();
  }

  /** A piece of a word. */
  public sealed interface Part {
    /** Returns whether the piece is kept from field splitting and pattern matching. */
    boolean quoted();
  }

  /** Text that stands for itself. */
  public record Literal(String text, boolean quoted) implements Part {}

  /** {@code $name} or {@code ${name-operand}}. With a colon, an empty value counts as unset. */
  public record Parameter(
      String name, Operation operation, boolean colon, List<Part> operand, boolean quoted)
      implements Part {}

  /** {@code $(...)} or a command in backquotes. */
  public record Substitution(Clause body, boolean quoted) implements Part {}

  /** {@code $((...))}. */
  public record Arithmetic(List<Part> expression, boolean quoted) implements Part {}

  /** What a parameter expansion does with the value. */
  public enum Operation {
    VALUE,
    LENGTH,
    DEFAULT,
    ASSIGN,
    REQUIRE,
    ALTERNATIVE,
    SHORTEST_PREFIX,
    LONGEST_PREFIX,
    SHORTEST_SUFFIX,
    LONGEST_SUFFIX,
    /** Not POSIX, such as {@code ${x/a/b}}. As in dash, it fails only when it is expanded. */
    MALFORMED
  }
}
