package vtmc.compiler.conditions;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.FieldKey;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Walk;

/**
 * Tells apart the state that a test can read: a global by itself, a field by its entity's type, and
 * a collection by its own type. Each of those is a <em>kind</em> of state.
 */
final class WatchedState {
  private WatchedState() {}

  /** The kind of a place, or null if it is a local or never changes. */
  static @Nullable Object kindOf(Expr.Place place) {
    return switch (place) {
      case Expr.LocalVariable _ -> null;
      case Expr.GlobalVariable e -> e.global().mutable() ? e.global() : null;
      case Expr.Member e ->
          e.owner().type() instanceof EntityType && e.field().mutable() ? FieldKey.of(e) : null;
      case Expr.Element e -> e.collection().type();
    };
  }

  static boolean reads(Builtin builtin) {
    return builtin.effect() == Builtin.Effect.MEASURES || builtin.effect() == Builtin.Effect.READS;
  }

  static boolean writes(Builtin builtin) {
    return builtin.effect() == Builtin.Effect.RESIZES
        || builtin.effect() == Builtin.Effect.REORDERS;
  }

  /** The kinds that printing or comparing a value of this type reads. */
  static Set<Object> inside(Type type) {
    Set<Object> seen = new HashSet<>();
    gather(type, seen);
    seen.removeIf(RecordType.class::isInstance);
    return seen;
  }

  private static void gather(Type type, Set<Object> seen) {
    switch (type) {
      case Type.OptionalOf optional -> gather(optional.value(), seen);
      case Type.ListOf list when seen.add(list) -> gather(list.element(), seen);
      case Type.MapOf map when seen.add(map) -> gather(map.value(), seen);
      case RecordType record when seen.add(record) -> {
        record.fields().forEach(field -> gather(field.type(), seen));
        record.variants().forEach(variant -> gather(variant, seen));
      }
      case Type.Basic _,
          Type.EnumType _,
          Type.Parameter _,
          Type.ListOf _,
          Type.MapOf _,
          RecordType _,
          EntityType _ -> {}
    }
  }

  /** The kinds that some functions write. */
  static Set<Object> writtenBy(Iterable<Function> functions) {
    Set<Object> kinds = new HashSet<>();
    Consumer<Stmt> statements =
        statement -> {
          if (statement instanceof Stmt.Write write && !(write instanceof Stmt.Initialize)) {
            Object kind = kindOf(write.target());
            if (kind != null) {
              kinds.add(kind);
            }
          }
        };
    Consumer<Expr> expressions =
        expression -> {
          if (expression instanceof Expr.BuiltinCall call && writes(call.builtin())) {
            kinds.add(call.subject().type());
          }
        };
    functions.forEach(function -> new Walk(statements, expressions).through(function.body()));
    return kinds;
  }
}
