// The POSIX shell command language (XCU 2.10), one complete command at a time.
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
pipeline : BANG? command (PIPE NEWLINE* command)*;

command
    : (assignment | redirect)+ (word (word | redirect)*)?            # prefixedCommand
    | word (LPAREN RPAREN NEWLINE* command | (word | redirect)*)     # namedCommand
    | compound redirect*                                             # compoundCommand
    ;

compound
    : LBRACE body RBRACE                                             # group
    | LPAREN body RPAREN                                             # subshell
    | IF body THEN body (ELIF body THEN body)* (ELSE body)? FI       # ifClause
    | (WHILE | UNTIL) body DO body DONE                              # loop
    | FOR PLAIN_WORD (SEMI NEWLINE* | NEWLINE* forWords?) DO body DONE  # forClause
    | CASE word NEWLINE* IN NEWLINE* (caseItem (DSEMI NEWLINE* caseItem?)*)? ESAC  # caseClause
    ;

forWords : IN word* (SEMI | NEWLINE) NEWLINE*;
caseItem : LPAREN? word (PIPE word)* RPAREN NEWLINE* list?;

redirect   : IO_NUMBER? (REDIRECTION word | HERE_OPERATOR HERE_DOCUMENT);
assignment : ASSIGNMENT part* WORD_END;
word       : PLAIN_WORD | part+ WORD_END;

part
    : (LITERAL | ESCAPED | SINGLE_QUOTED | VARIABLE | BACKQUOTED)    # singleToken
    | QUOTE_OPEN part* QUOTE_CLOSE                                   # doubleQuoted
    | PARAMETER_OPEN part* PARAMETER_CLOSE                           # parameter
    | SUBSTITUTION_OPEN NEWLINE* list? SUBSTITUTION_CLOSE            # substitution
    | ARITHMETIC_OPEN (part | LPAREN | RPAREN)* ARITHMETIC_CLOSE     # arithmetic
    ;
