// The POSIX shell command language (XCU 2.10), one complete command at a time, and bash's
// additions to it. Each of those starts with a token that is never given in sh.
//
// Every decision here needs one token of lookahead, so the generated parser never runs adaptive
// prediction and its shared caches never grow. GrammarTest holds that.
parser grammar ShellParser;

options { tokenVocab = ShellLexer; }

statement : line? (NEWLINE | EOF);

// Two separators in a row pass these rules; AstBuilder rejects them. Saying so here would need
// recursion as deep as a list is long.
line : andOr ((SEMI | AMP) andOr?)*;
list : andOr ((SEMI | AMP | NEWLINE) andOr?)*;
body : NEWLINE* list;

andOr    : pipeline ((AND_IF | OR_IF) NEWLINE* pipeline)*;
pipeline : BANG? command (PIPE NEWLINE* command)* | PREFIX+ (command (PIPE NEWLINE* command)*)?;

command
    : (assignment | redirect)+ (word (word | redirect | assignment)*)?             # prefixedCommand
    | word (LPAREN RPAREN NEWLINE* command | (word | redirect | assignment)*)      # namedCommand
    | compound redirect*                                                           # compoundCommand
    | FUNCTION word EMPTY_PARENTHESES? NEWLINE* command                            # function
    | COPROC COPROC_NAME? command                                                  # coprocess
    ;

compound
    : LBRACE body RBRACE                                             # group
    | LPAREN body RPAREN                                             # subshell
    | IF body THEN body (ELIF body THEN body)* (ELSE body)? FI       # ifClause
    | (WHILE | UNTIL) body DO body DONE                              # loop
    | FOR PLAIN_WORD (SEMI NEWLINE* | NEWLINE* forWords?) DO body DONE  # forClause
    | CASE word NEWLINE* IN NEWLINE* (caseItem (DSEMI NEWLINE* caseItem?)*)? ESAC  # caseClause
    | FOR_OR_SELECT (word (SEMI NEWLINE* | NEWLINE* forWords?) | formula SEMI? NEWLINE*)
      (DO body DONE | LBRACE body RBRACE)                            # forOrSelect
    | formula                                                        # arithmeticCommand
    | CONDITION_OPEN disjunction CONDITION_CLOSE                     # conditional
    ;

formula     : ARITHMETIC_COMMAND (part | LPAREN | RPAREN)* ARITHMETIC_CLOSE;
disjunction : conjunction (OR_IF conjunction)*;
conjunction : term (AND_IF term)*;
term        : BANG* (LPAREN disjunction RPAREN | UNARY_TEST word | word (BINARY_TEST word)?);

forWords : IN word* (SEMI | NEWLINE) NEWLINE*;
caseItem : LPAREN? word (PIPE word)* RPAREN NEWLINE* list?;

redirect   : IO_NUMBER? (REDIRECTION word | HERE_OPERATOR HERE_DOCUMENT);
assignment : (ASSIGNMENT | SUBSCRIPTED subscript) part* WORD_END;
subscript  : part* SUBSCRIPT_CLOSE;
word       : PLAIN_WORD | part+ WORD_END;

part
    : (LITERAL | ESCAPED | SINGLE_QUOTED | ANSI_QUOTED | VARIABLE | BACKQUOTED)  # singleToken
    | QUOTE_OPEN part* QUOTE_CLOSE                                   # doubleQuoted
    | (PARAMETER_OPEN | ELEMENT_OPEN subscript) part* PARAMETER_CLOSE  # parameter
    | SUBSTITUTION_OPEN NEWLINE* list? SUBSTITUTION_CLOSE            # substitution
    | ARITHMETIC_OPEN (part | LPAREN | RPAREN)* ARITHMETIC_CLOSE     # arithmetic
    | BRACKET_ARITHMETIC subscript                                   # bracketArithmetic
    | ARRAY_OPEN (word | assignment | NEWLINE)* SUBSTITUTION_CLOSE   # array
    ;
