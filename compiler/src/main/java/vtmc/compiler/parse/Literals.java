package vtmc.compiler.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import vtmc.compiler.program.Format;
import vtmc.compiler.source.Span;
import vtmc.compiler.syntax.Expression;
import vtmc.compiler.syntax.Expression.Literal;
import vtmc.compiler.syntax.Expression.Piece;
import vtmc.grammar.VtmLexer;
import vtmc.grammar.VtmParser;

/** Reads numbers, strings and formats. */
final class Literals {
  private static final Pattern FORMAT =
      Pattern.compile(":(?=.)([<>])?(0)?([1-9][0-9]*)?(?:\\.([0-9]+))?([dfexb])?");

  /** The largest width or precision. */
  private static final int WIDEST = 1000;

  private final BuildContext building;

  Literals(BuildContext building) {
    this.building = building;
  }

  /** An int; a decimal one may start with a minus sign. */
  Expression integer(String written, Span span) {
    String digits = written.replace("_", "");
    try {
      long value =
          isDecimal(digits)
              ? Long.parseLong(digits)
              : Long.parseUnsignedLong(digits.substring(2), digits.startsWith("0x") ? 16 : 2);
      return new Literal(value, span);
    } catch (NumberFormatException e) {
      return building.error(span, "this number is too large for an int", "an int has 64 bits");
    }
  }

  static boolean isDecimal(String integer) {
    return !integer.startsWith("0x") && !integer.startsWith("0b");
  }

  Expression real(String written, Span span) {
    double value = Double.parseDouble(written.replace("_", ""));
    return Double.isInfinite(value)
        ? building.error(span, "this number is too large for a float", "write `inf` for infinity")
        : new Literal(value, span);
  }

  Expression string(VtmParser.StringContext string, ExpressionBuilder expressions) {
    Span span = building.span(string);
    List<Piece> pieces = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (ParseTree child : string.children) {
      if (child instanceof VtmParser.HoleContext hole) {
        flush(text, pieces, span);
        Expression value = expressions.build(hole.expression());
        pieces.add(
            hole.FORMAT() == null
                ? new Piece(value, Format.PLAIN, span)
                : formatted(value, hole.FORMAT().getSymbol()));
      } else {
        text.append(text(((TerminalNode) child).getSymbol()));
      }
    }
    if (pieces.isEmpty()) {
      return new Literal(text.toString(), span);
    }
    flush(text, pieces, span);
    return new Expression.Interpolation(pieces, span);
  }

  private static void flush(StringBuilder text, List<Piece> pieces, Span span) {
    if (!text.isEmpty()) {
      pieces.add(new Piece(new Literal(text.toString(), span), Format.PLAIN, span));
      text.setLength(0);
    }
  }

  private String text(Token token) {
    return switch (token.getType()) {
      case VtmLexer.TEXT -> token.getText();
      case VtmLexer.ESCAPE -> escape(token);
      case VtmLexer.HOLE_END -> {
        building.error(building.span(token), "this `}` closes nothing", "write `\\}` for a brace");
        yield "}";
      }
      default -> "";
    };
  }

  private String escape(Token token) {
    String letter = token.getText().substring(1);
    return switch (letter) {
      case "n" -> "\n";
      case "t" -> "\t";
      case "\"", "\\", "{", "}" -> letter;
      default -> {
        building.error(
            building.span(token),
            "unknown escape `" + token.getText() + "`",
            "the escapes are `\\n`, `\\t`, `\\\"`, `\\\\`, `\\{` and `\\}`");
        yield token.getText();
      }
    };
  }

  private Piece formatted(Expression value, Token token) {
    Span span = building.span(token);
    Matcher parts = FORMAT.matcher(token.getText());
    if (!parts.matches()) {
      building.error(
          span, "this is not a format", "a format is `[<>][0][width][.precision][dfexb]`");
      return new Piece(value, Format.PLAIN, span);
    }
    Format format =
        new Format(
            parts.group(1) == null ? ' ' : parts.group(1).charAt(0),
            parts.group(2) != null,
            parts.group(3) == null ? 0 : size(parts.group(3)),
            parts.group(4) == null ? -1 : size(parts.group(4)),
            parts.group(5) == null ? ' ' : parts.group(5).charAt(0));
    if (format.width() > WIDEST || format.precision() > WIDEST) {
      building.error(span, "a format's width and precision are at most " + WIDEST, "");
    } else if (format.zeros() && format.align() == '<') {
      building.error(
          span, "a format cannot both align left with `<` and pad with `0`", "drop one of them");
    }
    return new Piece(value, format, span);
  }

  private static int size(String digits) {
    return digits.length() > 9 ? Integer.MAX_VALUE : Integer.parseInt(digits);
  }
}
