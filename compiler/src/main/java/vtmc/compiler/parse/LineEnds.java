package vtmc.compiler.parse;

import static vtmc.compiler.parse.Tokens.typeAt;
import static vtmc.grammar.VtmLexer.AMPERSAND;
import static vtmc.grammar.VtmLexer.AND;
import static vtmc.grammar.VtmLexer.ARROW;
import static vtmc.grammar.VtmLexer.ASSIGN;
import static vtmc.grammar.VtmLexer.BAR;
import static vtmc.grammar.VtmLexer.BREAK;
import static vtmc.grammar.VtmLexer.CARET;
import static vtmc.grammar.VtmLexer.COLON;
import static vtmc.grammar.VtmLexer.COMMA;
import static vtmc.grammar.VtmLexer.CONTINUE;
import static vtmc.grammar.VtmLexer.DEFER;
import static vtmc.grammar.VtmLexer.DIV;
import static vtmc.grammar.VtmLexer.ELSE;
import static vtmc.grammar.VtmLexer.END;
import static vtmc.grammar.VtmLexer.ENTITY;
import static vtmc.grammar.VtmLexer.ENUM;
import static vtmc.grammar.VtmLexer.EQUALITY;
import static vtmc.grammar.VtmLexer.FALLBACK;
import static vtmc.grammar.VtmLexer.FN;
import static vtmc.grammar.VtmLexer.GREATER;
import static vtmc.grammar.VtmLexer.GREATER_OR_EQUAL;
import static vtmc.grammar.VtmLexer.IF;
import static vtmc.grammar.VtmLexer.IMPORT;
import static vtmc.grammar.VtmLexer.IN;
import static vtmc.grammar.VtmLexer.INTERRUPTED;
import static vtmc.grammar.VtmLexer.LBRACE;
import static vtmc.grammar.VtmLexer.LBRACKET;
import static vtmc.grammar.VtmLexer.LESS;
import static vtmc.grammar.VtmLexer.LESS_OR_EQUAL;
import static vtmc.grammar.VtmLexer.LET;
import static vtmc.grammar.VtmLexer.LPAREN;
import static vtmc.grammar.VtmLexer.MATCH;
import static vtmc.grammar.VtmLexer.MINUS;
import static vtmc.grammar.VtmLexer.NAMELESS_FN;
import static vtmc.grammar.VtmLexer.NEWLINE;
import static vtmc.grammar.VtmLexer.NOT;
import static vtmc.grammar.VtmLexer.OR;
import static vtmc.grammar.VtmLexer.OTHERWISE;
import static vtmc.grammar.VtmLexer.PERCENT;
import static vtmc.grammar.VtmLexer.PLUS;
import static vtmc.grammar.VtmLexer.RANGE;
import static vtmc.grammar.VtmLexer.RBRACE;
import static vtmc.grammar.VtmLexer.RBRACKET;
import static vtmc.grammar.VtmLexer.RECORD;
import static vtmc.grammar.VtmLexer.RETURN;
import static vtmc.grammar.VtmLexer.RPAREN;
import static vtmc.grammar.VtmLexer.SEMICOLON;
import static vtmc.grammar.VtmLexer.SHIFT;
import static vtmc.grammar.VtmLexer.SLASH;
import static vtmc.grammar.VtmLexer.STAR;
import static vtmc.grammar.VtmLexer.THEN;
import static vtmc.grammar.VtmLexer.TILDE;
import static vtmc.grammar.VtmLexer.TRY;
import static vtmc.grammar.VtmLexer.TYPES;
import static vtmc.grammar.VtmLexer.UNCLOSED_STRING;
import static vtmc.grammar.VtmLexer.UPDATE;
import static vtmc.grammar.VtmLexer.VAR;
import static vtmc.grammar.VtmLexer.WHILE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Decides which line ends end a statement. */
final class LineEnds {
  /** The text of an END that is written as a semicolon. */
  static final String SEMICOLON_END = "`;`";

  private LineEnds() {}

  /**
   * Drops the line ends inside round and square brackets. A bracket that is never closed keeps
   * them, so that it spoils one statement and not the rest of the file. So do the braces of a
   * function value or a {@code match}, wherever they stand.
   */
  static List<CommonToken> joinBracketed(List<CommonToken> tokens) {
    BitSet closed = closedBrackets(tokens);
    List<CommonToken> joined = new ArrayList<>();
    // Few files have a brace inside brackets, and the others are spared the search.
    BitSet bodies = null;
    Deque<Integer> outerDepths = new ArrayDeque<>();
    int depth = 0;
    for (int i = 0; i < tokens.size(); i++) {
      int type = typeAt(tokens, i);
      if (closed.get(i)) {
        depth += type == LPAREN || type == LBRACKET ? 1 : -1;
      } else if (type == LBRACE) {
        outerDepths.push(depth);
        if (depth > 0) {
          bodies = bodies == null ? bodyBraces(tokens) : bodies;
          depth = bodies.get(i) ? 0 : depth;
        }
      } else if (type == RBRACE && !outerDepths.isEmpty()) {
        depth = outerDepths.pop();
      }
      if (type != NEWLINE || (depth == 0 && typeAt(joined, joined.size() - 1) != NEWLINE)) {
        joined.add(tokens.get(i));
      }
    }
    return joined;
  }

  /** The indexes of the braces that open the body of a function value or of a {@code match}. */
  private static BitSet bodyBraces(List<CommonToken> tokens) {
    BitSet bodies = new BitSet();
    // For each open bracket, the braces that are still to come at its level: true for a body.
    Deque<Deque<Boolean>> levels = new ArrayDeque<>();
    Deque<Boolean> awaited = new ArrayDeque<>(0);
    for (int i = 0; i < tokens.size(); i++) {
      int type = typeAt(tokens, i);
      switch (type) {
        case NAMELESS_FN, MATCH -> awaited.push(true);
        case IF, ELSE -> {
          if (!awaited.isEmpty() && (type == IF || typeAt(tokens, i + 1) == LBRACE)) {
            awaited.push(false);
          }
        }
        case THEN -> awaited.clear();
        case LPAREN, LBRACKET, LBRACE -> {
          bodies.set(i, type == LBRACE && !awaited.isEmpty() && awaited.pop());
          levels.push(awaited);
          awaited = new ArrayDeque<>(0);
        }
        case RPAREN, RBRACKET, RBRACE -> awaited = levels.isEmpty() ? awaited : levels.pop();
        default -> {}
      }
    }
    return bodies;
  }

  /** The indexes of the round and square brackets that have a partner. */
  private static BitSet closedBrackets(List<CommonToken> tokens) {
    BitSet closed = new BitSet();
    Deque<Integer> open = new ArrayDeque<>();
    int previous = NEWLINE;
    for (int i = 0; i < tokens.size(); i++) {
      int type = typeAt(tokens, i);
      switch (type) {
        case LPAREN, LBRACKET, LBRACE -> open.push(i);
        case RPAREN, RBRACKET -> {
          if (!open.isEmpty() && typeAt(tokens, open.peek()) != LBRACE) {
            closed.set(open.pop());
            closed.set(i);
          }
        }
        case RBRACE -> {
          abandonBrackets(open, tokens);
          open.poll();
        }
        case NEWLINE -> {
          boolean parameter = previous == LPAREN || previous == COMMA;
          if (previous == UNCLOSED_STRING
              || (!parameter && startsAnew(previous, typeAt(tokens, i + 1)))) {
            abandonBrackets(open, tokens);
          }
        }
        default -> {}
      }
      previous = type == NEWLINE ? previous : type;
    }
    return closed;
  }

  private static void abandonBrackets(Deque<Integer> open, List<CommonToken> tokens) {
    while (!open.isEmpty() && typeAt(tokens, open.peek()) != LBRACE) {
      open.pop();
    }
  }

  /** Puts exactly one END after each statement, and drops all other line ends and semicolons. */
  static List<CommonToken> endStatements(List<CommonToken> tokens) {
    List<CommonToken> result = new ArrayList<>();
    Deque<Boolean> tryBlocks = new ArrayDeque<>();
    boolean closedTry = false;
    for (int i = 0; i < tokens.size(); i++) {
      CommonToken token = tokens.get(i);
      int previous = typeAt(result, result.size() - 1);
      int next = typeAt(tokens, i + 1);
      switch (token.getType()) {
        case NEWLINE -> {
          boolean goesOn =
              (continues(previous) && (previous == THEN || !startsAnew(previous, next)))
                  || (previous == RBRACE && next == ELSE && typeAt(tokens, i + 2) != THEN)
                  || (previous == RBRACE && next == INTERRUPTED && closedTry);
          if (!goesOn) {
            end(result, "the end of the line", null);
          }
          continue;
        }
        case SEMICOLON -> {
          end(result, SEMICOLON_END, token);
          continue;
        }
        case LBRACE -> tryBlocks.push(previous == TRY);
        case RBRACE -> {
          closedTry = !tryBlocks.isEmpty() && tryBlocks.pop();
          end(result, "`}`", token);
        }
        case ELSE -> token.setType(next == THEN ? OTHERWISE : ELSE);
        default -> {}
      }
      result.add(token);
    }
    end(result, "the end of the file", null);
    return result;
  }

  /**
   * Ends the open statement, if there is one.
   *
   * @param description the END's text, which messages use
   * @param place the token that ends it, or null for the gap after its last token
   */
  private static void end(List<CommonToken> tokens, String description, @Nullable Token place) {
    int last = typeAt(tokens, tokens.size() - 1);
    if (last != Token.EOF && last != END && last != LBRACE) {
      int start = place == null ? Tokens.end(tokens.getLast()) : place.getStartIndex();
      tokens.add(Tokens.make(END, description, start, place == null ? start : Tokens.end(place)));
    }
  }

  /** Whether a statement goes on in the next line after a token of this type. */
  static boolean continues(int type) {
    return isBinary(type)
        || switch (type) {
          case ASSIGN, UPDATE, COMMA, THEN, ARROW, TYPES -> true;
          default -> false;
        };
  }

  static boolean isBinary(int type) {
    return switch (type) {
      case OR, AND, EQUALITY, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL -> true;
      case RANGE, FALLBACK, BAR, CARET, AMPERSAND, SHIFT -> true;
      case PLUS, MINUS, STAR, SLASH, DIV, PERCENT -> true;
      default -> false;
    };
  }

  /** Whether a line that begins with a token of this type is surely a new statement. */
  private static boolean startsAnew(int previous, int type) {
    return switch (type) {
      case MATCH -> !continues(previous) && !comesBeforeValue(previous);
      case LET, VAR, FN, ENTITY, RECORD, ENUM, IMPORT -> true;
      case WHILE, RETURN, BREAK, CONTINUE, DEFER, TRY -> true;
      default -> false;
    };
  }

  private static boolean comesBeforeValue(int type) {
    return switch (type) {
      case LBRACKET, COLON, IF, IN, MATCH, NOT, TILDE -> true;
      default -> false;
    };
  }
}
