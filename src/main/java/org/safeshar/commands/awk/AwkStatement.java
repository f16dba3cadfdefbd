package org.safeshar.commands.awk;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An awk statement. */
sealed interface AwkStatement {
  /** How a statement ends. */
  enum Flow {
    NORMAL,
    BREAK,
    CONTINUE,
    NEXT,
    NEXT_FILE,
    RETURN,
    EXIT
  }

  /** Statements in braces. */
  record Block(List<AwkStatement> statements) implements AwkStatement {}

  /** An expression, for its effects. */
  record Evaluate(Expression expression) implements AwkStatement {}

  /** A print or printf, with its redirection's operator and target if it has one. */
  record Print(
      boolean formatted, List<Expression> values, String operator, @Nullable Expression target)
      implements AwkStatement {}

  /** A choice. */
  record If(Expression condition, AwkStatement then, AwkStatement otherwise)
      implements AwkStatement {}

  /** A while, do or three-part for. */
  record Loop(boolean testsFirst, Expression condition, AwkStatement body, AwkStatement step)
      implements AwkStatement {}

  /** A loop over an array's keys. */
  record ForIn(Expression variable, String array, AwkStatement body) implements AwkStatement {}

  /** Removes an element, or all of them if there are no subscripts. */
  record Delete(String array, List<Expression> subscripts) implements AwkStatement {}

  /** Leaves a loop, a record, a function or the program. */
  record Jump(Flow flow, @Nullable Expression value) implements AwkStatement {}
}
