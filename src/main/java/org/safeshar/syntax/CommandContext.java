package org.safeshar.syntax;

import static org.safeshar.syntax.generated.ShellLexer.AMP;
import static org.safeshar.syntax.generated.ShellLexer.AND_IF;
import static org.safeshar.syntax.generated.ShellLexer.ARITHMETIC_COMMAND;
import static org.safeshar.syntax.generated.ShellLexer.ASSIGNMENT;
import static org.safeshar.syntax.generated.ShellLexer.BANG;
import static org.safeshar.syntax.generated.ShellLexer.BINARY_TEST;
import static org.safeshar.syntax.generated.ShellLexer.CASE;
import static org.safeshar.syntax.generated.ShellLexer.CONDITION_CLOSE;
import static org.safeshar.syntax.generated.ShellLexer.CONDITION_OPEN;
import static org.safeshar.syntax.generated.ShellLexer.COPROC;
import static org.safeshar.syntax.generated.ShellLexer.COPROC_NAME;
import static org.safeshar.syntax.generated.ShellLexer.DO;
import static org.safeshar.syntax.generated.ShellLexer.DONE;
import static org.safeshar.syntax.generated.ShellLexer.DSEMI;
import static org.safeshar.syntax.generated.ShellLexer.ELIF;
import static org.safeshar.syntax.generated.ShellLexer.ELSE;
import static org.safeshar.syntax.generated.ShellLexer.EMPTY_PARENTHESES;
import static org.safeshar.syntax.generated.ShellLexer.ESAC;
import static org.safeshar.syntax.generated.ShellLexer.FI;
import static org.safeshar.syntax.generated.ShellLexer.FOR;
import static org.safeshar.syntax.generated.ShellLexer.FOR_OR_SELECT;
import static org.safeshar.syntax.generated.ShellLexer.FUNCTION;
import static org.safeshar.syntax.generated.ShellLexer.HERE_OPERATOR;
import static org.safeshar.syntax.generated.ShellLexer.IF;
import static org.safeshar.syntax.generated.ShellLexer.IN;
import static org.safeshar.syntax.generated.ShellLexer.IO_NUMBER;
import static org.safeshar.syntax.generated.ShellLexer.LBRACE;
import static org.safeshar.syntax.generated.ShellLexer.LPAREN;
import static org.safeshar.syntax.generated.ShellLexer.NEWLINE;
import static org.safeshar.syntax.generated.ShellLexer.OR_IF;
import static org.safeshar.syntax.generated.ShellLexer.PIPE;
import static org.safeshar.syntax.generated.ShellLexer.PLAIN_WORD;
import static org.safeshar.syntax.generated.ShellLexer.PREFIX;
import static org.safeshar.syntax.generated.ShellLexer.RBRACE;
import static org.safeshar.syntax.generated.ShellLexer.REDIRECTION;
import static org.safeshar.syntax.generated.ShellLexer.RPAREN;
import static org.safeshar.syntax.generated.ShellLexer.SEMI;
import static org.safeshar.syntax.generated.ShellLexer.THEN;
import static org.safeshar.syntax.generated.ShellLexer.UNARY_TEST;
import static org.safeshar.syntax.generated.ShellLexer.UNTIL;
import static org.safeshar.syntax.generated.ShellLexer.WHILE;

import java.util.ArrayList;
import java.util.List;

/**
 * What the next word of one command list may be: POSIX's rules for recognising reserved words and
 * assignments (XCU 2.10.2), and bash's. Each {@code $(...)} has its own.
 */
final class CommandContext {
  private enum Expect {
    COMMAND,
    AFTER_PREFIX,
    ARGUMENT,
    AFTER_COMPOUND,
    FOR_NAME,
    FOR_IN,
    CASE_SUBJECT,
    CASE_IN,
    FIRST_PATTERN,
    PATTERN,
    // The rest are bash's. First, the operands of declare and its kin, which may be assignments.
    DECLARATION,
    FUNCTION_NAME,
    FUNCTION_BODY,
    ELEMENT,
    TERM,
    TEST_OPERATOR,
    TEST_OPERAND
  }

  /** The here-documents whose bodies start after the next newline. */
  final List<PendingHereDocument> pending = new ArrayList<>();

  /** How many parentheses of a pattern or a regular expression are open in the current word. */
  int groups;

  /** The type of the last token that was passed. */
  int previous;

  private final Dialect dialect;
  private Expect expect = Expect.COMMAND;
  private boolean redirectTarget;
  private boolean regex;
  private boolean afterPipe;
  private boolean afterTime;
  private int parentheses;

  CommandContext(Dialect dialect) {
    this.dialect = dialect;
  }

  /** Returns the token type of a word that is all unquoted text. */
  int classify(String word) {
    if (redirectTarget) {
      return PLAIN_WORD;
    }
    return switch (expect) {
      case COMMAND, AFTER_COMPOUND, FUNCTION_BODY -> atStart(word);
      case FOR_IN -> word.equals("in") ? IN : opensLoop(word) ? atStart(word) : PLAIN_WORD;
      case CASE_IN -> word.equals("in") ? IN : PLAIN_WORD;
      case FIRST_PATTERN -> word.equals("esac") ? ESAC : PLAIN_WORD;
      case TERM, TEST_OPERATOR, TEST_OPERAND -> inCondition(word);
      default -> PLAIN_WORD;
    };
  }

  private boolean opensLoop(String word) {
    return word.equals("do") || (dialect == Dialect.BASH && word.equals("{"));
  }

  private int atStart(String word) {
    if (afterTime && (word.equals("-p") || word.equals("--"))) {
      return PREFIX;
    }
    return afterPipe && word.equals("time") ? PLAIN_WORD : reserved(word, dialect);
  }

  private int inCondition(String word) {
    if (word.equals("]]")) {
      return CONDITION_CLOSE;
    } else if (expect == Expect.TERM) {
      boolean unary =
          word.length() == 2
              && word.charAt(0) == '-'
              && "abcdefghknoprstuvwxzGLNORS".indexOf(word.charAt(1)) >= 0;
      return unary ? UNARY_TEST : word.equals("!") ? BANG : PLAIN_WORD;
    }
    return switch (expect == Expect.TEST_OPERATOR ? word : "") {
      case "=", "==", "!=", "=~", "-eq", "-ne", "-lt", "-le", "-gt", "-ge", "-nt", "-ot", "-ef" ->
          BINARY_TEST;
      default -> PLAIN_WORD;
    };
  }

  static int reserved(String word, Dialect dialect) {
    return switch (dialect == Dialect.BASH ? word : "") {
      case "!", "time" -> PREFIX;
      case "for", "select" -> FOR_OR_SELECT;
      case "function" -> FUNCTION;
      case "coproc" -> COPROC;
      case "[[" -> CONDITION_OPEN;
      case "]]" -> CONDITION_CLOSE;
      default -> reserved(word);
    };
  }

  private static int reserved(String word) {
    return switch (word) {
      case "if" -> IF;
      case "then" -> THEN;
      case "elif" -> ELIF;
      case "else" -> ELSE;
      case "fi" -> FI;
      case "for" -> FOR;
      case "while" -> WHILE;
      case "until" -> UNTIL;
      case "do" -> DO;
      case "done" -> DONE;
      case "case" -> CASE;
      case "in" -> IN;
      case "esac" -> ESAC;
      case "{" -> LBRACE;
      case "}" -> RBRACE;
      case "!" -> BANG;
      default -> PLAIN_WORD;
    };
  }

  boolean allowsAssignment() {
    return !redirectTarget
        && (expect == Expect.COMMAND
            || expect == Expect.AFTER_PREFIX
            || expect == Expect.DECLARATION);
  }

  boolean allowsArithmetic() {
    return atCommandStart() || expect == Expect.FOR_NAME || expect == Expect.FUNCTION_BODY;
  }

  boolean allowsNegation() {
    return atCommandStart() || expect == Expect.TERM;
  }

  boolean allowsDescriptor() {
    return !redirectTarget && !inCondition();
  }

  boolean afterFunctionName() {
    return expect == Expect.FUNCTION_BODY;
  }

  boolean inCondition() {
    return expect == Expect.TERM || expect == Expect.TEST_OPERATOR || expect == Expect.TEST_OPERAND;
  }

  boolean inRegex() {
    return regex;
  }

  boolean inArray() {
    return expect == Expect.ELEMENT;
  }

  void beginArray() {
    expect = Expect.ELEMENT;
  }

  void endWord() {
    regex = false;
  }

  boolean atCommandStart() {
    return !redirectTarget && expect == Expect.COMMAND;
  }

  boolean insideParentheses() {
    return parentheses > 0;
  }

  /** Whether a {@code )} here belongs to no subshell, function or pattern of this list. */
  boolean isUnmatchedParenthesis() {
    return parentheses == 0 && !inPattern() && !inCondition();
  }

  private boolean inPattern() {
    return expect == Expect.FIRST_PATTERN || expect == Expect.PATTERN;
  }

  /** Moves past an operator, a reserved word, or the first token of any other word. */
  void advance(int type) {
    advance(type, "");
  }

  void advance(int type, String text) {
    if (inCondition()) {
      advanceInCondition(type, text);
    } else if (!inArray()) {
      advanceInList(type, text);
    }
    afterPipe = type == PIPE || (afterPipe && type == NEWLINE);
    afterTime = type == PREFIX && !text.equals("!") && !text.equals("--");
    previous = type;
  }

  private void advanceInCondition(int type, String text) {
    regex |= type == BINARY_TEST && text.equals("=~");
    expect =
        switch (type) {
          case CONDITION_CLOSE -> Expect.AFTER_COMPOUND;
          case NEWLINE -> expect;
          case AND_IF, OR_IF, LPAREN, BANG -> Expect.TERM;
          case UNARY_TEST, BINARY_TEST -> Expect.TEST_OPERAND;
          default -> Expect.TEST_OPERATOR;
        };
  }

  private void advanceInList(int type, String text) {
    boolean declares = expect == Expect.DECLARATION;
    switch (type) {
      case IO_NUMBER -> {}
      case FUNCTION -> expect = Expect.FUNCTION_NAME;
      case CONDITION_OPEN -> expect = Expect.TERM;
      case PREFIX, COPROC, COPROC_NAME, EMPTY_PARENTHESES -> expect = Expect.COMMAND;
      case REDIRECTION, HERE_OPERATOR -> {
        expect = declares ? expect : allowsAssignment() ? Expect.AFTER_PREFIX : Expect.ARGUMENT;
        redirectTarget = true;
      }
      case ASSIGNMENT -> expect = declares ? expect : Expect.AFTER_PREFIX;
      case NEWLINE -> {
        boolean waits = expect == Expect.FOR_IN || expect == Expect.CASE_IN || inPattern();
        expect = waits ? expect : Expect.COMMAND;
      }
      case PIPE -> expect = inPattern() ? Expect.PATTERN : Expect.COMMAND;
      case LPAREN, RPAREN -> passParenthesis(type == LPAREN);
      case DSEMI -> expect = Expect.FIRST_PATTERN;
      case FOR, FOR_OR_SELECT -> expect = Expect.FOR_NAME;
      case CASE -> expect = Expect.CASE_SUBJECT;
      case IN -> expect = expect == Expect.CASE_IN ? Expect.FIRST_PATTERN : Expect.ARGUMENT;
      case FI, DONE, ESAC, RBRACE, ARITHMETIC_COMMAND -> expect = Expect.AFTER_COMPOUND;
      case SEMI, AMP, AND_IF, OR_IF, IF, THEN, ELIF, ELSE, WHILE, UNTIL, DO, LBRACE, BANG ->
          expect = Expect.COMMAND;
      default -> passWord(type == PLAIN_WORD ? text : "");
    }
  }

  private void passParenthesis(boolean opens) {
    if (inPattern()) {
      expect = opens ? Expect.PATTERN : Expect.COMMAND;
      return;
    }
    parentheses += opens ? 1 : -1;
    // A command is expected before ")" only in "name()", whose body follows.
    expect = opens || expect == Expect.COMMAND ? Expect.COMMAND : Expect.AFTER_COMPOUND;
  }

  private void passWord(String plain) {
    if (redirectTarget) {
      redirectTarget = false;
      return;
    }
    expect =
        switch (expect) {
          case FOR_NAME -> Expect.FOR_IN;
          case CASE_SUBJECT -> Expect.CASE_IN;
          case FIRST_PATTERN, PATTERN -> Expect.PATTERN;
          case FUNCTION_NAME -> Expect.FUNCTION_BODY;
          case DECLARATION -> Expect.DECLARATION;
          case COMMAND, AFTER_PREFIX ->
              takesAssignments(plain) ? Expect.DECLARATION : Expect.ARGUMENT;
          default -> Expect.ARGUMENT;
        };
  }

  private boolean takesAssignments(String name) {
    return dialect == Dialect.BASH
        && (Spelling.declares(name)
            || name.equals("eval")
            || name.equals("let")
            || name.equals("alias"));
  }
}
