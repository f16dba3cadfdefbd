package org.safeshar.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenSource;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.Interval;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of one statement, each lexed only when the parser looks at it. ANTLR's own streams
 * read one ahead, and what follows a statement need not be shell.
 */
final class LazyTokens implements TokenStream {
  private final Tokenizer tokenizer;
  private final List<ShellToken> tokens = new ArrayList<>();
  private int index;
  // The parser asks for the current token many times over.
  private @Nullable ShellToken current;

  LazyTokens(Tokenizer tokenizer) {
    this.tokenizer = tokenizer;
  }

  ShellToken current() {
    current = current == null ? get(index) : current;
    return current;
  }

  @Override
  public @Nullable Token LT(int ahead) {
    if (ahead == 1) {
      return current();
    }
    int wanted = index + (ahead > 0 ? ahead - 1 : ahead);
    return wanted < 0 ? null : get(wanted);
  }

  @Override
  public int LA(int ahead) {
    if (ahead == 1) {
      return current().getType();
    }
    Token token = LT(ahead);
    return token == null ? Token.INVALID_TYPE : token.getType();
  }

  @Override
  public ShellToken get(int wanted) {
    while (tokens.size() <= wanted) {
      tokens.add(tokenizer.nextToken());
    }
    return tokens.get(wanted);
  }

  @Override
  public void consume() {
    seek(index + 1);
  }

  @Override
  public int index() {
    return index;
  }

  @Override
  public void seek(int target) {
    index = target;
    current = null;
  }

  @Override
  public int size() {
    return tokens.size();
  }

  @Override
  public int mark() {
    return -1;
  }

  @Override
  public void release(int marker) {}

  @Override
  public TokenSource getTokenSource() {
    return tokenizer;
  }

  @Override
  public String getSourceName() {
    return UNKNOWN_SOURCE_NAME;
  }

  // ANTLR asks for text only to word its own error messages, which are not used.
  @Override
  public String getText(Interval interval) {
    return getText();
  }

  @Override
  public String getText(RuleContext context) {
    return getText();
  }

  @Override
  public String getText(Token start, Token stop) {
    return getText();
  }

  @Override
  public String getText() {
    return "";
  }
}
