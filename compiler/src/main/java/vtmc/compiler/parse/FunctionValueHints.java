package vtmc.compiler.parse;

import static vtmc.grammar.VtmLexer.ARROW;
import static vtmc.grammar.VtmLexer.ASSIGN;
import static vtmc.grammar.VtmLexer.BAR;
import static vtmc.grammar.VtmLexer.COMMA;
import static vtmc.grammar.VtmLexer.LPAREN;
import static vtmc.grammar.VtmLexer.NAME;
import static vtmc.grammar.VtmLexer.NAMELESS_FN;
import static vtmc.grammar.VtmLexer.THEN;
import static vtmc.grammar.VtmLexer.UPDATE;

import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import vtmc.grammar.VtmParser;

/** Recognizes a syntax error as an attempt at a function value, and says what to write. */
final class FunctionValueHints {
  private static final String EXAMPLE = "write `fn(x) => value`";

  private FunctionValueHints() {}

  static @Nullable SyntaxMessage explain(SyntaxError error) {
    int type = error.found().getType();
    Token before = error.near(-1);
    if (before.getType() == NAME && before.getText().equals("lambda")) {
      return new SyntaxMessage(before, "`lambda` is not a keyword", EXAMPLE);
    }
    if (type == ASSIGN && error.near(1).getText().equals("lambda")) {
      return new SyntaxMessage(
          error.near(1), "`lambda` is not a keyword", EXAMPLE + ", with no `=` before it");
    }
    if (error.rule() instanceof VtmParser.FunctionValueContext && error.expected().contains(THEN)) {
      return error.here("a function value needs `=>` or a block here", EXAMPLE);
    }
    boolean arrow = (type == THEN || type == ARROW) && !error.isInArm();
    boolean bars =
        type == BAR
            && (before.getType() == LPAREN
                || before.getType() == COMMA
                || before.getType() == ASSIGN);
    if (bars || (arrow && (error.holdsValues() || error.near(-2).getType() == ASSIGN))) {
      return error.here("a function value starts with `fn`", EXAMPLE);
    }
    if (type == NAMELESS_FN && LineEnds.isBinary(before.getType())) {
      return error.here("a function value cannot follow an operator", "put it in `( )`");
    }
    if ((type == ASSIGN || type == UPDATE) && followsArrow(error)) {
      return error.here(
          "only a value can follow this `=>`",
          "for an assignment write a block: `fn() { x += 1 }`");
    }
    return null;
  }

  /** Whether the token found comes just after a function value that has no block. */
  private static boolean followsArrow(SyntaxError error) {
    boolean arrow = false;
    int first = error.first().getTokenIndex();
    for (int i = error.found().getTokenIndex() - 1; i >= first; i--) {
      int type = error.tokens().get(i).getType();
      arrow |= type == THEN;
      if (type == NAMELESS_FN) {
        return arrow;
      }
    }
    return false;
  }
}
