package vtmc.compiler.check;

import java.util.ArrayList;
import java.util.List;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Format;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.source.Span;
import vtmc.compiler.syntax.Expression;

/** Checks interpolated strings and their formats. */
final class InterpolationChecker {
  private InterpolationChecker() {}

  static Expr interpolate(Expression.Interpolation text, Scope scope) {
    List<Expr.Part> parts = new ArrayList<>();
    for (Expression.Piece piece : text.pieces()) {
      Expr.Part part = CheckAbandoned.attempt(() -> part(piece, scope));
      if (part != null) {
        parts.add(part);
      }
    }
    return new Expr.Text(parts, text.span());
  }

  /** A value as {@code print} shows it. */
  static Expr shown(Expr value, Span span) {
    return value.type() == Basic.STRING
        ? value
        : new Expr.Text(List.of(new Expr.Part(value, Format.PLAIN)), span);
  }

  /** To show a function by itself is nearly always a slip for its call. */
  static void refuseFunction(Expr value, Span span, Scope scope) {
    if (TypeFacts.isFunction(value.type()) && !span.source().library()) {
      throw scope
          .errors()
          .report(span, "a function value cannot be shown", NameSuggestions.toOpen(value.type()));
    }
  }

  private static Expr.Part part(Expression.Piece piece, Scope scope) {
    Expr value = ExpressionChecker.value(piece.value(), null, scope);
    refuseFunction(value, piece.value().span(), scope);
    Type type = TypeFacts.closed(value.type());
    String problem = problem(piece.format(), type);
    if (!problem.isEmpty()) {
      String message = problem + ", not " + TypeFacts.show(value.type());
      String advice =
          type == Basic.FLOAT ? "`.0f` shows no decimals" : NameSuggestions.toOpen(type);
      throw scope.errors().unsuited(piece.formatSpan(), message, advice, type);
    }
    if (piece.format().precision() >= 0 && isForInts(piece.format())) {
      String letter = "the format `" + piece.format().conversion() + "`";
      throw scope.errors().report(piece.formatSpan(), letter + " takes no precision", "");
    }
    return new Expr.Part(
        Conversions.require(value, type, piece.value().span(), scope), piece.format());
  }

  private static boolean isForInts(Format format) {
    return "dxb".indexOf(format.conversion()) >= 0;
  }

  private static String problem(Format format, Type type) {
    if (isForInts(format)) {
      return type == Basic.INT ? "" : "the format `" + format.conversion() + "` needs an int";
    } else if (TypeFacts.isNumber(type)) {
      return "";
    } else if (format.conversion() != ' ') {
      return "the format `" + format.conversion() + "` needs a number";
    } else if (format.precision() >= 0) {
      return "a format with a precision needs a number";
    }
    return format.zeros() ? "a format that pads with zeros needs a number" : "";
  }
}
