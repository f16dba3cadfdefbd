package org.safeshar.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.syntax.Word.Operation;
import org.safeshar.syntax.generated.ShellParser;

/** Turns the parse tree of words into {@link Word}s, removing their quotes. */
record WordBuilder(AstBuilder commands, Budget budget, int depth, Tokenizer tokenizer) {
  /** What surrounds a part. */
  enum Quoting {
    NONE,
    DOUBLE_QUOTES,
    HERE_DOCUMENT
  }

  List<Word> all(List<ShellParser.WordContext> contexts) {
    List<Word> words = new ArrayList<>();
    for (ShellParser.WordContext context : contexts) {
      words.add(word(context));
    }
    return List.copyOf(words);
  }

  Word word(ShellParser.WordContext context) {
    if (context.start.getType() == ShellParser.PLAIN_WORD) {
      return new Word(List.of(new Word.Literal(context.start.getText(), false)));
    }
    return new Word(List.copyOf(parts(context, Quoting.NONE, new ArrayList<>(2))));
  }

  Clause.Assignment assignment(ShellParser.AssignmentContext context) {
    String text = context.start.getText();
    int equals = text.indexOf('=');
    List<Word.Part> parts = new ArrayList<>(2);
    if (equals + 1 < text.length()) {
      parts.add(new Word.Literal(text.substring(equals + 1), false));
    }
    Word value = new Word(List.copyOf(parts(context, Quoting.NONE, parts)));
    return new Clause.Assignment(text.substring(0, equals), value);
  }

  private List<Word.Part> parts(ParserRuleContext context, Quoting quoting, List<Word.Part> parts) {
    for (ParseTree child : context.children) {
      if (child instanceof ShellParser.PartContext part) {
        addPart(part, quoting, parts);
      }
    }
    return parts;
  }

  void addPart(ShellParser.PartContext context, Quoting quoting, List<Word.Part> parts) {
    boolean quoted = quoting != Quoting.NONE;
    String text = context.start.getText();
    switch (context.start.getType()) {
      case ShellParser.LITERAL -> parts.add(new Word.Literal(text, quoted));
      case ShellParser.ESCAPED -> parts.add(new Word.Literal(text.substring(1), true));
      case ShellParser.SINGLE_QUOTED ->
          parts.add(new Word.Literal(text.substring(1, text.length() - 1), true));
      case ShellParser.VARIABLE ->
          parts.add(
              new Word.Parameter(text.substring(1), Operation.VALUE, false, List.of(), quoted));
      case ShellParser.QUOTE_OPEN -> {
        if (context.children.size() == 2) {
          parts.add(new Word.Literal("", true));
        }
        parts(context, Quoting.DOUBLE_QUOTES, parts);
      }
      case ShellParser.PARAMETER_OPEN -> parts.add(parameter(context, quoting));
      case ShellParser.ARITHMETIC_OPEN ->
          parts.add(new Word.Arithmetic(List.copyOf(expression(context)), quoted));
      case ShellParser.BACKQUOTED ->
          parts.add(new Word.Substitution(backquoted(context, quoting), quoted));
      default -> {
        Clause body = commands.list(((ShellParser.SubstitutionContext) context).list());
        parts.add(new Word.Substitution(body, quoted));
      }
    }
  }

  private Word.Part parameter(ShellParser.PartContext context, Quoting quoting) {
    ParameterHead head = ParameterHead.of(context.start.getText());
    List<Word.Part> operand =
        parts(context, head.takesPattern() ? Quoting.NONE : quoting, new ArrayList<>(0));
    Operation operation = head.operation();
    if ((operation == Operation.VALUE || operation == Operation.LENGTH) && !operand.isEmpty()) {
      operation = Operation.MALFORMED;
    }
    return new Word.Parameter(
        head.name(), operation, head.colon(), List.copyOf(operand), quoting != Quoting.NONE);
  }

  private List<Word.Part> expression(ShellParser.PartContext context) {
    List<Word.Part> parts = new ArrayList<>();
    for (ParseTree child : context.children.subList(1, context.children.size() - 1)) {
      if (child instanceof ShellParser.PartContext part) {
        addPart(part, Quoting.DOUBLE_QUOTES, parts);
      } else {
        parts.add(new Word.Literal(child.getText(), true));
      }
    }
    return parts;
  }

  /** Backquotes can't be parsed in place: their backslashes go first. */
  private Clause backquoted(ShellParser.PartContext context, Quoting quoting) {
    String token = context.start.getText();
    String escapable = quoting == Quoting.NONE ? "$`\\" : "$`\\\"";
    StringBuilder text = new StringBuilder();
    for (int i = 1; i < token.length() - 1; i++) {
      if (token.startsWith("\\\n", i)) {
        i++;
        continue;
      }
      boolean escape = token.charAt(i) == '\\' && escapable.indexOf(token.charAt(i + 1)) >= 0;
      text.append(token.charAt(escape ? ++i : i));
    }
    int inner = depth + 1 + nestingOf(context);
    budget.requireDepth(inner);
    StatementParser parser =
        new StatementParser(
            Bytes.ofLatin1(text.toString()),
            AstBuilder.lineOf(context),
            budget,
            tokenizer.dialect,
            null,
            inner);
    List<Clause> items = new ArrayList<>(1);
    try {
      for (Clause item = parser.next(); item != null; item = parser.next()) {
        items.add(item);
        tokenizer.hold(parser.weight());
      }
    } catch (SyntaxException e) {
      throw new SyntaxException("the command in backquotes is not valid", e.line(), false);
    }
    return items.size() == 1 ? items.get(0) : new Clause.Sequence(List.copyOf(items));
  }

  private static int nestingOf(ParserRuleContext context) {
    int nesting = 0;
    for (ParserRuleContext above = context.getParent(); above != null; above = above.getParent()) {
      nesting +=
          above instanceof ShellParser.CompoundContext || above instanceof ShellParser.PartContext
              ? 1
              : 0;
    }
    return nesting;
  }
}
