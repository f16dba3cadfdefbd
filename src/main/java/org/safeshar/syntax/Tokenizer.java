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
sealed class Tokenizer extends ShellLexer permits BashTokenizer {
  private static final int STEPS_PER_TOKEN = 64;
  // The token, its parse tree nodes and its share of the AST.
  private static final int HEAP_PER_TOKEN = 240;

  final Dialect dialect;
  final Bytes source;
  final ByteStream stream;
  final Budget budget;
  private final @Nullable Leniency leniency;
  private final List<StatementParser.Body> bodies = new ArrayList<>();
  private final Deque<CommandContext> outer = new ArrayDeque<>();
  final Deque<Integer> arithmeticDepths = new ArrayDeque<>();
  CommandContext context;
  private @Nullable Extension extension;
  long line;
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
    this.context = new CommandContext(dialect);
    this.leniency = leniency;
    removeErrorListeners();
  }

  static Tokenizer of(Bytes source, Budget budget, Dialect dialect, @Nullable Leniency leniency) {
    return dialect == Dialect.BASH
        ? new BashTokenizer(source, budget, leniency)
        : new Tokenizer(source, budget, dialect, leniency);
  }

  /** Starts afresh at a position, in one of the lexer's modes. */
  void restart(long position, long lineNumber, int lexerMode) {
    reset();
    stream.jumpTo(position);
    line = lineNumber;
    bodies.clear();
    outer.clear();
    arithmeticDepths.clear();
    context = new CommandContext(dialect);
    extension = null;
    delimiterNext = false;
    _mode = lexerMode;
  }

  long position() {
    return stream.position();
  }

  List<StatementParser.Body> bodies() {
    return bodies;
  }

  /** Returns the first of bash's constructs that was met since the restart. */
  @Nullable Extension extension() {
    return extension;
  }

  void note(@Nullable Extension met) {
    extension = extension == null ? met : extension;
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
  public ShellToken nextToken() {
    budget.step(STEPS_PER_TOKEN);
    ShellToken token = next();
    hold(HEAP_PER_TOKEN + 2L * token.getText().length());
    return token;
  }

  ShellToken next() {
    return _mode == DEFAULT_MODE ? betweenWords() : insideWord();
  }

  @Override
  public Token emit() {
    boolean verbatim =
        _type == SINGLE_QUOTED
            || _type == ANSI_QUOTED
            || _type == BACKQUOTED
            || _type == HERE_DOCUMENT;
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

  ShellToken match() {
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
    if (delimiter ? !Spelling.endsWord(next) : !endsWord(next)) {
      return delimiter ? hereDelimiter() : startOfWord();
    }
    ShellToken token = operator();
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

  ShellToken operator() {
    ShellToken token = match();
    token.doubled = token.getType() == LPAREN && stream.LA(1) == '(';
    return token;
  }

  boolean endsWord(int next) {
    return Spelling.endsWord(next);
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

  int skipContinuations() {
    while (stream.LA(1) == '\\' && stream.LA(2) == '\n') {
      stream.consume();
      stream.consume();
      line++;
    }
    return stream.LA(1);
  }

  ShellToken delimiter() {
    pushMode(DELIMITER);
    return match();
  }

  private ShellToken hereDelimiter() {
    ShellToken token = delimiter();
    token.hereDocument =
        new PendingHereDocument(
            token.getText(), stripsTabs, dialect == Dialect.BASH && !outer.isEmpty(), line);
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

  ShellToken startOfWord() {
    CommandContext owner = context;
    pushMode(WORD);
    ShellToken token = wordPart();
    if (token.getType() == LITERAL) {
      String text = token.getText();
      int next = skipContinuations();
      int nameEnd = owner.allowsAssignment() ? Spelling.endOfName(text, 0) : 0;
      if (nameEnd > 0 && isAssignment(text, nameEnd)) {
        token.setType(ASSIGNMENT);
      } else if (isWhole(text, next)) {
        token.setType(typeOfWord(text, next));
        endWord();
      }
    }
    owner.advance(token.getType(), token.getText());
    return token;
  }

  boolean isAssignment(String text, int nameEnd) {
    return text.startsWith("=", nameEnd);
  }

  /** Whether the unquoted text that starts a word is all of it. */
  boolean isWhole(String text, int next) {
    return endsWord(next);
  }

  int typeOfWord(String text, int next) {
    boolean digit = text.length() == 1 && Ascii.isDigit(text.charAt(0));
    return digit && (next == '<' || next == '>') ? IO_NUMBER : context.classify(text);
  }

  private void endWord() {
    popMode();
    context.endWord();
  }

  ShellToken insideWord() {
    if (_mode == WORD && endsWord(skipContinuations())) {
      endWord();
      return new ShellToken(WORD_END, "", line);
    }
    return wordPart();
  }

  ShellToken wordPart() {
    int mode = _mode;
    if (leniency != null && mode == WORD && leniency.isApostrophe(stream, position())) {
      stream.consume();
      return new ShellToken(LITERAL, "'", line);
    }
    ShellToken token = match();
    switch (token.getType()) {
      case PARAMETER_OPEN -> enterOperand(ParameterHead.of(token.getText(), dialect), mode);
      case SUBSTITUTION_OPEN -> enterList();
      case ARITHMETIC_OPEN -> arithmeticDepths.push(0);
      case LPAREN, RPAREN -> passArithmeticParenthesis(token);
      default -> {}
    }
    return token;
  }

  void enterOperand(ParameterHead head, int outerMode) {
    boolean quoted = outerMode != WORD && outerMode != OPERAND && outerMode != SUBSCRIPT;
    pushMode(quoted && !head.takesPattern() ? QUOTED_OPERAND : OPERAND);
  }

  /** Starts a list of its own, which the first unmatched ")" ends. */
  CommandContext enterList() {
    outer.push(context);
    context = new CommandContext(dialect);
    return context;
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
