package vtmc.vm.interpreter.runtime;

import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Function;
import vtmc.vm.interpreter.values.BoundedStrings;
import vtmc.vm.interpreter.values.Entity;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.interpreter.values.ValuePrinter;
import vtmc.vm.kernel.Task;
import vtmc.vm.memory.Located;
import vtmc.vm.memory.SlotObject;

/** An event, or a step of a process. */
public abstract sealed class ModelTask extends Task permits EventTask, ProcessStep {
  ModelTask(double time, long priority, @Nullable SlotObject handle) {
    super(time, priority, handle);
  }

  /** The event that was scheduled, or the process that was started. */
  public abstract Function function();

  /** The first entity among its arguments. */
  public abstract @Nullable Entity home();

  /** The entity whose event or process this is, as a program would print it, or else empty. */
  public final String entityText() {
    EntityType owner = function().owner();
    return owner == null ? "" : ValuePrinter.plain(StateAccess.DIRECT, owner, home());
  }

  /** The event or process and its entity, in the words of an error. Any thread may ask. */
  public final String description() {
    String entity = BoundedStrings.brief(entityText());
    String kind = function().kind() == Function.Kind.PROCESS ? "process" : "event";
    String event = "the " + kind + " `" + function().name() + "`";
    return entity.isEmpty() ? event : event + " of " + entity;
  }

  @Override
  protected final @Nullable Located location() {
    return home();
  }

  @Override
  protected final Object kind() {
    return function();
  }

  @Override
  protected final double affinity() {
    Entity home = home();
    return home == null ? ANYWHERE : home.affinity();
  }
}
