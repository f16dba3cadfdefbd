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

  private final Tokenizer tokenizer;
  private final WordBuilder words;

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

  private Clause body(ShellParser.BodyContext context) {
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
    for (ParseTree child : context.children) {
      if (child instanceof ShellParser.CommandContext command) {
        stages.add(command(command));
      }
    }
    Clause pipeline = stages.size() == 1 ? stages.get(0) : new Clause.Pipeline(List.copyOf(stages));
    return context.start.getType() == ShellParser.BANG ? new Clause.Not(pipeline) : pipeline;
  }

  private Clause command(ShellParser.CommandContext context) {
    List<Clause.Assignment> assignments = new ArrayList<>(0);
    List<Word> arguments = new ArrayList<>(context.children.size());
    List<Redirect> redirects = new ArrayList<>(0);
    Clause compound = null;
    for (ParseTree child : context.children) {
      if (child instanceof ShellParser.WordContext word) {
        arguments.add(words.word(word));
      } else if (child instanceof ShellParser.RedirectContext redirect) {
        redirects.add(redirect(redirect));
      } else if (child instanceof ShellParser.AssignmentContext assignment) {
        assignments.add(words.assignment(assignment));
      } else if (child instanceof ShellParser.CompoundContext inner) {
        compound = compound(inner);
      } else if (child instanceof ShellParser.CommandContext body) {
        return new Clause.Definition(name(context.start), command(body), tokenizer.held());
      }
    }
    if (compound == null) {
      return new Clause.Simple(
          List.copyOf(assignments),
          List.copyOf(arguments),
          List.copyOf(redirects),
          lineOf(context));
    }
    return redirects.isEmpty()
        ? compound
        : new Clause.Redirected(compound, List.copyOf(redirects), lineOf(context));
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
      return new Clause.Subshell(body(subshell.body()));
    } else if (context instanceof ShellParser.GroupContext group) {
      return new Clause.Sequence(List.of(body(group.body())));
    } else if (context instanceof ShellParser.LoopContext loop) {
      return new Clause.Loop(loop.UNTIL() != null, body(loop.body(0)), body(loop.body(1)));
    } else if (context instanceof ShellParser.ForClauseContext loop) {
      List<Word> values =
          loop.forWords() == null ? List.of(ALL_ARGUMENTS) : words.all(loop.forWords().word());
      String name = name(loop.PLAIN_WORD().getSymbol());
      return new Clause.For(name, values, body(loop.body()), lineOf(loop));
    }
    ShellParser.CaseClauseContext choice = (ShellParser.CaseClauseContext) context;
    List<Clause.Arm> arms = new ArrayList<>();
    for (ShellParser.CaseItemContext item : choice.caseItem()) {
      arms.add(new Clause.Arm(words.all(item.word()), list(item.list())));
    }
    return new Clause.Case(words.word(choice.word()), List.copyOf(arms), lineOf(choice));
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

  private Redirect redirect(ShellParser.RedirectContext context) {
    boolean numbered = context.start.getType() == ShellParser.IO_NUMBER;
    String operator = context.children.get(numbered ? 1 : 0).getText();
    int usual = operator.charAt(0) == '<' ? 0 : 1;
    int descriptor = numbered ? context.start.getText().charAt(0) - '0' : usual;
    if (context.word() == null) {
      return Objects.requireNonNull(((ShellToken) context.stop).hereDocument)
          .toRedirect(descriptor);
    }
    Redirect.Mode mode =
        switch (operator) {
          case "<" -> Redirect.Mode.READ;
          case ">" -> Redirect.Mode.WRITE;
          case ">|" -> Redirect.Mode.CLOBBER;
          case ">>" -> Redirect.Mode.APPEND;
          case "<>" -> Redirect.Mode.READ_WRITE;
          default -> Redirect.Mode.DUPLICATE;
        };
    return new Redirect.Target(descriptor, mode, words.word(context.word()));
  }
}
