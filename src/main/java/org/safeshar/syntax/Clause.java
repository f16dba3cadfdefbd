package org.safeshar.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A command of any kind. {@link Clauses} walks them. */
public sealed interface Clause {
  /**
   * Assignments, words and redirections, any of which may be absent.
   *
   * @param assignments those before the name
   * @param words the name and the arguments
   * @param redirects the redirections, wherever they stand
   * @param line where it starts
   * @param misread in sh, the construct that bash would see in the words
   */
  record Simple(
      List<Assignment> assignments,
      List<Word> words,
      List<Redirect> redirects,
      long line,
      @Nullable Extension misread)
      implements Clause {
    /** One that means the same in both dialects. */
    public Simple(
        List<Assignment> assignments, List<Word> words, List<Redirect> redirects, long line) {
      this(assignments, words, redirects, line, null);
    }

    /** Returns the command's name if it is written out, and else null. */
    public @Nullable String name() {
      return words.isEmpty() ? null : words.get(0).literal();
    }
  }

  /**
   * {@code name=value}.
   *
   * @param name the variable
   * @param value the value, which is empty if there are elements
   * @param subscript what stands in {@code name[...]=}, read as an unquoted word
   * @param append whether the operator is {@code +=}
   * @param elements what stands in {@code name=(...)}
   */
  record Assignment(
      String name,
      Word value,
      @Nullable List<Word.Part> subscript,
      boolean append,
      @Nullable List<Element> elements) {}

  /** A word in {@code name=(...)}, or {@code [subscript]=value} there. */
  record Element(@Nullable List<Word.Part> subscript, boolean append, Word value) {}

  /** Two or more commands joined by {@code |}. */
  record Pipeline(List<Clause> stages) implements Clause {}

  /** A pipeline after {@code !}. */
  record Not(Clause body) implements Clause {}

  /** Pipelines joined by {@code &&} and {@code ||}. */
  record AndOr(Clause first, List<Link> rest) implements Clause {}

  /** A pipeline that runs after success ({@code &&}) or after failure ({@code ||}). */
  record Link(boolean afterSuccess, Clause clause) {}

  /** Commands that run in turn: a list, or a group in braces. */
  record Sequence(List<Clause> items) implements Clause {}

  /** A command followed by {@code &}. */
  record Background(Clause body) implements Clause {}

  /** A list in parentheses. */
  record Subshell(Clause body) implements Clause {}

  /** {@code if}, with one branch for it and for each {@code elif}. */
  record If(List<Branch> branches, @Nullable Clause otherwise) implements Clause {}

  /** A condition and what it guards. */
  record Branch(Clause condition, Clause body) {}

  /** {@code while} or {@code until}. */
  record Loop(boolean until, Clause condition, Clause body) implements Clause {}

  /** {@code for}. Without {@code in}, the words are {@code "$@"}. */
  record For(String name, List<Word> words, Clause body, long line) implements Clause {}

  /** {@code case}. */
  record Case(Word subject, List<Arm> arms, long line) implements Clause {}

  /** The patterns of a {@code case} item, and what they select. */
  record Arm(List<Word> patterns, Clause body, Ending ending) {}

  /** What follows the body of a {@code case} item. */
  enum Ending {
    /** {@code ;;}. */
    LEAVE,
    /** {@code ;&}: the next body runs too. */
    FALL_THROUGH,
    /** {@code ;;&}: the next patterns are tried too. */
    GO_ON
  }

  /** A compound command with redirections. */
  record Redirected(Clause body, List<Redirect> redirects, long line) implements Clause {}

  /** A function definition, with the heap that keeping its body takes. */
  record Definition(String name, Clause body, long weight) implements Clause {}

  /** {@code [[ ... ]]}. */
  record Conditional(Condition condition, long line) implements Clause {}

  /** {@code (( ... ))}. */
  record Arithmetic(List<Word.Part> expression, long line) implements Clause {}

  /** {@code for (( start; condition; step ))}. */
  record ArithmeticFor(
      List<Word.Part> start,
      List<Word.Part> condition,
      List<Word.Part> step,
      Clause body,
      long line)
      implements Clause {}

  /** {@code select}. Without {@code in}, the words are {@code "$@"}. */
  record Select(String name, List<Word> words, Clause body, long line) implements Clause {}

  /** A pipeline after {@code time}, or after {@code time -p} if it is {@code portable}. */
  record Timed(Clause body, boolean portable) implements Clause {}

  /** A command after {@code coproc}. */
  record Coprocess(Clause body, long line) implements Clause {}
}
