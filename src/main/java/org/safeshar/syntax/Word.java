package org.safeshar.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A word before expansion. Its strings hold one byte in each character.
 *
 * @param parts the pieces, in order, with quotes already removed
 */
public record Word(List<Part> parts) {
  /** Returns a word that stands for a text. */
  public static Word of(String text) {
    return new Word(List.of(new Literal(text, true)));
  }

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

  /**
   * {@code $name} or {@code ${name-operand}}.
   *
   * @param name the parameter
   * @param operation what is done with its value
   * @param colon whether an empty value counts as unset
   * @param operand the word, pattern or offset after the operator
   * @param quoted whether it stands in double quotes
   * @param subscript what stands in {@code name[...]}, read as an unquoted word
   * @param indirect whether the value names the parameter that is meant, as in {@code ${!name}}
   * @param second the length of a substring or the replacement of a pattern, if one is written
   * @param bare whether bash reads it without braces, so that brace expansion can add to the name
   */
  public record Parameter(
      String name,
      Operation operation,
      boolean colon,
      List<Part> operand,
      boolean quoted,
      @Nullable List<Part> subscript,
      boolean indirect,
      @Nullable List<Part> second,
      boolean bare)
      implements Part {
    /** Returns bash's {@code $name}. */
    public static Parameter bare(String name, boolean quoted) {
      return new Parameter(
          name, Operation.VALUE, false, List.of(), quoted, null, false, null, true);
    }

    /** One that POSIX knows. */
    public Parameter(
        String name, Operation operation, boolean colon, List<Part> operand, boolean quoted) {
      this(name, operation, colon, operand, quoted, null, false, null, false);
    }
  }

  /** {@code <(...)}, or {@code >(...)} if the commands read what is {@code written} to it. */
  public record ProcessSubstitution(Clause body, boolean written) implements Part {
    @Override
    public boolean quoted() {
      return true;
    }
  }

  /** In bash, an operand of {@code declare} or its kin that is an assignment: a whole word. */
  public record Declaration(Clause.Assignment assignment) implements Part {
    @Override
    public boolean quoted() {
      return true;
    }
  }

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
    /** {@code ${name:operand:second}}. */
    SUBSTRING,
    /** {@code ${name/operand/second}}, and the same with {@code //}, {@code /#} and {@code /%}. */
    REPLACE_FIRST,
    REPLACE_ALL,
    REPLACE_PREFIX,
    REPLACE_SUFFIX,
    /** {@code ${name^operand}}, and the same with {@code ^^ , ,, ~ ~~}. */
    UPPER_FIRST,
    UPPER_ALL,
    LOWER_FIRST,
    LOWER_ALL,
    TOGGLE_FIRST,
    TOGGLE_ALL,
    /** {@code ${name@Q}}. The operand is the letter. */
    TRANSFORM,
    /** {@code ${!name[@]}} or {@code ${!name[*]}}. */
    KEYS,
    /** {@code ${!prefix@}} or {@code ${!prefix*}}. The subscript is that last character. */
    NAMES,
    /** Not in the dialect. It fails only when it is expanded. */
    MALFORMED
  }
}
