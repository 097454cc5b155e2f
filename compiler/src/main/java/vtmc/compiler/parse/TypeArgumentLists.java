package vtmc.compiler.parse;

import static vtmc.compiler.parse.Tokens.typeAt;
import static vtmc.grammar.VtmLexer.ARROW;
import static vtmc.grammar.VtmLexer.ASSIGN;
import static vtmc.grammar.VtmLexer.COLON;
import static vtmc.grammar.VtmLexer.COMMA;
import static vtmc.grammar.VtmLexer.DOT;
import static vtmc.grammar.VtmLexer.EQUALITY;
import static vtmc.grammar.VtmLexer.FALLBACK;
import static vtmc.grammar.VtmLexer.FOREIGN;
import static vtmc.grammar.VtmLexer.GREATER;
import static vtmc.grammar.VtmLexer.GREATER_OR_EQUAL;
import static vtmc.grammar.VtmLexer.HOLE_END;
import static vtmc.grammar.VtmLexer.LBRACE;
import static vtmc.grammar.VtmLexer.LESS;
import static vtmc.grammar.VtmLexer.LPAREN;
import static vtmc.grammar.VtmLexer.NAMELESS_FN;
import static vtmc.grammar.VtmLexer.NEWLINE;
import static vtmc.grammar.VtmLexer.QUESTION;
import static vtmc.grammar.VtmLexer.RBRACE;
import static vtmc.grammar.VtmLexer.RBRACKET;
import static vtmc.grammar.VtmLexer.RPAREN;
import static vtmc.grammar.VtmLexer.SEMICOLON;
import static vtmc.grammar.VtmLexer.SHIFT;
import static vtmc.grammar.VtmLexer.THEN;
import static vtmc.grammar.VtmLexer.TYPES;
import static vtmc.grammar.VtmLexer.TYPES_END;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/**
 * Tells the angle brackets of {@code List<List<int>>()} from comparisons and shifts. A {@code <}
 * after a name opens a list of types if only types stand between it and a matching {@code >}, and
 * no operand follows that.
 */
final class TypeArgumentLists {
  /** Bounds the search from each {@code <}. The parser refuses types that are this deep. */
  private static final int DEEPEST = StatementParser.DEEPEST + 1;

  private TypeArgumentLists() {}

  static List<CommonToken> mark(List<CommonToken> tokens) {
    List<CommonToken> result = new ArrayList<>();
    int listEnd = -1;
    for (int i = 0; i < tokens.size(); i++) {
      CommonToken token = tokens.get(i);
      if (i > listEnd && token.getType() == LESS && Tokens.isName(typeAt(tokens, i - 1))) {
        listEnd = listEnd(tokens, i);
      }
      if (i <= listEnd && closers(token) > 0) {
        split(token, result);
      } else if (i > listEnd || token.getType() != NEWLINE) {
        token.setType(i <= listEnd && token.getType() == LESS ? TYPES : token.getType());
        result.add(token);
      }
    }
    return result;
  }

  /** The index of the token that closes the list that opens at {@code start}, or -1. */
  private static int listEnd(List<CommonToken> tokens, int start) {
    int depth = 0;
    boolean several = false;
    // For each open round bracket, whether what it holds can only be a type.
    Deque<Boolean> brackets = new ArrayDeque<>();
    for (int i = start; i < tokens.size() && depth + brackets.size() <= DEEPEST; i++) {
      CommonToken token = tokens.get(i);
      int type = token.getType();
      int previous = typeAt(tokens, i - 1);
      if (type == LESS) {
        depth++;
      } else if (closers(token) > 0) {
        depth -= closers(token);
        if (depth <= 0) {
          return depth == 0 && brackets.isEmpty() && endsList(tokens, start, i, several) ? i : -1;
        }
      } else if (type == LPAREN && !Tokens.isName(previous) && previous != RPAREN) {
        brackets.push(previous == NAMELESS_FN || typeAt(tokens, i + 1) == NAMELESS_FN);
      } else if (type == RPAREN) {
        if (brackets.isEmpty() || !brackets.pop()) {
          return -1;
        }
      } else if (type == COMMA) {
        several |= depth == 1 && brackets.isEmpty();
        if (brackets.poll() != null) {
          brackets.push(true);
        }
      } else if (type == NEWLINE ? previous != COMMA : !standsInTypes(type)) {
        return -1;
      }
    }
    return -1;
  }

  private static boolean standsInTypes(int type) {
    return Tokens.isName(type)
        || type == QUESTION
        || type == FALLBACK
        || type == NAMELESS_FN
        || type == ARROW;
  }

  private static boolean endsList(List<CommonToken> tokens, int start, int end, boolean several) {
    if (tokens.get(end).getText().endsWith("=")) {
      return typeAt(tokens, start - 2) == COLON;
    }
    return switch (typeAt(tokens, end + 1)) {
      // Only the spacing tells `Map<K, V>()` from the two arguments of `f(a < b, c > (d))`.
      case LPAREN ->
          !several
              || Tokens.touch(tokens.get(start - 1), tokens.get(start))
              || Tokens.touch(tokens.get(end), tokens.get(end + 1));
      case RPAREN, RBRACKET, LBRACE, RBRACE, COMMA, ASSIGN, QUESTION, FALLBACK, DOT -> true;
      case THEN, EQUALITY, HOLE_END, NEWLINE, SEMICOLON, Token.EOF -> true;
      default -> false;
    };
  }

  /** How many lists the token can close: two for {@code >>} and for {@code >>=}. */
  private static int closers(CommonToken token) {
    return switch (token.getType()) {
      case GREATER, GREATER_OR_EQUAL, SHIFT, FOREIGN ->
          token.getText().startsWith(">") ? token.getText().lastIndexOf('>') + 1 : 0;
      default -> 0;
    };
  }

  private static void split(CommonToken token, List<CommonToken> result) {
    String text = token.getText();
    for (int i = 0; i < text.length(); i++) {
      int start = token.getStartIndex() + i;
      int type = text.charAt(i) == '>' ? TYPES_END : ASSIGN;
      result.add(Tokens.make(type, text.substring(i, i + 1), start, start + 1));
    }
  }
}
