// The tokens of the POSIX shell command language and of bash, over bytes.
//
// Whether `fi` is a reserved word, or `)` ends a substitution, depends on what came before. That
// is decided by org.safeshar.syntax.Tokenizer, which enters and leaves the word modes and gives
// the tokens listed under `tokens` their types. Every letter is seen here as `a`, every digit as
// `0`, and every byte above 127 as U+007F.
lexer grammar ShellLexer;

tokens {
    PLAIN_WORD, ASSIGNMENT, IO_NUMBER, WORD_END, SUBSTITUTION_CLOSE, ARITHMETIC_CLOSE,
    IF, THEN, ELIF, ELSE, FI, FOR, WHILE, UNTIL, DO, DONE, CASE, IN, ESAC, LBRACE, RBRACE, BANG,
    // Only org.safeshar.syntax.BashTokenizer gives these.
    PREFIX, FUNCTION, COPROC, COPROC_NAME, FOR_OR_SELECT, ARITHMETIC_COMMAND, ARRAY_OPEN,
    SUBSCRIPTED, CONDITION_OPEN, CONDITION_CLOSE, UNARY_TEST, BINARY_TEST
}

// Between words.
NEWLINE       : '\n';
AND_IF        : '&' JOIN '&';
OR_IF         : '|' JOIN '|';
DSEMI         : ';' JOIN ';';
SEMI          : ';';
AMP           : '&';
PIPE          : '|';
LPAREN        : '(';
RPAREN        : ')';
HERE_OPERATOR : '<' JOIN '<' (JOIN '-')?;
REDIRECTION   : '<' (JOIN [&>])? | '>' (JOIN [>&|])?;
COMMENT       : '#' ~'\n'*;

// A backslash and a line feed vanish, even in the middle of a token. Tokenizer takes them out.
fragment JOIN      : '\\\n'*;
fragment NAME      : [A-Za-z_] (JOIN [A-Za-z0-9_])*;
fragment SPECIAL   : [@*#?$!-];
fragment PARAMETER : NAME | [0-9] (JOIN [0-9])* | SPECIAL;
fragment SIMPLE    : '$' JOIN (NAME | [0-9] | SPECIAL);
fragment BRACED    : '$' JOIN '{' (JOIN ('#' JOIN)? PARAMETER (JOIN OPERATION)?)?;
fragment OPERATION : (':' JOIN)? [-=?+] | '%' (JOIN '%')? | '#' (JOIN '#')?;
fragment COMMANDS  : '$' JOIN '(';
fragment FORMULA   : COMMANDS JOIN '(';
fragment PLAIN     : ~[ \t\n|&;()<>\\'"`$];
fragment SINGLE    : '\'' ~'\''* '\'';
fragment BACKTICKS : '`' ('\\' . | ~[\\`])* '`';

mode WORD;
LITERAL           : PLAIN (JOIN PLAIN)* | [$\\];
CONTINUATION      : '\\\n' -> skip;
ESCAPED           : '\\' .;
SINGLE_QUOTED     : SINGLE;
QUOTE_OPEN        : '"' -> pushMode(QUOTED);
VARIABLE          : SIMPLE;
PARAMETER_OPEN    : BRACED;
ARITHMETIC_OPEN   : FORMULA -> pushMode(ARITHMETIC);
SUBSTITUTION_OPEN : COMMANDS -> pushMode(DEFAULT_MODE);
BACKQUOTED        : BACKTICKS;
UNCLOSED          : ['`];

mode QUOTED;
QUOTE_CLOSE    : '"' -> popMode;
Q_LITERAL      : (~["\\`$]+ | [$\\]) -> type(LITERAL);
Q_CONTINUATION : '\\\n' -> skip;
Q_ESCAPED      : '\\' [$`"\\] -> type(ESCAPED);
Q_VARIABLE     : SIMPLE -> type(VARIABLE);
Q_PARAMETER    : BRACED -> type(PARAMETER_OPEN);
Q_ARITHMETIC   : FORMULA -> type(ARITHMETIC_OPEN), pushMode(ARITHMETIC);
Q_SUBSTITUTION : COMMANDS -> type(SUBSTITUTION_OPEN), pushMode(DEFAULT_MODE);
Q_BACKQUOTED   : BACKTICKS -> type(BACKQUOTED);
Q_UNCLOSED     : '`' -> type(UNCLOSED);

// The word in ${name-word} outside double quotes, and the pattern in ${name#pattern} anywhere.
mode OPERAND;
PARAMETER_CLOSE : '}' -> popMode;
O_LITERAL       : (~[}\\'"`$]+ | [$\\]) -> type(LITERAL);
O_CONTINUATION  : '\\\n' -> skip;
O_ESCAPED       : '\\' . -> type(ESCAPED);
O_SINGLE_QUOTED : SINGLE -> type(SINGLE_QUOTED);
O_QUOTE         : '"' -> type(QUOTE_OPEN), pushMode(QUOTED);
O_VARIABLE      : SIMPLE -> type(VARIABLE);
O_PARAMETER     : BRACED -> type(PARAMETER_OPEN);
O_ARITHMETIC    : FORMULA -> type(ARITHMETIC_OPEN), pushMode(ARITHMETIC);
O_SUBSTITUTION  : COMMANDS -> type(SUBSTITUTION_OPEN), pushMode(DEFAULT_MODE);
O_BACKQUOTED    : BACKTICKS -> type(BACKQUOTED);
O_UNCLOSED      : ['`] -> type(UNCLOSED);

// The word in "${name-word}", where a single quote is an ordinary character.
mode QUOTED_OPERAND;
P_CLOSE        : '}' -> type(PARAMETER_CLOSE), popMode;
P_LITERAL      : (~[}\\'"`$]+ | [$\\']) -> type(LITERAL);
P_CONTINUATION : '\\\n' -> skip;
P_ESCAPED      : '\\' [$`"\\}] -> type(ESCAPED);
P_QUOTE        : '"' -> type(QUOTE_OPEN), pushMode(QUOTED);
P_VARIABLE     : SIMPLE -> type(VARIABLE);
P_PARAMETER    : BRACED -> type(PARAMETER_OPEN);
P_ARITHMETIC   : FORMULA -> type(ARITHMETIC_OPEN), pushMode(ARITHMETIC);
P_SUBSTITUTION : COMMANDS -> type(SUBSTITUTION_OPEN), pushMode(DEFAULT_MODE);
P_BACKQUOTED   : BACKTICKS -> type(BACKQUOTED);
P_UNCLOSED     : '`' -> type(UNCLOSED);

// The text in $((...)). Its operators are only known after expansion, so they are literals here.
mode ARITHMETIC;
A_OPEN         : '(' -> type(LPAREN);
A_CLOSE        : ')' -> type(RPAREN);
A_LITERAL      : (~[()\\`$]+ | [$\\]) -> type(LITERAL);
A_CONTINUATION : '\\\n' -> skip;
A_VARIABLE     : SIMPLE -> type(VARIABLE);
A_PARAMETER    : BRACED -> type(PARAMETER_OPEN);
A_ARITHMETIC   : FORMULA -> type(ARITHMETIC_OPEN), pushMode(ARITHMETIC);
A_SUBSTITUTION : COMMANDS -> type(SUBSTITUTION_OPEN), pushMode(DEFAULT_MODE);
A_BACKQUOTED   : BACKTICKS -> type(BACKQUOTED);
A_UNCLOSED     : '`' -> type(UNCLOSED);

// The word after <<. The body is attached to this token as a slice of the input, and never lexed.
mode DELIMITER;
HERE_DOCUMENT : (~[ \t\n|&;()<>\\'"] | '\\' . | SINGLE | '"' ('\\' . | ~["\\])* '"')+ -> popMode;
D_UNCLOSED    : ['"\\] -> type(UNCLOSED), popMode;

// What stands in bash's name[...] and $[...]. BashTokenizer counts the brackets.
mode SUBSCRIPT;
S_LITERAL       : (~[[\]\\'"`$]+ | [$\\]) -> type(LITERAL);
S_ESCAPED       : '\\' . -> type(ESCAPED);
S_SINGLE_QUOTED : SINGLE -> type(SINGLE_QUOTED);
S_QUOTE         : '"' -> type(QUOTE_OPEN), pushMode(QUOTED);
S_VARIABLE      : SIMPLE -> type(VARIABLE);
S_ARITHMETIC    : FORMULA -> type(ARITHMETIC_OPEN), pushMode(ARITHMETIC);
S_SUBSTITUTION  : COMMANDS -> type(SUBSTITUTION_OPEN), pushMode(DEFAULT_MODE);
S_BACKQUOTED    : BACKTICKS -> type(BACKQUOTED);
S_UNCLOSED      : ['`] -> type(UNCLOSED);

// Bash's own tokens. BashTokenizer tries this mode for one token, and takes OTHER back.
mode BASH;
B_REDIRECTION      : ('<<<' | '&>' '>'?) -> type(REDIRECTION);
B_PIPE             : '|&' -> type(PIPE);
B_FALL_THROUGH     : ';' ';'? '&' -> type(DSEMI);
EMPTY_PARENTHESES  : '(' [ \t]* ')';
ANSI_QUOTED        : '$\'' ('\\' . | ~['\\])* '\'';
B_QUOTE            : '$"' -> type(QUOTE_OPEN);
BRACKET_ARITHMETIC : '$[';
ELEMENT_OPEN       : '$' JOIN '{' [#!]? NAME '[';
B_PARAMETER        : '$' JOIN '{' JOIN ([#!]? PARAMETER JOIN OPERATOR?)? -> type(PARAMETER_OPEN);
SUBSCRIPT_CLOSE    : ']' OPERATOR?;
OTHER              : .;

fragment OPERATOR : OPERATION | [:@*] | '/' [/#%]? | '^' '^'? | ',' ','? | '~' '~'?;
