// Every character becomes part of some token, so the lexer never fails: a mistake becomes a token
// that no parser rule takes, and is explained where the parser meets it.
lexer grammar VtmLexer;

// The compiler gives these types to tokens whose meaning depends on their neighbours.
tokens {
  // Names that are keywords at the start of a statement.
  ASSERT, EVENT, INIT, INTERFACE, PARALLEL, PARAM, PROCESS, RUN, SCHEDULE, START, STOP, WAIT,
  // An `if` or a `match` that starts a statement, and an `else` that starts an arm of a match.
  LEADING_IF, LEADING_MATCH, OTHERWISE,
  // An `fn` before `(`, which begins a function value or its type.
  NAMELESS_FN,
  // The `<` and `>` around type arguments.
  TYPES, TYPES_END,
  // A line end or a semicolon that ends a statement; there is also one before every `}`.
  END,
  UNCLOSED_STRING
}

@members {
private final StringNesting nesting = new StringNesting();

/** No string goes on past the end of its line. */
private void endLine() {
  setType(NEWLINE);
  nesting.clear();
  _modeStack.clear();
  mode(DEFAULT_MODE);
}
}

AND: 'and';
BREAK: 'break';
CONTINUE: 'continue';
DEFER: 'defer';
DIV: 'div';
ELSE: 'else';
ENTITY: 'entity';
ENUM: 'enum';
FALSE: 'false';
FN: 'fn';
FOR: 'for';
IF: 'if';
IMPORT: 'import';
IN: 'in';
LET: 'let';
MATCH: 'match';
NONE: 'none';
NOT: 'not';
OR: 'or';
RECORD: 'record';
RETURN: 'return';
SELF: 'self';
TRUE: 'true';
TRY: 'try';
VAR: 'var';
WHILE: 'while';

// Keywords inside a statement, and names everywhere else.
AFTER: 'after';
AS: 'as';
AT: 'at';
INTERRUPTED: 'interrupted';
PRIORITY: 'priority';
UNTIL: 'until';

NAME: Letter (Letter | [0-9] | Mark)*;

INT: Digits | '0x' Hex+ ('_' Hex+)* | '0b' [01]+ ('_' [01]+)*;
FLOAT: Digits '.' Digits Exponent? | Digits Exponent;
BAD_NUMBER: (Digits '.')? [0-9] [0-9a-zA-Z_]*;

QUOTE: '"' -> pushMode(STRING);
FORMAT: ':' {nesting.allowsFormat()}? ~[}"\n]*;

LPAREN: '(' {nesting.open(StringNesting.Opener.BRACKET);};
RPAREN: ')' {nesting.closeBracket();};
LBRACKET: '[' {nesting.open(StringNesting.Opener.BRACKET);};
RBRACKET: ']' {nesting.closeBracket();};
LBRACE: '{' {nesting.open(StringNesting.Opener.BRACE);};
RBRACE: '}' {if (nesting.closeBrace()) { setType(HOLE_END); popMode(); }};

ARROW: '->';
THEN: '=>';
COLON: ':';
COMMA: ',';
SEMICOLON: ';';
DOT: '.';
QUESTION: '?';
BANG: '!';
TILDE: '~';

ASSIGN: '=';
UPDATE: [-+*/%&|^] '=';
EQUALITY: '==' | '!=';
LESS: '<';
LESS_OR_EQUAL: '<=';
GREATER: '>';
GREATER_OR_EQUAL: '>=';
RANGE: '..' | '..=';
FALLBACK: '??';
BAR: '|';
CARET: '^';
AMPERSAND: '&';
SHIFT: '<<' | '>>' | '>>>';
PLUS: '+';
MINUS: '-';
STAR: '*';
SLASH: '/';
PERCENT: '%';

NEWLINE: '\r'? '\n' {endLine();};
BLANK: [ \t\f]+ -> skip;
LINE_COMMENT: '//' ~[\r\n]* -> skip;
BLOCK_COMMENT: CommentStart '*'+ '/' {if (getText().contains("\n")) endLine(); else skip();};
UNCLOSED_COMMENT: CommentStart '*'* EOF;

// What other languages and word processors write.
FOREIGN
  : '&&' | '||' | '++' | '**' | '===' | '!==' | '<>' | '<<=' | '>>=' | '>>>=' | '?.' | '::'
  | '#' ~[\r\n]*
  | '\'' ~['\r\n]* '\''?
  | Curly ~[\u2018\u2019\u201C\u201D"\r\n]* (Curly | '"')?
  ;
UNKNOWN: .;

// The predicates spare every start of the compiler from loading Unicode's tables into the lexer.
fragment Letter: [a-zA-Z_] | ~[\u0000-\u007F] {Character.isLetter(_input.LA(-1))}?;
fragment Mark
  : ~[\u0000-\u007F]
    {Character.isUnicodeIdentifierPart(_input.LA(-1))
        && !Character.isIdentifierIgnorable(_input.LA(-1))}?
  ;
fragment Digits: [0-9]+ ('_' [0-9]+)*;
fragment Hex: [0-9a-fA-F];
fragment Exponent: [eE] [-+]? Digits;
fragment Curly: [\u2018\u2019\u201C\u201D];
fragment CommentStart: '/*' (~'*' | '*'+ ~[*/])*;

mode STRING;

TEXT: ~["\\{}\n]+;
ESCAPE: '\\' ~[\n]?;
HOLE: '{' {nesting.open(StringNesting.Opener.HOLE);} -> pushMode(DEFAULT_MODE);
// Outside a hole this is a mistake; the end of a real hole is given this type by RBRACE.
HOLE_END: '}';
END_QUOTE: '"' -> popMode;
STRING_NEWLINE: '\n' {endLine();};
