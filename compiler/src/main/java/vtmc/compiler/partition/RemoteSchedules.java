package vtmc.compiler.partition;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Field;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Global;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.LocalKey;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Walk;

/**
 * The places at which a task may schedule an event or start a process for an entity other than its
 * own, and what can be proved of them.
 */
public final class RemoteSchedules {
  /** A field that never changes, and holds an entity or a list of entities. */
  public record Outlet(EntityType type, Field field) {}

  private record Send(Function function, Expr.Schedule schedule) {}

  private final Partition partition;
  private final List<Send> sends = new ArrayList<>();

  /** The value of each local that is set once. */
  private final Map<LocalKey, Expr> settled = new HashMap<>();

  /** Takes the partition of a program's events. */
  public RemoteSchedules(Partition partition) {
    this.partition = partition;
    Set<LocalKey> changed = new HashSet<>();
    for (Function function : partition.tasks().code()) {
      new Walk(s -> note(function, s, changed), e -> note(function, e)).through(function.body());
    }
    settled.keySet().removeAll(changed);
  }

  private void note(Function function, Stmt statement, Set<LocalKey> changed) {
    switch (statement) {
      case Stmt.Initialize(Expr.LocalVariable(Local local), Expr value) -> {
        if (settled.put(new LocalKey(function, local), value) != null) {
          changed.add(new LocalKey(function, local));
        }
      }
      case Stmt.Assign(Expr.LocalVariable(Local local), _) ->
          changed.add(new LocalKey(function, local));
      case Stmt.Update(Expr.LocalVariable(Local local), _, _, _) ->
          changed.add(new LocalKey(function, local));
      // An `if` may give its value by a wait in one branch, and by an `Initialize` in the other.
      case Stmt.Pause pause -> {
        Local result = pause.result();
        if (result != null) {
          changed.add(new LocalKey(function, result));
        }
      }
      // Nothing else sets the locals that these declare.
      case Stmt.For _, Stmt.Try _ -> {}
      case Stmt.Compound _,
          Stmt.While _,
          Stmt.Repeat _,
          Stmt.Jump _,
          Stmt.Initialize _,
          Stmt.Assign _,
          Stmt.Update _,
          Stmt.SetParam _,
          Stmt.Run _,
          Stmt.Stop _ -> {}
    }
  }

  private void note(Function function, Expr expression) {
    switch (expression) {
      case Expr.Schedule schedule when mayLeave(function, schedule) ->
          sends.add(new Send(function, schedule));
      case Expr.Pure _,
          Expr.Place _,
          Expr.Creation _,
          Expr.Intrinsic _,
          Expr.Equal _,
          Expr.Text _,
          Expr.Sequence _,
          Expr.Call _,
          Expr.BuiltinCall _,
          Expr.Schedule _,
          Expr.Fork _ -> {}
    }
  }

  private boolean mayLeave(Function function, Expr.Schedule schedule) {
    Optional<Expr> target = target(schedule);
    return target.isPresent()
        ? !partition.isOwn(function, target.get())
        : partition.tasks().running(function).stream()
            .flatMap(task -> task.parameters().stream())
            .anyMatch(parameter -> parameter.type() instanceof EntityType);
  }

  private static Optional<Expr> target(Expr.Schedule schedule) {
    return schedule.arguments().stream()
        .filter(argument -> argument.type() instanceof EntityType)
        .findFirst();
  }

  /**
   * A delay that none of them has less than. It is infinite if there are none.
   *
   * @param values gives the value of a number that is set once, or nan if it is not set yet
   */
  public double leastDelay(ToDoubleFunction<Global> values) {
    LowerBounds bounds = new LowerBounds(settled, values);
    double least = Double.POSITIVE_INFINITY;
    for (Send send : sends) {
      Expr time = send.schedule.time();
      least =
          Math.min(
              least,
              send.schedule.absolute()
                  ? bounds.leadOf(send.function, time)
                  : bounds.of(send.function, time));
    }
    return Math.max(0, least);
  }

  /** The fields of the sender's own entity that hold all their targets, if that can be shown. */
  public Optional<Set<Outlet>> outlets() {
    Set<Outlet> outlets = new LinkedHashSet<>();
    for (Send send : sends) {
      Outlet outlet =
          target(send.schedule).map(target -> outlet(send.function, target)).orElse(null);
      if (outlet == null) {
        return Optional.empty();
      }
      outlets.add(outlet);
    }
    return Optional.of(outlets);
  }

  private @Nullable Outlet outlet(Function function, Expr value) {
    return switch (value) {
      case Expr.Unwrap e -> outlet(function, e.optional());
      case Expr.Cast e -> outlet(function, e.value());
      case Expr.LocalVariable(Local local)
          when settled.containsKey(new LocalKey(function, local)) ->
          outlet(function, requireNonNull(settled.get(new LocalKey(function, local))));
      case Expr.Element e when value.type() instanceof EntityType ->
          ofList(function, e.collection());
      case Expr.BuiltinCall e
          when e.builtin() == Builtin.STREAM_CHOICE && value.type() instanceof EntityType ->
          ofList(function, e.arguments().getLast());
      case Expr.Member e
          when e.owner().type() instanceof EntityType type
              && partition.isOwn(function, e.owner())
              && partition.fields(type).get(e.field().index()).treatment() == Treatment.CONSTANT ->
          new Outlet(type, e.field());
      default -> null;
    };
  }

  private @Nullable Outlet ofList(Function function, Expr list) {
    return list.type() instanceof Type.ListOf
            && partition.collections(list).stream()
                .allMatch(each -> each.treatment() == Treatment.CONSTANT)
        ? outlet(function, list)
        : null;
  }
}
