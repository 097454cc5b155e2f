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
  | kind=(LET | VAR) binder (COLON type)? (ASSIGN expression)?             # variable
  | kind=(FN | EVENT | PROCESS) name typeParameters? parameters
    (ARROW type)? block?                                                   # function
  | RECORD name typeParameters? parameters                                 # record
  | ENTITY name typeParameters? parameters? (COLON types)? block?          # entity
  | INTERFACE name typeParameters? block                                   # interface_
  | ENUM name LBRACE enumCase (COMMA enumCase)* COMMA? END RBRACE          # enum_
  | INIT block                                                             # init
  | block                                                                  # nested
  | LEADING_IF condition block (ELSE IF condition block)* (ELSE block)?    # if_
  | WHILE condition block                                                  # while_
  | FOR binder IN expression block                                         # for_
  | LEADING_MATCH expression arms                                          # match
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

enumCase: name parameters?;
binder: name | LPAREN binder (COMMA binder)* COMMA? RPAREN;
condition: (LET binder ASSIGN)? expression;
arms: LBRACE arm* RBRACE;
arm: (OTHERWISE | expression (COMMA expression)* COMMA?) THEN statement END;

typeParameters: (TYPES | LESS) name (COMMA name)* COMMA? (TYPES_END | GREATER);
parameters: LPAREN (parameter (COMMA parameter)* COMMA?)? RPAREN;
parameter: VAR? name COLON type (ASSIGN expression)?;

// A list that is not well formed keeps its plain `<`, so that the error is found inside it.
type
  : name ((TYPES | LESS) types (TYPES_END | GREATER))? optional+=(QUESTION | FALLBACK)*
  | LPAREN types RPAREN optional+=(QUESTION | FALLBACK)*
  | NAMELESS_FN LPAREN types? RPAREN (ARROW type | optional+=(QUESTION | FALLBACK)*)
  ;
types: type (COMMA type)* COMMA?;

expression: scheduling | functionValue | disjunction;
functionValue
  : NAMELESS_FN LPAREN (input (COMMA input)* COMMA?)? RPAREN (ARROW type)? (THEN expression | block)
  ;
input: binder (COLON type)?;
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
postfix: primary suffix* narrowing?;
narrowing: AS name (TYPES types TYPES_END)?;

suffix
  : DOT (name | place=(INT | FLOAT))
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
  | LPAREN expression (COMMA expression)* COMMA? RPAREN                    # group
  | LBRACKET (item (generator | (COMMA item)* COMMA?))? RBRACKET           # list
  | MATCH expression LBRACE valueArm* RBRACE                               # matchValue
  | IF condition branch (ELSE IF condition branch)* (ELSE branch)?         # conditional
  ;
item: expression (COLON expression)?;
valueArm: (OTHERWISE | patterns+=expression (COMMA patterns+=expression)* COMMA?) THEN
  value=expression END;
generator: FOR binder IN source=expression (IF filter=expression)?;
branch: LBRACE expression END RBRACE;

string: QUOTE (TEXT | ESCAPE | HOLE_END | hole)* END_QUOTE;
hole: HOLE expression FORMAT? HOLE_END;

name: NAME | AFTER | AS | AT | INTERRUPTED | PRIORITY | UNTIL;
