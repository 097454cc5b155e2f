package vtmc.compiler.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.source.Span;
import vtmc.compiler.syntax.Expression;
import vtmc.compiler.syntax.Name;

/** Checks map literals and loops over maps, and turns the methods of sets into those of maps. */
final class MapChecker {
  private MapChecker() {}

  private static Type.@Nullable MapOf wanted(@Nullable Type hint) {
    return hint != null && Type.present(hint) instanceof Type.MapOf map && !map.isSet()
        ? map
        : null;
  }

  static Expr literal(Expression.MapLiteral map, @Nullable Type hint, Scope scope) {
    Type.MapOf wanted = wanted(hint);
    ListChecker.Items keys =
        RemainingErrors.before(
            () -> ListChecker.items(map.keys(), wanted == null ? null : wanted.key(), scope),
            map.values(),
            scope);
    ListChecker.Items values =
        ListChecker.items(map.values(), wanted == null ? null : wanted.value(), scope);
    if (TypeFacts.isOpen(keys.type()) || TypeFacts.isOpen(values.type())) {
      throw scope
          .errors()
          .report(
              map.span(),
              "the type of this map is not known",
              "write it, as in `let m: Map<string, int?> = [\"a\": none]`");
    }
    List<Stmt> steps = new ArrayList<>();
    Expr result = scope.frame().hold(empty(keys.type(), values.type(), map.span(), scope), steps);
    Set<Expr> constants = new HashSet<>();
    for (int i = 0; i < map.keys().size(); i++) {
      Expr key = keys.values().get(i);
      Span span = map.keys().get(i).span();
      if (key instanceof Expr.Constant && !constants.add(key)) {
        scope.errors().report(span, "the key `" + span.text() + "` is given twice", "");
      }
      steps.add(put(result, key, values.values().get(i), span));
    }
    return LocalNumbering.after(steps, result);
  }

  /** Whether it is what {@link #literal} makes. */
  static boolean isLiteral(Expr.Sequence value) {
    return value.first() instanceof Stmt.Block(List<Stmt> steps)
        && steps.size() > 1
        && steps.getFirst() instanceof Stmt.Initialize(Expr.Place map, Expr.NewMap _)
        && map.equals(value.result())
        && steps.getLast() instanceof Stmt.Assign;
  }

  /** A literal as a map of another type, or null if its keys and values do not convert. */
  static @Nullable Expr retyped(Expr.Sequence literal, Type wanted, Span span, Scope scope) {
    if (!(wanted instanceof Type.MapOf type) || type.isSet()) {
      return null;
    }
    List<Stmt> old = ((Stmt.Block) literal.first()).statements();
    List<Stmt> steps = new ArrayList<>();
    Span made = ((Expr.NewMap) ((Stmt.Initialize) old.getFirst()).value()).span();
    Expr result = scope.frame().hold(new Expr.NewMap(type, made), steps);
    for (Stmt step : old.subList(1, old.size())) {
      Stmt.Assign entry = (Stmt.Assign) step;
      Expr.Element place = (Expr.Element) entry.target();
      Expr key = Conversions.convert(place.index(), type.key(), span, scope);
      Expr value = Conversions.convert(entry.value(), type.value(), span, scope);
      if (key == null || value == null) {
        return null;
      }
      steps.add(put(result, key, value, place.span()));
    }
    return LocalNumbering.after(steps, result);
  }

  /** One turn of a comprehension that makes a map. */
  static ListChecker.Filling entering(
      Expression key, Expression value, @Nullable Type hint, Span span, Scope scope) {
    Type.MapOf wanted = wanted(hint);
    Expr checkedKey =
        RemainingErrors.before(
            () -> ListChecker.one(key, wanted == null ? null : wanted.key(), scope), value, scope);
    Expr checked = ListChecker.one(value, wanted == null ? null : wanted.value(), scope);
    Expr empty = empty(checkedKey.type(), checked.type(), span, scope);
    Expr.LocalVariable result = scope.frame().temporary(empty.type());
    return new ListChecker.Filling(result, empty, put(result, checkedKey, checked, key.span()));
  }

  private static Expr empty(Type key, Type value, Span span, Scope scope) {
    Type.MapOf type = new Type.MapOf(key, value);
    scope.context().contents().requireSmall(type, span);
    scope.context().contents().requireKey(type, span);
    return new Expr.NewMap(type, span);
  }

  private static Stmt put(Expr map, Expr key, Expr value, Span span) {
    return new Stmt.Assign(new Expr.Element(map, key, value.type(), span), value);
  }

  /** A new list of the elements of a set, or of the entries of a map as tuples. */
  static Expr listed(Expr collection, Span span, Scope scope) {
    Type.MapOf type = (Type.MapOf) collection.type();
    if (type.isSet()) {
      return listOf(Builtin.MAP_KEYS, collection, type.key(), span);
    }
    List<Stmt> steps = new ArrayList<>();
    Expr map = scope.frame().settle(collection, steps);
    Expr keys = scope.frame().hold(listOf(Builtin.MAP_KEYS, map, type.key(), span), steps);
    Expr values = scope.frame().hold(listOf(Builtin.MAP_VALUES, map, type.value(), span), steps);
    Expr.LocalVariable index = scope.frame().temporary(Basic.INT);
    Expr entry =
        TupleChecker.of(
            List.of(
                new Expr.Element(keys, index, type.key(), span),
                new Expr.Element(values, index, type.value(), span)));
    Expr count = new Expr.BuiltinCall(Builtin.LIST_LEN, List.of(keys), Basic.INT, span);
    Expr all = new Expr.Range(ExpressionChecker.constant(0L), count, false);
    ListChecker.Filling filling = ListChecker.collecting(entry, span, scope);
    return LocalNumbering.after(
        steps, filling.by(new Stmt.For(index.local(), all, filling.step(), span)));
  }

  private static Expr listOf(Builtin builtin, Expr map, Type element, Span span) {
    return new Expr.BuiltinCall(builtin, List.of(map), new Type.ListOf(element), span);
  }

  /** For {@code add}, the built-in is the test of whether the element is there. */
  static Expr setMethod(
      Builtin builtin, Name name, List<Expr> values, Type result, Span span, Scope scope) {
    Type member = ((Type.MapOf) values.getFirst().type()).value();
    if (builtin == Builtin.MAP_REMOVE) {
      Expr removed = new Expr.BuiltinCall(builtin, values, TypeFacts.optional(member), span);
      return new Expr.Not(new Expr.IsNone(removed));
    }
    if (!name.text().equals("add")) {
      return new Expr.BuiltinCall(builtin, values, result, span);
    }
    List<Stmt> steps = new ArrayList<>();
    List<Expr> held = values.stream().map(value -> scope.frame().settle(value, steps)).toList();
    Expr isNew =
        scope
            .frame()
            .hold(new Expr.Not(new Expr.BuiltinCall(builtin, held, Basic.BOOL, span)), steps);
    Stmt add = put(held.getFirst(), held.getLast(), new Expr.Constant(0L, member), span);
    steps.add(new Stmt.If(isNew, add, StatementChecker.NOTHING));
    return LocalNumbering.after(steps, isNew);
  }
}
