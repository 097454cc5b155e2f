// Two tokens decide every choice here, so parsing takes linear time and an error is found at the
// token that causes it. The grammar takes more than the language does (any declaration in any
// block, chained comparisons) where a later pass can explain the mistake better.
parser grammar VtmParser;

options { tokenVocab = VtmLexer; }

file: line* EOF;
block: LBRACE line* RBRACE;
line: statement END;

statement
  : IMPORT string                                                          # import_
  | PARAM name (COLON type)? ASSIGN expression                             # param
  | kind=(LET | VAR) name (COLON type)? (ASSIGN expression)?               # variable
  | kind=(FN | EVENT | PROCESS) name typeParameters? parameters
    (ARROW type)? block?                                                   # function
  | RECORD name typeParameters? parameters                                 # record
  | ENTITY name typeParameters? parameters? block?                         # entity
  | ENUM name LBRACE name (COMMA name)* COMMA? END RBRACE                  # enum_
  | INIT block                                                             # init
  | block                                                                  # nested
  | LEADING_IF condition block (ELSE IF condition block)* (ELSE block)?    # if_
  | WHILE condition block                                                  # while_
  | FOR name IN expression block                                           # for_
  | MATCH expression arms                                                  # match
  | BREAK                                                                  # break_
  | CONTINUE                                                               # continue_
  | RETURN expression?                                                     # return_
  | DEFER statement                                                        # defer
  | ASSERT expression (COMMA expression)?                                  # assert_
  | RUN (UNTIL expression)?                                                # run
  | STOP                                                                   # stop
  | WAIT disjunction (PRIORITY disjunction)?                               # wait_
  | TRY block INTERRUPTED name? block                                      # try_
  | PARALLEL statement                                                     # parallel
  | expression (operator=(ASSIGN | UPDATE) expression)?                    # simple
  ;

condition: (LET name ASSIGN)? expression;
arms: LBRACE arm* RBRACE;
arm: (OTHERWISE | expression (COMMA expression)* COMMA?) THEN statement END;

typeParameters: (TYPES | LESS) name (COMMA name)* COMMA? (TYPES_END | GREATER);
parameters: LPAREN (parameter (COMMA parameter)* COMMA?)? RPAREN;
parameter: VAR? name COLON type (ASSIGN expression)?;

// A list that is not well formed keeps its plain `<`, so that the error is found inside it.
type: name ((TYPES | LESS) types (TYPES_END | GREATER))? optional+=(QUESTION | FALLBACK)*;
types: type (COMMA type)* COMMA?;

expression: scheduling | disjunction;
scheduling
  : kind=(SCHEDULE | START) postfix (when=(AFTER | AT) time=disjunction)?
    (PRIORITY priority=disjunction)?
  ;

// Operators, loosest first.
disjunction: conjunction (OR conjunction)*;
conjunction: negation (AND negation)*;
negation: NOT* comparison;
comparison: range ((EQUALITY | LESS | LESS_OR_EQUAL | GREATER | GREATER_OR_EQUAL) range)*;
range: fallback (RANGE fallback)*;
fallback: bitOr (FALLBACK bitOr)*;
bitOr: bitXor (BAR bitXor)*;
bitXor: bitAnd (CARET bitAnd)*;
bitAnd: shift (AMPERSAND shift)*;
shift: sum (SHIFT sum)*;
sum: product ((PLUS | MINUS) product)*;
product: unary ((STAR | SLASH | DIV | PERCENT) unary)*;
unary: (MINUS | TILDE)* postfix;
postfix: primary suffix*;

suffix
  : DOT name
  | (TYPES types TYPES_END)? arguments
  | LBRACKET expression RBRACKET
  | BANG
  ;
arguments: LPAREN (argument (COMMA argument)* COMMA?)? RPAREN;
argument: (name COLON)? expression;

primary
  : value=(INT | FLOAT | TRUE | FALSE | NONE | SELF)                       # atom
  | name                                                                   # reference
  | string                                                                 # text
  | LPAREN expression RPAREN                                               # group
  | LBRACKET (expression (generator | (COMMA expression)* COMMA?))? RBRACKET # list
  | IF condition branch (ELSE IF condition branch)* (ELSE branch)?         # conditional
  ;
generator: FOR name IN source=expression (IF filter=expression)?;
branch: LBRACE expression END RBRACE;

string: QUOTE (TEXT | ESCAPE | HOLE_END | hole)* END_QUOTE;
hole: HOLE expression FORMAT? HOLE_END;

name: NAME | AFTER | AT | INTERRUPTED | PRIORITY | UNTIL;
