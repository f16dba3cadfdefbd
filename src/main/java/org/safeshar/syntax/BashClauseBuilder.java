package org.safeshar.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.safeshar.syntax.generated.ShellParser;

/** Builds the compound commands that only bash has. Its methods mirror the grammar. */
record BashClauseBuilder(AstBuilder commands, WordBuilder words) {
  Clause compound(ShellParser.CompoundContext context) {
    long line = AstBuilder.lineOf(context);
    if (context instanceof ShellParser.ConditionalContext test) {
      return new Clause.Conditional(disjunction(test.disjunction()), line);
    } else if (context instanceof ShellParser.ArithmeticCommandContext command) {
      return new Clause.Arithmetic(words.expression(command.formula()), line);
    }
    ShellParser.ForOrSelectContext loop = (ShellParser.ForOrSelectContext) context;
    if (loop.formula() != null) {
      List<List<Word.Part>> three = split(words.expression(loop.formula()));
      if (three.size() != 3) {
        throw new SyntaxException("for (( ... )) needs three expressions", line, false);
      }
      Clause body = commands.body(loop.body());
      return new Clause.ArithmeticFor(three.get(0), three.get(1), three.get(2), body, line);
    }
    String name = nameOf(loop.word());
    List<Word> values = commands.values(loop.forWords());
    return loop.start.getText().equals("select")
        ? new Clause.Select(name, values, commands.body(loop.body()), line)
        : new Clause.For(name, values, commands.body(loop.body()), line);
  }

  /** Bash takes any word for a name, and rejects a bad one only when it is reached. */
  static String nameOf(ShellParser.WordContext word) {
    return word.getText();
  }

  private static List<List<Word.Part>> split(List<Word.Part> parts) {
    List<List<Word.Part>> expressions = new ArrayList<>();
    List<Word.Part> current = new ArrayList<>();
    for (Word.Part part : parts) {
      if (!(part instanceof Word.Literal literal)) {
        current.add(part);
        continue;
      }
      String[] pieces = literal.text().split(";", 4);
      for (int i = 0; i < pieces.length; i++) {
        if (i > 0) {
          expressions.add(List.copyOf(current));
          current.clear();
        }
        current.add(new Word.Literal(pieces[i], true));
      }
    }
    expressions.add(List.copyOf(current));
    return expressions;
  }

  private Condition disjunction(ShellParser.DisjunctionContext context) {
    List<Condition> any = new ArrayList<>(1);
    for (ShellParser.ConjunctionContext conjunction : context.conjunction()) {
      List<Condition> all = new ArrayList<>(1);
      for (ShellParser.TermContext term : conjunction.term()) {
        all.add(term.BANG().size() % 2 == 0 ? term(term) : new Condition.Not(term(term)));
      }
      any.add(all.size() == 1 ? all.get(0) : new Condition.Junction(true, List.copyOf(all)));
    }
    return any.size() == 1 ? any.get(0) : new Condition.Junction(false, List.copyOf(any));
  }

  private Condition term(ShellParser.TermContext context) {
    if (context.disjunction() != null) {
      return disjunction(context.disjunction());
    }
    Word first = words.word(context.word(0));
    if (context.BINARY_TEST() != null) {
      String operator = context.BINARY_TEST().getText();
      return new Condition.Binary(first, operator, words.word(context.word(1)));
    }
    return new Condition.Unary(
        context.UNARY_TEST() == null ? "-n" : context.UNARY_TEST().getText(), first);
  }

  Clause definition(ParserRuleContext context, ShellParser.WordContext name, Clause body) {
    if (body instanceof Clause.Simple || body instanceof Clause.Definition) {
      String message = "the body of a function must be a compound command";
      throw new SyntaxException(message, AstBuilder.lineOf(context), false);
    }
    Tokenizer tokenizer = words.tokenizer();
    tokenizer.note(Spelling.isName(nameOf(name)) ? null : Extension.FUNCTION_NAME);
    return new Clause.Definition(nameOf(name), body, tokenizer.held());
  }
}
