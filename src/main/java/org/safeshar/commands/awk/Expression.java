package org.safeshar.commands.awk;

import java.util.List;
import org.safeshar.pattern.Regex;

/**
 * An awk expression.
 *
 * @param kind what it does
 * @param text its operator, or the name of its variable, array or function
 * @param operands its subexpressions
 * @param constant its value or its {@link Regex}, where the program spells one out
 */
record Expression(Kind kind, String text, List<Expression> operands, Object constant) {
  static final Expression ONE = constant(1.0);
  static final Expression RECORD = of(Kind.FIELD, "", constant(0.0));

  /** The forms of an expression. */
  enum Kind {
    CONSTANT,
    REGEX,
    VARIABLE,
    ELEMENT,
    FIELD,
    /** What stood in parentheses: one expression, or a list for print or {@code in}. */
    GROUP,
    /** An assignment, with the arithmetic operator to apply first, if any. */
    ASSIGN,
    POSTFIX,
    CONDITIONAL,
    OR,
    AND,
    NOT,
    IN,
    MATCH,
    COMPARE,
    CONCATENATE,
    ARITHMETIC,
    /** Reads into the first operand: from the main input, or by {@code <} or {@code |}. */
    GETLINE,
    BUILTIN,
    CALL
  }

  static Expression constant(Object value) {
    return new Expression(
        value instanceof Regex ? Kind.REGEX : Kind.CONSTANT, "", List.of(), value);
  }

  static Expression of(Kind kind, String text, Expression... operands) {
    return of(kind, text, List.of(operands));
  }

  static Expression of(Kind kind, String text, List<Expression> operands) {
    return new Expression(kind, text, operands, "");
  }

  Expression operand(int index) {
    return operands.get(index);
  }

  boolean isAssignable() {
    return kind == Kind.VARIABLE || kind == Kind.ELEMENT || kind == Kind.FIELD;
  }
}
