package org.safeshar.syntax;

import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Latin1;
import org.safeshar.syntax.generated.ShellParser;

/** The generated parser, which stops at the first error and before its nesting gets too deep. */
final class BoundedParser extends ShellParser {
  private final Budget budget;
  private LazyTokens tokens;
  private int depth;

  BoundedParser(LazyTokens tokens, Budget budget) {
    super(tokens);
    this.budget = budget;
    this.tokens = tokens;
    removeErrorListeners();
    setErrorHandler(new StopAtError());
  }

  void restart(LazyTokens tokens, int startingDepth) {
    setTokenStream(tokens);
    this.tokens = tokens;
    depth = startingDepth;
  }

  @Override
  public ShellToken getCurrentToken() {
    return tokens.current();
  }

  @Override
  public void enterRule(ParserRuleContext context, int state, int rule) {
    // Lexing and the depth may both pass a limit, which must happen before the rule is entered:
    // the enclosing rules are left as that exception goes by.
    if (nests(context, rule, getCurrentToken().getType())) {
      budget.requireDepth(++depth);
    }
    super.enterRule(context, state, rule);
  }

  @Override
  public void exitRule() {
    if (nests(_ctx, _ctx.getRuleIndex(), ((ShellToken) _ctx.start).getType())) {
      depth--;
    }
    super.exitRule();
  }

  private static boolean nests(ParserRuleContext context, int rule, int firstToken) {
    return switch (rule) {
      case RULE_compound, RULE_disjunction -> true;
      case RULE_part ->
          firstToken == PARAMETER_OPEN
              || firstToken == ELEMENT_OPEN
              || firstToken == BRACKET_ARITHMETIC
              || firstToken == SUBSTITUTION_OPEN
              || firstToken == ARITHMETIC_OPEN;
      // A function's body is a command directly inside a command.
      case RULE_command -> context.getParent().getRuleIndex() == RULE_command;
      default -> false;
    };
  }

  static SyntaxException unexpected(Token token) {
    long line = ((ShellToken) token).sourceLine;
    return switch (token.getType()) {
      case EOF -> new SyntaxException("the text ends inside a construct", line, true);
      case UNCLOSED -> new SyntaxException("a " + token.getText() + " is never closed", line, true);
      case NEWLINE -> new SyntaxException("unexpected end of line", line, false);
      default -> new SyntaxException("unexpected " + Latin1.quote(token.getText()), line, false);
    };
  }

  private static final class StopAtError extends BailErrorStrategy {
    @Override
    public void reportError(Parser parser, RecognitionException error) {
      throw unexpected(parser.getCurrentToken());
    }

    @Override
    public Token recoverInline(Parser parser) {
      throw unexpected(parser.getCurrentToken());
    }
  }
}
