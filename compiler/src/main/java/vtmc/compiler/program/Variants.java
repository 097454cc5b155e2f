package vtmc.compiler.program;

import java.util.ArrayList;
import java.util.List;
import vtmc.compiler.source.Span;

/** The expressions that make and tell apart the variants of a function type or an enum. */
public final class Variants {
  private Variants() {}

  /** A value of {@code type} that is this variant. */
  public static Expr make(Type type, RecordType variant, List<Expr> data) {
    List<Expr> fields = new ArrayList<>(data);
    fields.addFirst(tagOf(variant));
    return new Expr.Cast(new Expr.NewRecord(fields, variant), type);
  }

  /** Whether a value is this variant. */
  public static Expr test(Expr value, RecordType variant, Span span) {
    return new Expr.Equal(new Expr.Member(value, RecordType.TAG, span), tagOf(variant));
  }

  private static Expr tagOf(RecordType variant) {
    return new Expr.Constant(variant.tag(), Type.Basic.INT);
  }
}
