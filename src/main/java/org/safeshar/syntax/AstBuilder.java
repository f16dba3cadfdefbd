package org.safeshar.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Latin1;
import org.safeshar.syntax.generated.ShellParser;

/**
 * Turns the parse tree of commands into {@link Clause}s. Its methods mirror the grammar. Lists are
 * copied to their smallest form, because a script's statements are kept until it has run.
 */
final class AstBuilder {
  private static final Clause NOTHING = new Clause.Sequence(List.of());
  private static final Word ALL_ARGUMENTS =
      new Word(List.of(new Word.Parameter("@", Word.Operation.VALUE, false, List.of(), true)));

  private static final Redirect ERRORS_TOO =
      new Redirect.Target(2, Redirect.Mode.DUPLICATE, Word.of("1"), null);

  private final Tokenizer tokenizer;
  private final WordBuilder words;
  private boolean afterDoubleParenthesis;

  AstBuilder(Budget budget, int depth, Tokenizer tokenizer) {
    this.tokenizer = tokenizer;
    this.words = new WordBuilder(this, budget, depth, tokenizer);
  }

  WordBuilder words() {
    return words;
  }

  static long lineOf(ParserRuleContext context) {
    return ((ShellToken) context.start).sourceLine;
  }

  /** Builds a {@code line} or a {@code list}. */
  Clause list(@Nullable ParserRuleContext context) {
    if (context == null) {
      return NOTHING;
    }
    List<Clause> items = new ArrayList<>();
    boolean separated = false;
    for (ParseTree child : context.children) {
      if (child instanceof TerminalNode separator) {
        int type = separator.getSymbol().getType();
        if (separated && type != ShellParser.NEWLINE) {
          throw BoundedParser.unexpected(separator.getSymbol());
        }
        if (type == ShellParser.AMP) {
          items.add(new Clause.Background(items.remove(items.size() - 1)));
        }
      } else {
        items.add(andOr((ShellParser.AndOrContext) child));
      }
      separated = child instanceof TerminalNode;
    }
    return items.size() == 1 ? items.get(0) : new Clause.Sequence(List.copyOf(items));
  }

  Clause body(ShellParser.BodyContext context) {
    return list(context.list());
  }

  private Clause andOr(ShellParser.AndOrContext context) {
    Clause first = pipeline((ShellParser.PipelineContext) context.children.get(0));
    if (context.children.size() == 1) {
      return first;
    }
    List<Clause.Link> rest = new ArrayList<>();
    boolean afterSuccess = false;
    for (ParseTree child : context.children.subList(1, context.children.size())) {
      if (child instanceof ShellParser.PipelineContext pipeline) {
        rest.add(new Clause.Link(afterSuccess, pipeline(pipeline)));
      } else if (((TerminalNode) child).getSymbol().getType() != ShellParser.NEWLINE) {
        afterSuccess = ((TerminalNode) child).getSymbol().getType() == ShellParser.AND_IF;
      }
    }
    return new Clause.AndOr(first, List.copyOf(rest));
  }

  private Clause pipeline(ShellParser.PipelineContext context) {
    List<Clause> stages = new ArrayList<>(2);
    boolean negated = false;
    boolean timed = false;
    boolean portable = false;
    for (ParseTree child : context.children) {
      if (child instanceof ShellParser.CommandContext command) {
        stages.add(command(command));
        continue;
      }
      switch (child.getText()) {
        case "!" -> negated = !negated;
        case "time" -> timed = true;
        case "-p" -> portable = true;
        case "|&" -> stages.add(withErrors(stages.remove(stages.size() - 1), lineOf(context)));
        default -> {}
      }
    }
    Clause pipeline =
        stages.size() == 1
            ? stages.get(0)
            : stages.isEmpty() ? NOTHING : new Clause.Pipeline(List.copyOf(stages));
    pipeline = negated ? new Clause.Not(pipeline) : pipeline;
    return timed ? new Clause.Timed(pipeline, portable) : pipeline;
  }

  /** {@code a |& b} is {@code a 2>&1 | b}. */
  private static Clause withErrors(Clause stage, long line) {
    List<Redirect> all = new ArrayList<>(Clauses.redirects(stage));
    all.add(ERRORS_TOO);
    if (stage instanceof Clause.Simple simple) {
      return new Clause.Simple(simple.assignments(), simple.words(), all, simple.line());
    }
    return new Clause.Redirected(
        stage instanceof Clause.Redirected own ? own.body() : stage, all, line);
  }

  private Clause command(ShellParser.CommandContext context) {
    boolean arithmetic = afterDoubleParenthesis;
    afterDoubleParenthesis &= context.start.getType() == ShellParser.LPAREN;
    List<Clause.Assignment> assignments = new ArrayList<>(0);
    List<Word> arguments = new ArrayList<>(context.children.size());
    List<Redirect> redirects = new ArrayList<>(0);
    Clause compound = null;
    for (ParseTree child : context.children) {
      if (child instanceof ShellParser.WordContext word) {
        arguments.add(words.word(word));
      } else if (child instanceof ShellParser.RedirectContext redirect) {
        addRedirect(redirect, redirects);
      } else if (child instanceof ShellParser.AssignmentContext assignment) {
        if (arguments.isEmpty()) {
          assignments.add(words.assignments().assignment(assignment));
        } else {
          arguments.add(operand(assignment, String.valueOf(arguments.get(0).literal())));
        }
      } else if (child instanceof ShellParser.CompoundContext inner) {
        compound = compound(inner);
      } else if (child instanceof ShellParser.CommandContext body) {
        return around(context, body);
      }
    }
    if (compound == null) {
      return new Clause.Simple(
          List.copyOf(assignments),
          List.copyOf(arguments),
          List.copyOf(redirects),
          lineOf(context),
          arithmetic ? Extension.ARITHMETIC : misread(arguments, true));
    }
    return redirects.isEmpty()
        ? compound
        : new Clause.Redirected(compound, List.copyOf(redirects), lineOf(context));
  }

  private @Nullable Extension misread(List<Word> all, boolean command) {
    Extension found = tokenizer.dialect == Dialect.SH ? Extension.misreadIn(all, command) : null;
    tokenizer.note(found);
    return found;
  }

  private Word operand(ShellParser.AssignmentContext assignment, String command) {
    if (Spelling.declares(command)) {
      return new Word(List.of(new Word.Declaration(words.assignments().assignment(assignment))));
    }
    List<Word.Part> parts = new ArrayList<>();
    words.assignments().spell(assignment, parts);
    return new Word(words.joined(parts));
  }

  /** Builds a function definition or a coprocess. */
  private Clause around(ShellParser.CommandContext context, ShellParser.CommandContext body) {
    ShellParser.WordContext name = context.getRuleContext(ShellParser.WordContext.class, 0);
    if (name == null) {
      return new Clause.Coprocess(command(body), lineOf(context));
    }
    return tokenizer.dialect == Dialect.SH
        ? new Clause.Definition(name(context.start), command(body), tokenizer.held())
        : new BashClauseBuilder(this, words).definition(context, name, command(body));
  }

  private static String name(Token token) {
    if (token.getType() != ShellParser.PLAIN_WORD || !Spelling.isName(token.getText())) {
      String message = Latin1.quote(token.getText()) + " is not a valid name";
      throw new SyntaxException(message, ((ShellToken) token).sourceLine, false);
    }
    return token.getText();
  }

  private Clause compound(ShellParser.CompoundContext context) {
    if (context instanceof ShellParser.IfClauseContext conditional) {
      return ifClause(conditional);
    } else if (context instanceof ShellParser.SubshellContext subshell) {
      afterDoubleParenthesis |=
          tokenizer.dialect == Dialect.SH && ((ShellToken) subshell.start).doubled;
      return new Clause.Subshell(body(subshell.body()));
    } else if (context instanceof ShellParser.GroupContext group) {
      return new Clause.Sequence(List.of(body(group.body())));
    } else if (context instanceof ShellParser.LoopContext loop) {
      return new Clause.Loop(loop.UNTIL() != null, body(loop.body(0)), body(loop.body(1)));
    } else if (context instanceof ShellParser.ForClauseContext loop) {
      return forClause(loop);
    } else if (context instanceof ShellParser.CaseClauseContext choice) {
      return caseClause(choice);
    }
    return new BashClauseBuilder(this, words).compound(context);
  }

  private Clause forClause(ShellParser.ForClauseContext context) {
    List<Word> values = values(context.forWords());
    long line = lineOf(context);
    Clause loop =
        new Clause.For(name(context.PLAIN_WORD().getSymbol()), values, body(context.body()), line);
    Extension found = misread(values, false);
    // An empty command stands for the words, so that they are reported when the loop is reached.
    return found == null
        ? loop
        : new Clause.Sequence(
            List.of(new Clause.Simple(List.of(), List.of(), List.of(), line, found), loop));
  }

  List<Word> values(ShellParser.@Nullable ForWordsContext context) {
    return context == null ? List.of(ALL_ARGUMENTS) : words.all(context.word());
  }

  private Clause caseClause(ShellParser.CaseClauseContext context) {
    List<Clause.Arm> arms = new ArrayList<>();
    for (int i = 0; i + 1 < context.children.size(); i++) {
      if (context.children.get(i) instanceof ShellParser.CaseItemContext item) {
        Clause.Ending ending =
            switch (context.children.get(i + 1).getText()) {
              case ";&" -> Clause.Ending.FALL_THROUGH;
              case ";;&" -> Clause.Ending.GO_ON;
              default -> Clause.Ending.LEAVE;
            };
        arms.add(new Clause.Arm(words.all(item.word()), list(item.list()), ending));
      }
    }
    return new Clause.Case(words.word(context.word()), List.copyOf(arms), lineOf(context));
  }

  private Clause ifClause(ShellParser.IfClauseContext context) {
    List<ShellParser.BodyContext> bodies = context.body();
    List<Clause.Branch> branches = new ArrayList<>(1);
    for (int i = 0; i + 1 < bodies.size(); i += 2) {
      branches.add(new Clause.Branch(body(bodies.get(i)), body(bodies.get(i + 1))));
    }
    boolean hasElse = bodies.size() % 2 == 1;
    return new Clause.If(
        List.copyOf(branches), hasElse ? body(bodies.get(bodies.size() - 1)) : null);
  }

  private void addRedirect(ShellParser.RedirectContext context, List<Redirect> redirects) {
    String number = context.start.getType() == ShellParser.IO_NUMBER ? context.start.getText() : "";
    String operator = context.children.get(number.isEmpty() ? 0 : 1).getText();
    String variable = number.startsWith("{") ? number.substring(1, number.length() - 1) : null;
    int usual = variable != null ? Redirect.FIRST_PICKED : operator.charAt(0) == '<' ? 0 : 1;
    int descriptor = number.isEmpty() || variable != null ? usual : Integer.parseInt(number);
    if (context.word() == null) {
      PendingHereDocument document = ((ShellToken) context.stop).hereDocument;
      redirects.add(Objects.requireNonNull(document).toRedirect(descriptor, variable));
      return;
    }
    Redirect.Mode mode =
        switch (operator) {
          case "<" -> Redirect.Mode.READ;
          case "<<<" -> Redirect.Mode.HERE_STRING;
          case ">", "&>" -> Redirect.Mode.WRITE;
          case ">|" -> Redirect.Mode.CLOBBER;
          case ">>", "&>>" -> Redirect.Mode.APPEND;
          case "<>" -> Redirect.Mode.READ_WRITE;
          default -> Redirect.Mode.DUPLICATE;
        };
    redirects.add(new Redirect.Target(descriptor, mode, words.word(context.word()), variable));
    if (operator.startsWith("&")) {
      redirects.add(ERRORS_TOO);
    }
  }
}
