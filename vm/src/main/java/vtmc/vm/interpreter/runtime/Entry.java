package vtmc.vm.interpreter.runtime;

import org.jspecify.annotations.Nullable;

/** The way into one function in one form, whichever tier runs it. */
public abstract class Entry {
  protected Entry() {}

  /**
   * Calls it with boxed arguments, which {@link Site} describes. Those of a function that can wait
   * begin with a null at {@link Stepper#SAVED}.
   */
  public abstract @Nullable Object call(@Nullable Object[] arguments);

  /** Runs it as an event, whose context has begun. */
  public void run(Context context, EventTask task) {
    call(new Object[] {context, null, task});
  }

  /** Goes on with a saved frame, whose wait came to {@code outcome}. */
  public @Nullable Object resume(Context context, SavedFrame frame, @Nullable Object outcome) {
    return call(new Object[] {context, frame.call(), frame, outcome});
  }
}
