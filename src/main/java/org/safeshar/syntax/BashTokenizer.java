package org.safeshar.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/**
 * Adds bash's tokens to those of sh. Where one token of lookahead can't tell two constructs apart,
 * as {@code ((} from {@code ( (}, this looks for the closing bracket first, as bash does.
 */
final class BashTokenizer extends Tokenizer {
  /** A subscript that is being read: the token that opened it, and the brackets open in it. */
  private static final class Subscript {
    final int opener;
    final int outerMode;
    int brackets;

    Subscript(int opener, int outerMode) {
      this.opener = opener;
      this.outerMode = outerMode;
    }
  }

  private final Deque<Subscript> subscripts = new ArrayDeque<>();
  private int previousType;
  private int previousEnd;

  BashTokenizer(Bytes source, Budget budget, @Nullable Leniency leniency) {
    super(source, budget, Dialect.BASH, leniency);
  }

  @Override
  void restart(long position, long lineNumber, int lexerMode) {
    super.restart(position, lineNumber, lexerMode);
    subscripts.clear();
    previousType = NEWLINE;
  }

  @Override
  ShellToken next() {
    ShellToken token = super.next();
    while (token.getType() == NEWLINE && context.inCondition()) {
      token = super.next();
    }
    String text = token.getText();
    previousType = token.getType();
    previousEnd = text.isEmpty() ? -1 : text.charAt(text.length() - 1);
    switch (previousType) {
      case CONDITION_OPEN -> note(Extension.CONDITIONAL);
      case FUNCTION -> note(Extension.FUNCTION);
      case COPROC -> note(Extension.COPROCESS);
      case PREFIX -> note(text.equals("time") ? Extension.TIME : null);
      case FOR_OR_SELECT -> note(text.equals("select") ? Extension.SELECT : null);
      default -> {}
    }
    return token;
  }

  /** Returns the token here if it is one of bash's own, and else null. */
  private @Nullable ShellToken matchOwn() {
    long start = position();
    long startLine = line;
    int mode = _mode;
    _mode = BASH;
    ShellToken token = match();
    _mode = mode;
    if (token.getType() != OTHER) {
      return token;
    }
    stream.jumpTo(start);
    line = startLine;
    return null;
  }

  private int ahead(int distance) {
    return stream.at(position() + distance);
  }

  /** Returns the bytes up to a place, which hold no line feed, as one token. */
  private ShellToken take(int type, long end) {
    budget.step(end - position());
    budget.requireVariable(end - position());
    ShellToken token = new ShellToken(type, source.slice(position(), end).toLatin1(), line);
    stream.jumpTo(end);
    return token;
  }

  @Override
  boolean endsWord(int next) {
    if (context.groups > 0 || ((next == '<' || next == '>') && ahead(1) == '(')) {
      return next == EOF;
    }
    return Spelling.endsWord(next) && !(context.inRegex() && (next == '(' || next == '|'));
  }

  @Override
  ShellToken operator() {
    int next = ahead(0);
    if (next == '(' && ahead(1) == '(' && context.allowsArithmetic() && isArithmetic(2)) {
      note(Extension.ARITHMETIC);
      pushMode(ARITHMETIC);
      arithmeticDepths.push(0);
      return take(ARITHMETIC_COMMAND, position() + 2);
    }
    boolean own = next == '(' ? context.afterFunctionName() : "<&|;".indexOf(next) >= 0;
    ShellToken token = own ? matchOwn() : null;
    if (token == null) {
      token = match();
    } else if (next != '(') {
      note(next == ';' ? Extension.FALL_THROUGH : Extension.REDIRECTION);
    }
    if (context.inCondition() && token.getType() == REDIRECTION && token.getText().length() == 1) {
      token.setType(BINARY_TEST);
    }
    return token;
  }

  /** Nothing in a delimiter is expanded, but <code>$'E'</code> and <code>$(e)</code> are words. */
  @Override
  ShellToken delimiter() {
    long close = ahead(0) == '$' && ahead(1) == '(' ? closing(position() + 2, '(', ')', true) : -1;
    if (close >= 0) {
      return take(HERE_DOCUMENT, close + 1);
    } else if (ahead(0) == '$' && (ahead(1) == '\'' || ahead(1) == '"')) {
      stream.jumpTo(position() + 1);
    }
    return super.delimiter();
  }

  /** Whether the second parenthesis of a {@code ((} is closed together with the first. */
  private boolean isArithmetic(int distance) {
    long close = closing(position() + distance, '(', ')', false);
    return close >= 0 && stream.at(close + 1) == ')';
  }

  /** Returns where the bracket closes that was opened just before a place, or -1. */
  private long closing(long from, char open, char close, boolean inLine) {
    int depth = 0;
    int quote = 0;
    for (long at = from; stream.at(at) >= 0 && !(inLine && stream.at(at) == '\n'); at++) {
      budget.step(1);
      int c = stream.at(at);
      if (c == '\\' && quote != '\'') {
        at++;
      } else if (quote != 0) {
        quote = c == quote ? 0 : quote;
      } else if (c == '\'' || c == '"' || c == '`') {
        quote = c;
      } else if (c == open) {
        depth++;
      } else if (c == close && depth-- == 0) {
        return at;
      }
    }
    return -1;
  }

  private long endOfName(long start) {
    long end = start;
    while (Ascii.isLetter(stream.at(end))
        || stream.at(end) == '_'
        || (end > start && Ascii.isDigit(stream.at(end)))) {
      end++;
    }
    return end;
  }

  @Override
  ShellToken startOfWord() {
    previousType = WORD_END;
    long bracket = context.inArray() ? position() : endOfName(position());
    boolean placed = context.inArray() || (context.allowsAssignment() && bracket > position());
    long close = placed && stream.at(bracket) == '[' ? closing(bracket + 1, '[', ']', true) : -1;
    if (close < 0 || stream.at(close + (stream.at(close + 1) == '+' ? 2 : 1)) != '=') {
      return super.startOfWord();
    }
    note(Extension.ASSIGNMENT);
    context.advance(ASSIGNMENT);
    pushMode(WORD);
    return openSubscript(take(SUBSCRIPTED, bracket + 1));
  }

  @Override
  boolean isAssignment(String text, int nameEnd) {
    return text.startsWith("=", nameEnd) || text.startsWith("+=", nameEnd);
  }

  @Override
  boolean isWhole(String text, int next) {
    return endsWord(next) && !(next == '(' && opensPattern(text));
  }

  /** At a command's start, {@code !(} negates a subshell and {@code x+()} defines a function. */
  private boolean opensPattern(String before) {
    return "@!?+*".indexOf(before.charAt(before.length() - 1)) >= 0
        && !(before.equals("!") && context.allowsNegation())
        && !(context.atCommandStart() && ahead(1) == ')');
  }

  @Override
  int typeOfWord(String text, int next) {
    if ((next == '<' || next == '>') && context.allowsDescriptor()) {
      boolean named =
          text.length() > 2
              && text.charAt(0) == '{'
              && text.endsWith("}")
              && Spelling.endOfName(text, 1) == text.length() - 1;
      if (named || Spelling.smallNumber(text) >= 0) {
        return IO_NUMBER;
      }
    }
    return context.previous == COPROC && startsCompound() && !Spelling.isReserved(text, dialect)
        ? COPROC_NAME
        : context.classify(text);
  }

  private boolean startsCompound() {
    long start = position();
    while (Ascii.isBlank(stream.at(start))) {
      start++;
    }
    long end = start;
    while (end < start + 8 && !Spelling.endsWord(stream.at(end))) {
      end++;
    }
    return stream.at(start) == '('
        || Spelling.isReserved(source.slice(start, end).toLatin1(), dialect);
  }

  @Override
  ShellToken insideWord() {
    if (_mode == WORD && skipContinuations() == '(' && context.groups == 0) {
      boolean assigns = previousType == ASSIGNMENT || previousType == SUBSCRIPT_CLOSE;
      if (assigns && previousEnd == '=' && !context.inArray()) {
        note(Extension.ASSIGNMENT);
        pushMode(DEFAULT_MODE);
        enterList().beginArray();
        return take(ARRAY_OPEN, position() + 1);
      }
      if ((assigns || previousType == LITERAL) && "@!?+*".indexOf(previousEnd) >= 0) {
        note(Extension.PATTERN);
        return wordPart();
      }
    }
    return super.insideWord();
  }

  @Override
  ShellToken wordPart() {
    int next = skipContinuations();
    if (_mode == SUBSCRIPT && (next == '[' || next == ']')) {
      return bracket(next == '[');
    } else if (_mode == WORD && next != EOF && Spelling.endsWord(next)) {
      return operatorInWord(next);
    }
    ShellToken own =
        next == '$' ? dollar() : next == '\'' && _mode == QUOTED_OPERAND ? keptQuotes() : null;
    return own == null ? super.wordPart() : own;
  }

  /** In a pattern's parentheses and in a regular expression, an operator is text. */
  private ShellToken operatorInWord(int next) {
    if (context.groups == 0 && (next == '<' || next == '>')) {
      note(Extension.PROCESS);
      pushMode(DEFAULT_MODE);
      enterList();
      return take(SUBSTITUTION_OPEN, position() + 2);
    }
    context.groups += next == '(' ? 1 : next == ')' ? -1 : 0;
    line += next == '\n' ? 1 : 0;
    return take(LITERAL, position() + 1);
  }

  /** In {@code "${x-'}'}"} the single quotes stay, but they hide the brace. */
  private @Nullable ShellToken keptQuotes() {
    long end = position() + 1;
    while (stream.at(end) >= 0 && "'$`\\\n".indexOf(stream.at(end)) < 0) {
      budget.step(1);
      end++;
    }
    if (stream.at(end) != '\'') {
      return null;
    }
    ShellToken token = take(LITERAL, end + 1);
    token.setText(token.getText().replace("\"", ""));
    return token;
  }

  private @Nullable ShellToken dollar() {
    int second = ahead(1);
    if (second == '(' && ahead(2) == '(' && !isArithmetic(3)) {
      pushMode(DEFAULT_MODE);
      enterList();
      return take(SUBSTITUTION_OPEN, position() + 2);
    }
    boolean plain =
        second == '"'
            ? _mode == QUOTED
            : second == '\'' && (_mode == QUOTED || _mode == ARITHMETIC);
    ShellToken token = plain ? null : matchOwn();
    if (token == null) {
      return null;
    }
    switch (token.getType()) {
      case ANSI_QUOTED -> note(Extension.QUOTES);
      case QUOTE_OPEN -> pushMode(QUOTED);
      case BRACKET_ARITHMETIC, ELEMENT_OPEN -> openSubscript(token);
      case PARAMETER_OPEN -> enterOperand(ParameterHead.of(token.getText(), dialect), _mode);
      default -> {}
    }
    return token;
  }

  private ShellToken openSubscript(ShellToken opener) {
    subscripts.push(new Subscript(opener.getType(), _mode));
    pushMode(SUBSCRIPT);
    return opener;
  }

  /** The bracket that closes a subscript takes the operator behind it along. */
  private ShellToken bracket(boolean opens) {
    Subscript subscript = subscripts.element();
    if (opens || subscript.brackets > 0) {
      subscript.brackets += opens ? 1 : -1;
      return take(LITERAL, position() + 1);
    }
    subscripts.pop();
    popMode();
    if (subscript.opener != ELEMENT_OPEN) {
      int length = subscript.opener != SUBSCRIPTED ? 1 : ahead(1) == '+' ? 3 : 2;
      return take(SUBSCRIPT_CLOSE, Math.min(position() + length, source.length()));
    }
    ShellToken token = requireNonNull(matchOwn());
    enterOperand(
        ParameterHead.of("${a" + token.getText().substring(1), dialect), subscript.outerMode);
    return token;
  }
}
