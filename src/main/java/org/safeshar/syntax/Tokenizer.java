package org.safeshar.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.syntax.generated.ShellLexer;

/**
 * The generated lexer, with the state that the shell's grammar needs: where words begin and end,
 * which are reserved, and which here-documents are waiting for their bodies.
 */
final class Tokenizer extends ShellLexer {
  private static final int STEPS_PER_TOKEN = 64;
  // The token, its parse tree nodes and its share of the AST.
  private static final int HEAP_PER_TOKEN = 240;

  final Dialect dialect;
  private final Bytes source;
  private final ByteStream stream;
  private final Budget budget;
  private final @Nullable Leniency leniency;
  private final List<StatementParser.Body> bodies = new ArrayList<>();
  private final Deque<CommandContext> outer = new ArrayDeque<>();
  private final Deque<Integer> arithmeticDepths = new ArrayDeque<>();
  private CommandContext context = new CommandContext();
  private long line;
  private long held;
  private boolean stripsTabs;
  private boolean delimiterNext;

  Tokenizer(Bytes source, Budget budget, Dialect dialect, @Nullable Leniency leniency) {
    this(source, new ByteStream(source, budget), budget, dialect, leniency);
  }

  private Tokenizer(
      Bytes source,
      ByteStream stream,
      Budget budget,
      Dialect dialect,
      @Nullable Leniency leniency) {
    super(stream);
    this.source = source;
    this.stream = stream;
    this.budget = budget;
    this.dialect = dialect;
    this.leniency = leniency;
    removeErrorListeners();
  }

  /** Starts afresh at a position, in one of the lexer's modes. */
  void restart(long position, long lineNumber, int lexerMode) {
    reset();
    stream.jumpTo(position);
    line = lineNumber;
    bodies.clear();
    outer.clear();
    arithmeticDepths.clear();
    context = new CommandContext();
    delimiterNext = false;
    _mode = lexerMode;
  }

  long position() {
    return stream.position();
  }

  List<StatementParser.Body> bodies() {
    return bodies;
  }

  long sourceLine() {
    return line;
  }

  /** Returns the heap that the tokens since the last release stand for. */
  long held() {
    return held;
  }

  void hold(long weight) {
    held += weight;
    budget.hold(weight);
  }

  void releaseTokens() {
    budget.release(held);
    held = 0;
  }

  @Override
  public Token nextToken() {
    budget.step(STEPS_PER_TOKEN);
    ShellToken token = _mode == DEFAULT_MODE ? betweenWords() : insideWord();
    hold(HEAP_PER_TOKEN + 2L * token.getText().length());
    return token;
  }

  @Override
  public Token emit() {
    boolean verbatim = _type == SINGLE_QUOTED || _type == BACKQUOTED || _type == HERE_DOCUMENT;
    String text = getText();
    boolean joined = getLine() > 0 && !verbatim;
    ShellToken token = new ShellToken(_type, joined ? text.replace("\\\n", "") : text, line);
    emit(token);
    return token;
  }

  @Override
  public Token emitEOF() {
    ShellToken token = new ShellToken(EOF, "", line);
    emit(token);
    return token;
  }

  private ShellToken match() {
    setLine(0);
    _hitEOF = false;
    stream.jumpTo(stream.position());
    Token token = stream.LA(1) == EOF ? emitEOF() : super.nextToken();
    line += getLine();
    return (ShellToken) token;
  }

  private ShellToken betweenWords() {
    int next = skipBlanks();
    long commentEnd = next == ':' ? endOfColonComment() : -1;
    if (commentEnd >= 0) {
      // The colon stays a command, so that a branch holding only this line is not empty.
      stream.jumpTo(commentEnd);
      context.advance(PLAIN_WORD);
      return new ShellToken(PLAIN_WORD, ":", line);
    }
    if (next == '#') {
      match();
      next = stream.LA(1);
    }
    boolean delimiter = delimiterNext;
    delimiterNext = false;
    if (!Spelling.endsWord(next)) {
      return delimiter ? hereDelimiter() : startOfWord();
    }
    ShellToken token = match();
    switch (token.getType()) {
      case NEWLINE -> readHereDocuments();
      case HERE_OPERATOR -> {
        stripsTabs = token.getText().endsWith("-");
        delimiterNext = true;
      }
      case RPAREN -> {
        if (!outer.isEmpty() && context.isUnmatchedParenthesis()) {
          return closeSubstitution(token);
        }
      }
      default -> {}
    }
    context.advance(token.getType());
    return token;
  }

  private long endOfColonComment() {
    boolean nested = !outer.isEmpty() || context.insideParentheses();
    return leniency != null && context.atCommandStart()
        ? leniency.endOfColonComment(stream, position(), nested)
        : -1;
  }

  private ShellToken closeSubstitution(ShellToken token) {
    CommandContext inner = context;
    context = outer.pop();
    context.pending.addAll(inner.pending);
    popMode();
    token.setType(SUBSTITUTION_CLOSE);
    return token;
  }

  private int skipBlanks() {
    int next = skipContinuations();
    while (next == ' ' || next == '\t') {
      stream.consume();
      next = skipContinuations();
    }
    return next;
  }

  private int skipContinuations() {
    while (stream.LA(1) == '\\' && stream.LA(2) == '\n') {
      stream.consume();
      stream.consume();
      line++;
    }
    return stream.LA(1);
  }

  private ShellToken hereDelimiter() {
    pushMode(DELIMITER);
    ShellToken token = match();
    token.hereDocument = new PendingHereDocument(token.getText(), stripsTabs, line);
    context.pending.add(token.hereDocument);
    context.advance(PLAIN_WORD);
    return token;
  }

  private void readHereDocuments() {
    for (PendingHereDocument document : context.pending) {
      stream.jumpTo(document.read(source, position(), line, budget, leniency));
      bodies.add(document.place());
      line += document.lines();
    }
    context.pending.clear();
  }

  private ShellToken startOfWord() {
    CommandContext owner = context;
    pushMode(WORD);
    ShellToken token = wordPart();
    if (token.getType() == LITERAL) {
      String text = token.getText();
      int next = skipContinuations();
      int nameEnd = owner.allowsAssignment() ? Spelling.endOfName(text, 0) : 0;
      if (nameEnd > 0 && text.startsWith("=", nameEnd)) {
        token.setType(ASSIGNMENT);
      } else if (Spelling.endsWord(next)) {
        popMode();
        boolean digit = text.length() == 1 && Ascii.isDigit(text.charAt(0));
        token.setType(digit && (next == '<' || next == '>') ? IO_NUMBER : owner.classify(text));
      }
    }
    owner.advance(token.getType());
    return token;
  }

  private ShellToken insideWord() {
    if (_mode == WORD && Spelling.endsWord(skipContinuations())) {
      popMode();
      return new ShellToken(WORD_END, "", line);
    }
    return wordPart();
  }

  private ShellToken wordPart() {
    int mode = _mode;
    if (leniency != null && mode == WORD && leniency.isApostrophe(stream, position())) {
      stream.consume();
      return new ShellToken(LITERAL, "'", line);
    }
    ShellToken token = match();
    switch (token.getType()) {
      case PARAMETER_OPEN -> {
        boolean quoted = mode != WORD && mode != OPERAND;
        boolean pattern = ParameterHead.of(token.getText()).takesPattern();
        pushMode(quoted && !pattern ? QUOTED_OPERAND : OPERAND);
      }
      case SUBSTITUTION_OPEN -> {
        outer.push(context);
        context = new CommandContext();
      }
      case ARITHMETIC_OPEN -> arithmeticDepths.push(0);
      case LPAREN, RPAREN -> passArithmeticParenthesis(token);
      default -> {}
    }
    return token;
  }

  /** The first ")" that matches no "(" of the expression must begin the closing "))". */
  private void passArithmeticParenthesis(ShellToken token) {
    int open = arithmeticDepths.pop() + (token.getType() == LPAREN ? 1 : -1);
    if (open >= 0) {
      arithmeticDepths.push(open);
    } else if (skipContinuations() == ')') {
      stream.consume();
      popMode();
      token.setType(ARITHMETIC_CLOSE);
    } else {
      arithmeticDepths.push(0);
    }
  }
}
