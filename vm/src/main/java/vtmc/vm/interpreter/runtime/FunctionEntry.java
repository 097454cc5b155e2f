package vtmc.vm.interpreter.runtime;

import org.jspecify.annotations.Nullable;

/** The way into one function in one form, whichever tier runs it. */
public abstract class FunctionEntry {
  protected FunctionEntry() {}

  /**
   * Calls it with boxed arguments, which {@link CodeSite} describes. Those of a function that can
   * wait begin with a null at {@link ProcessStepper#SAVED}.
   */
  public abstract @Nullable Object call(@Nullable Object[] arguments);

  /** Runs it as an event, whose context has begun. */
  public void run(TaskContext context, EventTask task) {
    call(new Object[] {context, null, task});
  }

  /** Goes on with a saved frame, whose wait came to {@code outcome}. */
  public @Nullable Object resume(TaskContext context, SavedFrame frame, @Nullable Object outcome) {
    return call(new Object[] {context, frame.call(), frame, outcome});
  }
}
