package vtmc.compiler.program;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Takes expressions apart, and puts them together again. */
public final class Operands {
  private Operands() {}

  /** The expressions that stand directly inside this one, in the order of evaluation. */
  public static List<Expr> of(Expr expression) {
    return switch (expression) {
      case Expr.Constant _, Expr.LocalVariable _, Expr.GlobalVariable _, Expr.Now _ -> List.of();
      case Expr.NewMap _, Expr.NewEntity _, Expr.OwnStream _, Expr.Barrier _ -> List.of();
      case Expr.Member e -> List.of(e.owner());
      case Expr.Element e -> List.of(e.collection(), e.index());
      case Expr.Binary e -> List.of(e.left(), e.right());
      case Expr.Negate e -> List.of(e.operand());
      case Expr.Compare e -> List.of(e.left(), e.right());
      case Expr.Equal e -> List.of(e.left(), e.right());
      case Expr.Not e -> List.of(e.operand());
      case Expr.And e -> List.of(e.left(), e.right());
      case Expr.Or e -> List.of(e.left(), e.right());
      case Expr.IsNone e -> List.of(e.optional());
      case Expr.Is e -> List.of(e.entity());
      case Expr.Cast e -> List.of(e.value());
      case Expr.Widen e -> List.of(e.operand());
      case Expr.Wrap e -> List.of(e.value());
      case Expr.Unwrap e -> List.of(e.optional());
      case Expr.If e -> List.of(e.condition(), e.then(), e.otherwise());
      case Expr.Sequence e -> List.of(e.result());
      case Expr.Text e -> e.parts().stream().map(Expr.Part::value).toList();
      case Expr.Range e -> List.of(e.from(), e.to());
      case Expr.RangeEnd e -> List.of(e.range());
      case Expr.NewList e -> e.elements();
      case Expr.NewRecord e -> e.fields();
      case Expr.Call e -> e.arguments();
      case Expr.BuiltinCall e -> e.arguments();
      case Expr.Splits e -> List.of(e.first(), e.last());
      case Expr.Fork e -> e.arguments();
      case Expr.Wait e -> List.of(e.delay(), e.priority());
      case Expr.Schedule e -> {
        List<Expr> operands = new ArrayList<>(e.arguments());
        operands.add(e.time());
        operands.add(e.priority());
        yield operands;
      }
    };
  }

  /** The same expression with other operands. */
  public static Expr with(Expr expression, List<Expr> all) {
    if (all.isEmpty()) {
      return expression;
    }
    Expr first = all.getFirst();
    Expr last = all.getLast();
    return switch (expression) {
      case Expr.Constant _, Expr.LocalVariable _, Expr.GlobalVariable _, Expr.Now _ -> expression;
      case Expr.NewMap _, Expr.NewEntity _, Expr.OwnStream _, Expr.Barrier _ -> expression;
      case Expr.Member e -> new Expr.Member(first, e.field(), e.span());
      case Expr.Element e -> new Expr.Element(first, last, e.type(), e.span());
      case Expr.Binary e -> new Expr.Binary(e.operator(), first, last, e.span());
      case Expr.Negate e -> new Expr.Negate(first, e.span());
      case Expr.Compare e -> new Expr.Compare(e.relation(), first, last);
      case Expr.Equal _ -> new Expr.Equal(first, last);
      case Expr.Not _ -> new Expr.Not(first);
      case Expr.And _ -> new Expr.And(first, last);
      case Expr.Or _ -> new Expr.Or(first, last);
      case Expr.IsNone _ -> new Expr.IsNone(first);
      case Expr.Is e -> new Expr.Is(first, e.wanted());
      case Expr.Cast e -> new Expr.Cast(first, e.type());
      case Expr.Widen _ -> new Expr.Widen(first);
      case Expr.Wrap _ -> new Expr.Wrap(first);
      case Expr.Unwrap e -> new Expr.Unwrap(first, e.type(), e.span());
      case Expr.If _ -> new Expr.If(first, all.get(1), last);
      case Expr.Sequence e -> new Expr.Sequence(e.first(), first);
      case Expr.Text e ->
          new Expr.Text(
              IntStream.range(0, all.size())
                  .mapToObj(i -> new Expr.Part(all.get(i), e.parts().get(i).format()))
                  .toList(),
              e.span());
      case Expr.Range e -> new Expr.Range(first, last, e.inclusive());
      case Expr.RangeEnd e -> new Expr.RangeEnd(first, e.last());
      case Expr.NewList e -> new Expr.NewList(all, e.type(), e.span());
      case Expr.NewRecord e -> new Expr.NewRecord(all, e.type());
      case Expr.Call e -> new Expr.Call(e.function(), all, e.span());
      case Expr.BuiltinCall e -> new Expr.BuiltinCall(e.builtin(), all, e.type(), e.span());
      case Expr.Splits e -> new Expr.Splits(e.construct(), first, last);
      case Expr.Fork e -> new Expr.Fork(e.construct(), all, e.pauses());
      case Expr.Wait e -> new Expr.Wait(first, last, e.span());
      case Expr.Schedule e -> {
        int count = e.arguments().size();
        yield new Expr.Schedule(
            e.event(), all.subList(0, count), all.get(count), e.absolute(), last, e.span());
      }
    };
  }
}
