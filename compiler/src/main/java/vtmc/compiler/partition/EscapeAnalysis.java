package vtmc.compiler.partition;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.FieldKey;
import vtmc.compiler.program.Global;
import vtmc.compiler.program.Program;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Walk;

/** What holds each collection once the task that made it is over, which also gives it its name. */
final class EscapeAnalysis {
  /**
   * Each is a global, a {@link FieldKey}, an exit, or the variable of a collection that escapes.
   */
  private final Map<StateVariable, List<Object>> holders = new HashMap<>();

  /** The fields that are ever given a collection that other code may know of. */
  private final Set<FieldKey> givenKnown = new HashSet<>();

  /** The fields that are replaced, set late, or used before the constructor has set the others. */
  private final Set<FieldKey> unsettled = new HashSet<>();

  EscapeAnalysis(Program program, VariableTable variables, PointsTo pointsTo) {
    Deque<Integer> open = new ArrayDeque<>();
    pointsTo
        .lasting()
        .forEach(
            (place, origins) -> origins.stream().forEach(o -> hold(variables, o, place, open)));
    while (!open.isEmpty()) {
      int outer = open.remove();
      StateVariable holder = variables.collection(outer);
      name(holder);
      pointsTo.heldBy(outer).stream().forEach(inner -> hold(variables, inner, holder, open));
    }
    program.functions().forEach(f -> new Walk(this::note, _ -> {}).through(f.body()));
  }

  private void hold(VariableTable variables, int origin, Object holder, Deque<Integer> open) {
    List<Object> all =
        holders.computeIfAbsent(variables.collection(origin), _ -> new ArrayList<>());
    if (all.isEmpty()) {
      open.add(origin);
    }
    all.add(holder);
  }

  private void name(StateVariable collection) {
    for (Object holder : holders(collection)) {
      if (!(holder instanceof PointsTo.Exit)) {
        collection.name = name(holder);
        collection.named = true;
        return;
      }
    }
  }

  private static String name(Object holder) {
    return switch (holder) {
      case Global global -> global.name();
      case StateVariable outer -> outer.name + "[...]";
      default -> holder.toString();
    };
  }

  private void note(Stmt statement) {
    switch (statement) {
      case Stmt.Initialize(Expr.Member target, Expr value) -> {
        give(target, value, target.field().late());
        if (!target.field().late()) {
          new Walk(read -> noteEarlyRead(read, target)).through(value);
        }
      }
      case Stmt.Assign(Expr.Member target, Expr value) -> give(target, value, true);
      case Stmt.Compound _,
          Stmt.Loop _,
          Stmt.Jump _,
          Stmt.Initialize _,
          Stmt.Assign _,
          Stmt.Update _,
          Stmt.SetParam _,
          Stmt.Run _,
          Stmt.Stop _,
          Stmt.Try _,
          Stmt.Pause _ -> {}
    }
  }

  private void noteEarlyRead(Expr read, Expr.Member target) {
    if (read instanceof Expr.Member member && member.owner().equals(target.owner())) {
      unsettled.add(FieldKey.of(member));
    }
  }

  private void give(Expr.Member target, Expr value, boolean late) {
    if (late) {
      unsettled.add(FieldKey.of(target));
    }
    if (!isNew(value)) {
      givenKnown.add(FieldKey.of(target));
    }
  }

  /** Whether the value is {@code none}, or a collection that no variable has held. */
  private static boolean isNew(Expr value) {
    return switch (value) {
      case Expr.Constant _, Expr.NewList _, Expr.NewMap _ -> true;
      case Expr.Wrap e -> isNew(e.value());
      case Expr.If e -> isNew(e.then()) && isNew(e.otherwise());
      // A comprehension.
      case Expr.Sequence(Stmt.Block(List<Stmt> steps), Expr.LocalVariable result) ->
          steps.size() == 2
              && steps.getFirst() instanceof Stmt.Initialize(Expr.Place list, Expr.NewList _)
              && list.equals(result)
              && steps.getLast() instanceof Stmt.For
              && result.local().isTemporary();
      case Expr.Sequence e -> isNew(e.result());
      case Expr.BuiltinCall e when PointsTo.isCollection(e.type()) ->
          !e.builtin().has(Builtin.Trait.GIVES_ELEMENT);
      default -> false;
    };
  }

  private List<Object> holders(StateVariable collection) {
    return holders.getOrDefault(collection, List.of());
  }

  boolean leavesItsTask(StateVariable collection) {
    return holders.containsKey(collection);
  }

  /**
   * The field, if each of these collections is made for that field of one entity, and code can get
   * it nowhere else.
   */
  @Nullable FieldKey confinement(StateVariable collection) {
    List<Object> all = new ArrayList<>(holders(collection));
    all.remove(PointsTo.Exit.WAIT);
    return all.size() == 1
            && all.getFirst() instanceof FieldKey field
            && field.type() instanceof EntityType
            && !givenKnown.contains(field)
        ? field
        : null;
  }

  /** Whether a field keeps one collection, which nothing uses until all its like are in place. */
  boolean isSettled(FieldKey field) {
    return !unsettled.contains(field);
  }

  /** How a collection that leaves its task and is not confined gets out, as a clause. */
  String route(StateVariable collection) {
    List<String> ways = new ArrayList<>();
    for (Object holder : holders(collection)) {
      ways.add(
          holder == PointsTo.Exit.ARGUMENT
              ? "is handed to a task"
              : holder == PointsTo.Exit.WAIT
                  ? "outlasts a wait"
                  : "is stored in `"
                      + (holder instanceof StateVariable v ? v : name(holder))
                      + "`");
    }
    return "it " + String.join(" and ", ways.stream().distinct().limit(3).toList());
  }
}
