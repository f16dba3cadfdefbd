package org.safeshar.commands.awk;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An awk statement. */
sealed interface Statement {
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
  record Block(List<Statement> statements) implements Statement {}

  /** An expression, for its effects. */
  record Evaluate(Expression expression) implements Statement {}

  /** A print or printf, with its redirection's operator and target if it has one. */
  record Print(
      boolean formatted, List<Expression> values, String operator, @Nullable Expression target)
      implements Statement {}

  /** A choice. */
  record If(Expression condition, Statement then, Statement otherwise) implements Statement {}

  /** A while, do or three-part for. */
  record Loop(boolean testsFirst, Expression condition, Statement body, Statement step)
      implements Statement {}

  /** A loop over an array's keys. */
  record ForIn(Expression variable, String array, Statement body) implements Statement {}

  /** Removes an element, or all of them if there are no subscripts. */
  record Delete(String array, List<Expression> subscripts) implements Statement {}

  /** Leaves a loop, a record, a function or the program. */
  record Jump(Flow flow, @Nullable Expression value) implements Statement {}
}
