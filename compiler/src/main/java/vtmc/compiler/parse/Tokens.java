package vtmc.compiler.parse;

import static vtmc.grammar.VtmLexer.AFTER;
import static vtmc.grammar.VtmLexer.AS;
import static vtmc.grammar.VtmLexer.AT;
import static vtmc.grammar.VtmLexer.INTERRUPTED;
import static vtmc.grammar.VtmLexer.NAME;
import static vtmc.grammar.VtmLexer.PRIORITY;
import static vtmc.grammar.VtmLexer.UNTIL;

import java.util.List;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import vtmc.compiler.source.Source;
import vtmc.compiler.source.Span;

/** Small questions about tokens, whose indexes here are {@code char} offsets into the source. */
final class Tokens {
  private Tokens() {}

  static CommonToken make(int type, String text, int start, int end) {
    CommonToken token = new CommonToken(type, text);
    token.setStartIndex(start);
    token.setStopIndex(end - 1);
    return token;
  }

  static int end(Token token) {
    return token.getStopIndex() + 1;
  }

  static Span span(Source source, Token token) {
    return new Span(source, token.getStartIndex(), end(token));
  }

  static Span span(Source source, ParserRuleContext rule) {
    return new Span(source, rule.getStart().getStartIndex(), end(rule.getStop()));
  }

  static boolean touch(Token first, Token second) {
    return end(first) == second.getStartIndex();
  }

  /** The type of a token of the list, or that of the end of the file outside the list. */
  static int typeAt(List<CommonToken> tokens, int index) {
    return index >= 0 && index < tokens.size() ? tokens.get(index).getType() : Token.EOF;
  }

  static boolean isName(int type) {
    return switch (type) {
      case NAME, AFTER, AS, AT, INTERRUPTED, PRIORITY, UNTIL -> true;
      default -> false;
    };
  }
}
