package org.safeshar.commands.awk;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.awk.AwkStatement.Flow;

/** Parses awk's rules, functions and statements. */
final class AwkParser {
  private static final AwkStatement NOTHING = new AwkStatement.Block(List.of());

  private final AwkTokens in;
  private final ExpressionParser expressions;
  private final Budget budget;
  private final AwkProgram program =
      new AwkProgram(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new HashMap<>());
  private int depth;
  private int loops;
  private boolean inFunction;

  AwkParser(String text, Invocation call) {
    budget = call.budget();
    budget.step(text.length());
    in = new AwkTokens(text, budget);
    expressions = new ExpressionParser(in, call);
  }

  AwkProgram parse() {
    for (skipTerminators(); in.kind() != AwkTokens.Kind.END; skipTerminators()) {
      if (in.take("BEGIN")) {
        program.begin().add(block());
      } else if (in.take("END")) {
        program.end().add(block());
      } else if (in.take("function") || in.take("func")) {
        function();
      } else {
        rule();
      }
    }
    for (String name : expressions.called) {
      if (!program.functions().containsKey(name)) {
        throw new UnsupportedException("the function " + name);
      }
    }
    return program;
  }

  private void skipTerminators() {
    while (in.sees("\n") || in.sees(";")) {
      in.next();
    }
  }

  private void function() {
    String name = in.name();
    List<String> parameters = new ArrayList<>();
    in.expect("(");
    while (!in.take(")")) {
      if (!parameters.isEmpty()) {
        in.expect(",");
        in.skipLineFeeds();
      }
      parameters.add(in.name());
    }
    in.skipLineFeeds();
    inFunction = true;
    if (program.functions().put(name, new AwkProgram.Routine(parameters, block())) != null) {
      throw in.error();
    }
    inFunction = false;
  }

  private void rule() {
    Expression first = in.sees("{") ? Expression.ONE : expressions.expression();
    Expression last = null;
    if (in.take(",")) {
      in.skipLineFeeds();
      last = expressions.expression();
    }
    AwkStatement action =
        in.sees("{") ? block() : terminated(new AwkStatement.Print(false, List.of(), "", null));
    program.rules().add(new AwkProgram.Rule(first, last, action));
  }

  private AwkStatement block() {
    in.expect("{");
    List<AwkStatement> statements = new ArrayList<>();
    for (skipTerminators(); !in.take("}"); skipTerminators()) {
      statements.add(statement());
    }
    return statements.size() == 1 ? statements.get(0) : new AwkStatement.Block(statements);
  }

  private AwkStatement statement() {
    budget.requireDepth(++depth);
    in.skipLineFeeds();
    AwkStatement statement =
        switch (in.symbol()) {
          case "{" -> block();
          case ";" -> terminated(NOTHING);
          case "if" -> choice();
          case "while" -> new AwkStatement.Loop(true, condition("while"), body(), NOTHING);
          case "do" -> {
            in.next();
            AwkStatement body = body();
            skipTerminators();
            yield terminated(new AwkStatement.Loop(false, condition("while"), body, NOTHING));
          }
          case "for" -> forLoop();
          default -> terminated(simple());
        };
    depth--;
    return statement;
  }

  private boolean atStatementEnd() {
    return in.sees(";") || in.sees("\n") || in.sees("}") || in.kind() == AwkTokens.Kind.END;
  }

  private AwkStatement terminated(AwkStatement statement) {
    if (!atStatementEnd()) {
      throw in.error();
    }
    in.take(";");
    return statement;
  }

  private Expression condition(String keyword) {
    in.expect(keyword);
    in.expect("(");
    Expression condition = expressions.expression();
    in.expect(")");
    return condition;
  }

  private AwkStatement choice() {
    Expression condition = condition("if");
    AwkStatement then = statement();
    skipTerminators();
    return new AwkStatement.If(condition, then, in.take("else") ? statement() : NOTHING);
  }

  private AwkStatement body() {
    loops++;
    AwkStatement body = statement();
    loops--;
    return body;
  }

  private AwkStatement forLoop() {
    in.next();
    in.expect("(");
    AwkStatement start = in.sees(";") ? NOTHING : simple();
    if (start instanceof AwkStatement.Evaluate head
        && head.expression().kind() == Expression.Kind.IN
        && head.expression().operand(0).isAssignable()
        && in.take(")")) {
      return new AwkStatement.ForIn(head.expression().operand(0), head.expression().text(), body());
    }
    in.expect(";");
    in.skipLineFeeds();
    Expression condition = in.sees(";") ? Expression.ONE : expressions.expression();
    in.expect(";");
    in.skipLineFeeds();
    AwkStatement step = in.sees(")") ? NOTHING : simple();
    in.expect(")");
    return new AwkStatement.Block(
        List.of(start, new AwkStatement.Loop(true, condition, body(), step)));
  }

  private AwkStatement simple() {
    return switch (in.symbol()) {
      case "print", "printf" -> print(in.next().equals("printf"));
      case "delete" -> {
        in.next();
        yield new AwkStatement.Delete(
            in.name(), in.take("[") ? expressions.enclosed("]") : List.of());
      }
      case "break" -> jump(Flow.BREAK, loops > 0);
      case "continue" -> jump(Flow.CONTINUE, loops > 0);
      case "next" -> jump(Flow.NEXT, true);
      case "nextfile" -> jump(Flow.NEXT_FILE, true);
      case "return" -> jump(Flow.RETURN, inFunction);
      case "exit" -> jump(Flow.EXIT, true);
      default -> new AwkStatement.Evaluate(expressions.expression());
    };
  }

  private AwkStatement jump(Flow flow, boolean allowed) {
    if (!allowed) {
      throw in.error();
    }
    in.next();
    boolean hasValue = (flow == Flow.RETURN || flow == Flow.EXIT) && !atStatementEnd();
    return new AwkStatement.Jump(flow, hasValue ? expressions.expression() : null);
  }

  private boolean atRedirection() {
    return in.sees(">") || in.sees(">>") || in.sees("|");
  }

  private AwkStatement print(boolean formatted) {
    boolean bare = !formatted && (atStatementEnd() || atRedirection());
    List<Expression> values = bare ? List.of() : expressions.printList();
    return atRedirection()
        ? new AwkStatement.Print(formatted, values, in.next(), expressions.target())
        : new AwkStatement.Print(formatted, values, "", null);
  }
}
