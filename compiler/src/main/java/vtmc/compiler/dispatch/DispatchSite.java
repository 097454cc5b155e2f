package vtmc.compiler.dispatch;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Composite;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.program.Variants;

/**
 * A call whose code is picked by its first argument. The checker writes it as a call of a {@link
 * Function#dispatcher} of its own, whose arguments are all locals or constants.
 *
 * @param targets the code for each variant of a function type, or for each entity that has an
 *     interface. It grows as the checker finds more.
 */
public record DispatchSite(Function dispatcher, Mode mode, Map<Composite, Function> targets) {
  /**
   * What is done with the code. Unless it is called, a time and a priority are the last arguments.
   */
  public enum Mode {
    CALL,
    SCHEDULE_AFTER,
    SCHEDULE_AT
  }

  /** Whether the first argument is of this variant or entity type. */
  Expr test(Composite type, List<Expr> arguments) {
    Expr value = arguments.getFirst();
    return switch (type) {
      case EntityType entity -> new Expr.Is(value, entity);
      case RecordType variant -> Variants.test(value, variant, dispatcher.span());
    };
  }

  /** What the site does if it is. The code of a variant takes its fields first. */
  Expr invoke(Composite type, List<Expr> arguments) {
    Expr value = new Expr.Cast(arguments.getFirst(), (Type) type);
    List<Expr> given = new ArrayList<>();
    switch (type) {
      case EntityType _ -> given.add(value);
      case RecordType variant ->
          variant
              .data()
              .forEach(field -> given.add(new Expr.Member(value, field, dispatcher.span())));
    }
    Function target = requireNonNull(targets.get(type));
    int end = arguments.size() - (mode == Mode.CALL ? 0 : 2);
    given.addAll(arguments.subList(1, end));
    return mode == Mode.CALL
        ? new Expr.Call(target, given, dispatcher.span())
        : new Expr.Schedule(
            target,
            given,
            arguments.get(end),
            mode == Mode.SCHEDULE_AT,
            arguments.getLast(),
            dispatcher.span());
  }

  /** Stands where no value can come, and so is never run. */
  Expr unreachable() {
    Expr message = new Expr.Constant("no code can be called here", Basic.STRING);
    return new Expr.BuiltinCall(
        Builtin.FAIL, List.of(message), dispatcher.result(), dispatcher.span());
  }

  /**
   * Gives the dispatcher a body that chooses among all the targets so far, for a program that
   * grows. Later targets come last, so a process that waits in one body can go on in the next.
   */
  public void defineDispatcher() {
    List<Expr> arguments =
        dispatcher.parameters().stream().<Expr>map(Expr.LocalVariable::new).toList();
    Stmt nothing = new Stmt.Block(List.of());
    List<Stmt> steps = new ArrayList<>();
    for (Composite type : targets.keySet()) {
      steps.add(new Stmt.If(test(type, arguments), leaveWith(invoke(type, arguments)), nothing));
    }
    steps.add(leaveWith(unreachable()));
    dispatcher.define(new Stmt.Block(steps));
  }

  private static Stmt leaveWith(Expr value) {
    return value.type() == Basic.VOID
        ? new Stmt.Block(List.of(new Stmt.Evaluate(value), new Stmt.Return(null)))
        : new Stmt.Return(value);
  }
}
