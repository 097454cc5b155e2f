package vtmc.compiler.parse;

import static vtmc.grammar.VtmLexer.AFTER;
import static vtmc.grammar.VtmLexer.ASSIGN;
import static vtmc.grammar.VtmLexer.AT;
import static vtmc.grammar.VtmLexer.BANG;
import static vtmc.grammar.VtmLexer.COLON;
import static vtmc.grammar.VtmLexer.COMMA;
import static vtmc.grammar.VtmLexer.DOT;
import static vtmc.grammar.VtmLexer.ELSE;
import static vtmc.grammar.VtmLexer.END;
import static vtmc.grammar.VtmLexer.ENTITY;
import static vtmc.grammar.VtmLexer.FN;
import static vtmc.grammar.VtmLexer.FOR;
import static vtmc.grammar.VtmLexer.FOREIGN;
import static vtmc.grammar.VtmLexer.IF;
import static vtmc.grammar.VtmLexer.IMPORT;
import static vtmc.grammar.VtmLexer.IN;
import static vtmc.grammar.VtmLexer.INT;
import static vtmc.grammar.VtmLexer.LBRACE;
import static vtmc.grammar.VtmLexer.LBRACKET;
import static vtmc.grammar.VtmLexer.LET;
import static vtmc.grammar.VtmLexer.LPAREN;
import static vtmc.grammar.VtmLexer.MINUS;
import static vtmc.grammar.VtmLexer.NAME;
import static vtmc.grammar.VtmLexer.NOT;
import static vtmc.grammar.VtmLexer.PROCESS;
import static vtmc.grammar.VtmLexer.QUESTION;
import static vtmc.grammar.VtmLexer.QUOTE;
import static vtmc.grammar.VtmLexer.RBRACE;
import static vtmc.grammar.VtmLexer.RECORD;
import static vtmc.grammar.VtmLexer.RETURN;
import static vtmc.grammar.VtmLexer.RPAREN;
import static vtmc.grammar.VtmLexer.SCHEDULE;
import static vtmc.grammar.VtmLexer.START;
import static vtmc.grammar.VtmLexer.THEN;
import static vtmc.grammar.VtmLexer.UPDATE;
import static vtmc.grammar.VtmLexer.VAR;

import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import vtmc.grammar.VtmParser;

/** Recognizes a syntax error as a habit from another language, and says what to write. */
final class ForeignSyntaxHints {
  private ForeignSyntaxHints() {}

  static @Nullable SyntaxMessage explain(SyntaxError error) {
    SyntaxMessage word = foreignWord(error.first());
    if (word == null && error.near(-1).getType() == RBRACE) {
      word = foreignWord(error.found());
    }
    if (word != null && error.found().getTokenIndex() > error.first().getTokenIndex()) {
      int second = error.tokens().get(word.place().getTokenIndex() + 1).getType();
      if (second != ASSIGN && second != UPDATE && second != DOT && second != LBRACKET) {
        return word;
      }
    }
    if (error.found().getType() == FOREIGN) {
      return foreignSign(error);
    }
    SyntaxMessage function = FunctionValueHints.explain(error);
    return function == null ? misplaced(error) : function;
  }

  private static @Nullable SyntaxMessage foreignWord(Token word) {
    String advice =
        switch (word.getText()) {
          case "elif", "elsif", "elseif" -> "write `else if`";
          case "def", "func", "fun", "function", "void" -> "write `fn`";
          case "yield", "await" ->
              "write `wait 5` to let time pass; a call that waits, such as `acquire`, needs no keyword";
          case "from" -> "write `import \"file.vtm\"`";
          case "raise", "throw" -> "write `fail(\"message\")`";
          case "class" -> "write `entity`";
          case "struct" -> "write `record` or `entity`";
          case "const", "val", "final" -> "write `let`";
          case "trait", "protocol" -> "write `interface`";
          case "switch" -> "write `match`";
          case "foreach" -> "write `for x in xs { ... }`";
          case "loop", "do" -> "write `while true { ... }`";
          default -> null;
        };
    return advice == null
        ? null
        : new SyntaxMessage(word, "`" + word.getText() + "` is not a keyword", advice);
  }

  private static SyntaxMessage foreignSign(SyntaxError error) {
    String text = error.found().getText();
    String advice =
        switch (text) {
          case "&&" -> "write `and`";
          case "||" -> "write `or`";
          case "++" -> "write `+= 1`";
          case "**" -> "write `pow(x, y)`";
          case "===" -> "write `==`";
          case "!==", "<>" -> "write `!=`";
          case "?." -> "use `if let`, or write `!.`";
          case "::" -> "write `.`";
          case "<<=", ">>=", ">>>=" -> "write `x = x " + text.replace("=", "") + " n`";
          default -> null;
        };
    if (advice != null) {
      return error.here("`" + text + "` is not an operator", advice);
    }
    return switch (text.charAt(0)) {
      case '#' -> error.here("`#` does not start a comment", "write `//`");
      case '\'' -> error.here("single quotes do not make a string", "write `\"` at both ends");
      default -> error.here("curly quotes do not make a string", "write `\"` at both ends");
    };
  }

  private static @Nullable SyntaxMessage misplaced(SyntaxError error) {
    int type = error.found().getType();
    int previous = error.near(-1).getType();
    int next = error.near(1).getType();
    boolean wantsValue = error.expected().contains(INT);
    boolean wantsBlock = error.expected().contains(LBRACE) && !wantsValue;
    if (type == BANG) {
      return error.here("`!` does not negate", "write `not`");
    }
    if (type == END
        && previous == MINUS
        && error.near(-2).getType() == MINUS
        && Tokens.touch(error.near(-2), error.near(-1))) {
      Token sign =
          Tokens.make(MINUS, "--", error.near(-2).getStartIndex(), Tokens.end(error.near(-1)));
      return new SyntaxMessage(sign, "`--` is not an operator", "write `-= 1`");
    }
    if ((type == DOT && next == INT) || (previous == DOT && error.near(-2).getType() == INT)) {
      return error.here("a float needs digits on both sides of its point", "write `0.5` or `5.0`");
    }
    if (error.startsStatement() && (LineEnds.isBinary(type) || type == DOT)) {
      return error.here(
          "a statement cannot start with `" + error.found().getText() + "`",
          "break the line after an operator, or inside brackets");
    }
    if (type == END && next == LBRACE && wantsBlock) {
      return error.here("expected `{` on this line", "move it up from the next line");
    }
    if (type == END && previous == COLON && error.first().getType() == ENTITY) {
      return new SyntaxMessage(
          error.near(-1), "a block does not start with `:`", "put its statements in `{ }`");
    }
    if (type == COLON && error.rule() instanceof VtmParser.SuffixContext) {
      return error.here("`:` does not make a slice", "write `xs.slice(from, to)`");
    }
    if (type == COLON && (wantsBlock || next == END)) {
      return error.here("a block does not start with `:`", "put its statements in `{ }`");
    }
    if (type == COLON
        && previous == RPAREN
        && (error.first().getType() == FN || error.first().getType() == PROCESS)) {
      return error.here("a result type does not follow `:`", "write `->`");
    }
    if (type == ASSIGN && wantsBlock) {
      return error.here("`=` does not compare", "write `==`");
    }
    if (type == ASSIGN && error.rule() instanceof VtmParser.ArgumentsContext) {
      return error.here("`=` does not name an argument", "write `name: value`");
    }
    if (type == QUESTION) {
      return error.here("`?` is not an operator", "write `if c { a } else { b }`");
    }
    SyntaxMessage python = pythonic(error, type);
    return python != null ? python : misshapen(error, type);
  }

  private static @Nullable SyntaxMessage pythonic(SyntaxError error, int type) {
    Token before = error.near(-1);
    if (type == QUOTE && before.getText().equals("f") && Tokens.touch(before, error.found())) {
      return new SyntaxMessage(
          before, "a string needs no `f`", "leave it out: any string may hold `{value}`");
    }
    if (type == NAME && before.getType() == IMPORT) {
      return error.here(
          "`import` takes the path of a file",
          "write `import \"file.vtm\"`; the library needs no import");
    }
    if (type == IF && error.expected().contains(END)) {
      return error.here("`if` does not follow a value", "write `if c { a } else { b }`");
    }
    boolean membership = type == IN || (type == NOT && error.near(1).getType() == IN);
    if (membership && error.first().getType() != FOR && !error.expected().contains(NAME)) {
      return error.here("`in` does not test membership", "write `xs.contains(x)`");
    }
    boolean keyed = error.near(2).getType() == COLON || error.near(1).getType() == QUOTE;
    if (type == LBRACE
        && before.getType() == ASSIGN
        && (keyed || error.near(2).getType() == RBRACE)) {
      return error.here(
          "braces do not make a map",
          "write `[\"a\": 1, \"b\": 2]`, or for an empty one `Map<string, int>()`");
    }
    return null;
  }

  private static @Nullable SyntaxMessage misshapen(SyntaxError error, int type) {
    Token first = error.first();
    boolean second = error.found().getTokenIndex() == first.getTokenIndex() + 1;
    Token afterFirst =
        error.tokens().get(Math.min(first.getTokenIndex() + 1, error.found().getTokenIndex()));
    if (first.getType() == FOR && afterFirst.getType() == LPAREN && error.isInBinder()) {
      return new SyntaxMessage(
          afterFirst, "`for` takes no brackets", "write `for i in 0..n { ... }`");
    }
    if (type == ELSE && error.startsStatement()) {
      return error.here("this `else` follows no `if`", "");
    }
    if ((type == AFTER || type == AT)
        && (first.getType() == SCHEDULE || first.getType() == START)) {
      return error.here(
          "`" + error.found().getText() + "` cannot stand here",
          "write one of `after` and `at`, then `priority`");
    }
    if (type == COMMA && error.isInArm()) {
      return error.here("a comma does not end an arm", "put each arm on a line of its own");
    }
    if (type == LBRACE && error.near(-1).getType() == THEN) {
      return error.here(
          "a block does not follow this `=>`",
          "an arm that gives a value is one expression, and a function's block has no `=>`");
    }
    if (type == COLON && error.near(-1).getType() == LBRACKET) {
      return error.here("`[:]` does not make a map", "write its type, as in `Map<string, int>()`");
    }
    if (type == COMMA && wantsBrackets(error)) {
      return error.here(
          "a tuple needs brackets", "write `(a, b)`; to assign, set each part by itself");
    }
    if (second && first.getText().equals("print")) {
      return error.here("`print` needs brackets", "write `print(value)`");
    }
    if (second && first.getType() == NAME && type == NAME && error.near(1).getType() == ASSIGN) {
      return new SyntaxMessage(
          first,
          "a declaration does not start with `" + first.getText() + "`",
          "write `let` or `var`");
    }
    String word = error.found().getText();
    if (first.getType() == ENTITY && (word.equals("implements") || word.equals("extends"))) {
      return error.here(
          "`" + word + "` is not a keyword",
          "name interfaces after `:`, as in `entity Desk : Stage`");
    }
    if (type == COLON && first.getType() == RECORD) {
      return error.here("only an entity can have an interface", "write `entity` for `record`");
    }
    if (type == LBRACE && first.getType() == RECORD) {
      return error.here(
          "a record has no body", "its fields stand in `( )`; only an entity has methods");
    }
    return null;
  }

  /** Whether a comma stands after the first name of a binder, or after a whole value. */
  private static boolean wantsBrackets(SyntaxError error) {
    int first = error.first().getType();
    boolean afterName =
        error.near(-2).getType() == FOR
            || error.near(-2).getType() == LET
            || error.near(-2).getType() == VAR;
    return afterName || (error.expected().contains(END) && (first == RETURN || first == NAME));
  }
}
