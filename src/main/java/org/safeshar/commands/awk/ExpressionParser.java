package org.safeshar.commands.awk;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.awk.Expression.Kind;

/** Parses awk's expressions by precedence climbing. */
final class ExpressionParser {
  private static final int OR = 1;
  private static final int AND = 2;
  private static final int IN = 3;
  private static final int MATCH = 4;
  private static final int COMPARE = 5;
  private static final int CONCATENATE = 6;
  private static final int SUM = 7;
  private static final int PRODUCT = 8;
  private static final int POWER = 9;

  /** The functions that are called, for a check that all are defined. */
  final Set<String> called = new TreeSet<>();

  private final AwkTokens in;
  private final Invocation call;
  private int depth;

  // Outside parentheses in a print statement, > and | redirect.
  private boolean inPrint;

  ExpressionParser(AwkTokens in, Invocation call) {
    this.in = in;
    this.call = call;
  }

  /** Parses the values of a print statement, which may stand in parentheses. */
  List<Expression> printList() {
    inPrint = true;
    List<Expression> values = list();
    inPrint = false;
    return values.size() == 1 ? ungroup(values.get(0)) : values;
  }

  /** Parses the name of the file after print's {@code >}. */
  Expression target() {
    return binary(CONCATENATE);
  }

  /** Parses a list, which may be empty, and the bracket that closes it. */
  List<Expression> enclosed(String close) {
    boolean wasInPrint = inPrint;
    inPrint = false;
    List<Expression> values = in.sees(close) && close.equals(")") ? List.of() : list();
    inPrint = wasInPrint;
    in.expect(close);
    return values;
  }

  private static List<Expression> ungroup(Expression value) {
    return value.kind() == Kind.GROUP ? value.operands() : List.of(value);
  }

  private List<Expression> list() {
    List<Expression> values = new ArrayList<>();
    do {
      in.skipLineFeeds();
      values.add(expression());
    } while (in.take(","));
    return values;
  }

  Expression expression() {
    Expression condition = binary(OR);
    if (!in.take("?")) {
      return condition;
    }
    call.budget().requireDepth(++depth);
    in.skipLineFeeds();
    Expression then = expression();
    in.expect(":");
    in.skipLineFeeds();
    Expression otherwise = expression();
    depth--;
    return Expression.of(Kind.CONDITIONAL, "", condition, then, otherwise);
  }

  private int precedenceAhead() {
    return switch (in.symbol()) {
      case "||" -> OR;
      case "&&" -> AND;
      case "in" -> IN;
      case "~", "!~" -> MATCH;
      case "<", "<=", "==", "!=", ">=" -> COMPARE;
      case ">", "|" -> inPrint ? 0 : COMPARE;
      case "$", "(", "!", "++", "--" -> CONCATENATE;
      case "" -> in.kind() == AwkTokens.Kind.END ? 0 : CONCATENATE;
      case "+", "-" -> SUM;
      case "*", "/", "%" -> PRODUCT;
      case "^" -> POWER;
      default -> 0;
    };
  }

  private Expression binary(int lowest) {
    call.budget().requireDepth(++depth);
    Expression left = unary();
    for (int level = precedenceAhead(); level >= lowest; level = precedenceAhead()) {
      left = level == CONCATENATE ? concatenation(left) : operation(left, in.next(), level);
    }
    depth--;
    return left;
  }

  private Expression concatenation(Expression first) {
    List<Expression> parts = new ArrayList<>(List.of(first));
    while (precedenceAhead() == CONCATENATE) {
      parts.add(binary(SUM));
    }
    return Expression.of(Kind.CONCATENATE, "", parts);
  }

  private Expression operation(Expression left, String operator, int level) {
    if (level == IN) {
      return Expression.of(Kind.IN, in.name(), ungroup(left));
    }
    if (operator.equals("|")) {
      in.expect("getline");
      return Expression.of(Kind.GETLINE, "|", getlineTarget(), left);
    }
    if (level <= AND) {
      in.skipLineFeeds();
    }
    Kind kind =
        switch (level) {
          case OR -> Kind.OR;
          case AND -> Kind.AND;
          case MATCH -> Kind.MATCH;
          case COMPARE -> Kind.COMPARE;
          default -> Kind.ARITHMETIC;
        };
    return Expression.of(kind, operator, left, binary(level == POWER ? POWER : level + 1));
  }

  private Expression unary() {
    if (in.take("!")) {
      return Expression.of(Kind.NOT, "", binary(POWER));
    }
    if (in.sees("-") || in.sees("+")) {
      Expression factor = Expression.constant(in.next().equals("-") ? -1.0 : 1.0);
      return Expression.of(Kind.ARITHMETIC, "*", factor, binary(POWER));
    }
    Expression operand = primary();
    if (!operand.isAssignable()) {
      return operand;
    }
    return switch (in.symbol()) {
      case "++", "--" -> Expression.of(Kind.POSTFIX, in.next().substring(1), operand);
      case "=", "+=", "-=", "*=", "/=", "%=", "^=" -> {
        String operator = in.next().replace("=", "");
        in.skipLineFeeds();
        yield Expression.of(Kind.ASSIGN, operator, operand, expression());
      }
      default -> operand;
    };
  }

  private Expression primary() {
    return switch (in.kind()) {
      case NUMBER -> Expression.constant(Double.valueOf(in.next()));
      case STRING -> Expression.constant(in.next());
      case NAME -> {
        String name = in.next();
        yield in.take("[")
            ? Expression.of(Kind.ELEMENT, name, enclosed("]"))
            : Expression.of(Kind.VARIABLE, name);
      }
      case CALL -> {
        String name = in.next();
        called.add(name);
        in.expect("(");
        yield Expression.of(Kind.CALL, name, enclosed(")"));
      }
      case BUILTIN -> {
        String name = in.next();
        List<Expression> arguments = in.take("(") ? enclosed(")") : List.of();
        if (!AwkBuiltins.accepts(name, arguments)) {
          throw in.error();
        }
        yield Expression.of(Kind.BUILTIN, name, arguments);
      }
      default -> symbolic();
    };
  }

  private Expression nestedPrimary() {
    call.budget().requireDepth(++depth);
    Expression operand = in.sees("-") || in.sees("+") || in.sees("!") ? unary() : primary();
    depth--;
    return operand;
  }

  private Expression symbolic() {
    if (in.sees("/") || in.sees("/=")) {
      return Expression.constant(AwkEvaluator.compile(call, in.regex()));
    }
    if (in.take("$")) {
      return Expression.of(Kind.FIELD, "", nestedPrimary());
    }
    if (in.sees("++") || in.sees("--")) {
      return Expression.of(Kind.ASSIGN, in.next().substring(1), assignable(), Expression.ONE);
    }
    if (in.take("getline")) {
      Expression target = getlineTarget();
      return in.take("<")
          ? Expression.of(Kind.GETLINE, "<", target, binary(SUM))
          : Expression.of(Kind.GETLINE, "", target);
    }
    in.expect("(");
    List<Expression> members = enclosed(")");
    if (members.isEmpty() || (members.size() > 1 && !inPrint && !in.sees("in"))) {
      throw in.error();
    }
    return Expression.of(Kind.GROUP, "", members);
  }

  private Expression getlineTarget() {
    return in.kind() == AwkTokens.Kind.NAME || in.sees("$") ? assignable() : Expression.RECORD;
  }

  private Expression assignable() {
    Expression target = nestedPrimary();
    if (!target.isAssignable()) {
      throw in.error();
    }
    return target;
  }
}
