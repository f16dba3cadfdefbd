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
    return new Word(parts(context, Quoting.NONE));
  }

  AssignmentBuilder assignments() {
    return new AssignmentBuilder(this);
  }

  List<Word.Part> parts(ParserRuleContext context, Quoting quoting) {
    List<Word.Part> parts = new ArrayList<>(2);
    addParts(context, quoting, parts);
    return joined(parts);
  }

  void addParts(ParserRuleContext context, Quoting quoting, List<Word.Part> parts) {
    for (ParseTree child : context.children) {
      if (child instanceof ShellParser.PartContext part) {
        addPart(part, quoting, parts);
      }
    }
  }

  /** Bash's patterns are lexed in pieces. This joins unquoted text again. */
  List<Word.Part> joined(List<Word.Part> parts) {
    if (tokenizer.dialect == Dialect.SH || parts.size() < 2) {
      return List.copyOf(parts);
    }
    List<Word.Part> joined = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (int i = 0; i <= parts.size(); i++) {
      if (i < parts.size() && parts.get(i) instanceof Word.Literal plain && !plain.quoted()) {
        text.append(plain.text());
        continue;
      }
      if (!text.isEmpty()) {
        joined.add(new Word.Literal(text.toString(), false));
        text.setLength(0);
      }
      joined.addAll(parts.subList(i, Math.min(i + 1, parts.size())));
    }
    return List.copyOf(joined);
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
              tokenizer.dialect == Dialect.BASH
                  ? Word.Parameter.bare(text.substring(1), quoted)
                  : new Word.Parameter(
                      text.substring(1), Operation.VALUE, false, List.of(), quoted));
      case ShellParser.QUOTE_OPEN -> {
        if (context.children.size() == 2) {
          parts.add(new Word.Literal("", true));
        }
        addParts(context, Quoting.DOUBLE_QUOTES, parts);
      }
      case ShellParser.ANSI_QUOTED ->
          parts.add(
              new Word.Literal(BashEscapes.unquote(text.substring(2, text.length() - 1)), true));
      case ShellParser.PARAMETER_OPEN, ShellParser.ELEMENT_OPEN ->
          parts.add(parameter((ShellParser.ParameterContext) context, quoting));
      case ShellParser.ARITHMETIC_OPEN ->
          parts.add(new Word.Arithmetic(expression(context), quoted));
      case ShellParser.BRACKET_ARITHMETIC -> {
        ParserRuleContext inner = ((ShellParser.BracketArithmeticContext) context).subscript();
        parts.add(new Word.Arithmetic(parts(inner, Quoting.DOUBLE_QUOTES), quoted));
      }
      case ShellParser.ARRAY_OPEN -> assignments().spellArray(context, parts);
      case ShellParser.BACKQUOTED ->
          parts.add(new Word.Substitution(backquoted(context, quoting), quoted));
      default -> {
        Clause body = commands.list(((ShellParser.SubstitutionContext) context).list());
        parts.add(
            text.startsWith("$")
                ? new Word.Substitution(body, quoted)
                : new Word.ProcessSubstitution(body, text.startsWith(">")));
      }
    }
  }

  private Word.Part parameter(ShellParser.ParameterContext context, Quoting quoting) {
    ShellParser.SubscriptContext brackets = context.subscript();
    String text = context.start.getText();
    if (brackets != null) {
      text = text.substring(0, text.length() - 1) + brackets.stop.getText().substring(1);
    }
    ParameterHead head = ParameterHead.of(text, tokenizer.dialect);
    List<Word.Part> subscript = brackets == null ? null : parts(brackets, Quoting.NONE);
    Word.Parameter parameter =
        new ParameterBuilder(head, subscript, quoting != Quoting.NONE)
            .with(parts(context, head.takesPattern() ? Quoting.NONE : quoting));
    tokenizer.note(parameter.operation() == Operation.MALFORMED ? Extension.PARAMETER : null);
    return parameter;
  }

  /** Returns what stands between the first token and the last. Bash drops double quotes there. */
  List<Word.Part> expression(ParserRuleContext context) {
    List<Word.Part> parts = new ArrayList<>();
    for (ParseTree child : context.children.subList(1, context.children.size() - 1)) {
      if (child instanceof ShellParser.PartContext part
          && part.start.getType() != ShellParser.LITERAL) {
        addPart(part, Quoting.DOUBLE_QUOTES, parts);
      } else {
        String text = child.getText();
        parts.add(
            new Word.Literal(
                tokenizer.dialect == Dialect.BASH ? text.replace("\"", "") : text, true));
      }
    }
    return List.copyOf(parts);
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
        tokenizer.note(parser.extension());
      }
    } catch (SyntaxException e) {
      if (tokenizer.dialect == Dialect.BASH) {
        // Bash parses backquotes only when it reaches them, as it does the argument of eval.
        List<Word> call = List.of(Word.of("eval"), Word.of(text.toString()));
        return new Clause.Simple(List.of(), call, List.of(), AstBuilder.lineOf(context));
      }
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
