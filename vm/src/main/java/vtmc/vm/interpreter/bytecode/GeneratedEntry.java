package vtmc.vm.interpreter.bytecode;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.runtime.Call;
import vtmc.vm.interpreter.runtime.Context;
import vtmc.vm.interpreter.runtime.Entry;
import vtmc.vm.interpreter.runtime.EventTask;
import vtmc.vm.interpreter.runtime.Site;

/** The superclass of the generated classes through which Java code calls generated code. */
public abstract class GeneratedEntry extends Entry {
  protected GeneratedEntry() {}

  @Override
  public final @Nullable Object call(@Nullable Object[] arguments) {
    Call call = (Call) arguments[Site.CALL];
    try {
      return invoke((Context) requireNonNull(arguments[Site.CONTEXT]), call, arguments);
    } catch (RisingFault rising) {
      throw rising.under(call);
    }
  }

  /**
   * Unboxes the arguments, calls the method, and boxes its result. An event has only {@link #run}.
   */
  protected @Nullable Object invoke(
      Context context, @Nullable Call call, @Nullable Object[] arguments) {
    run(context, (EventTask) requireNonNull(arguments[Site.FIRST_ARGUMENT]));
    return null;
  }

  /** The arguments from this one on. */
  protected static @Nullable Object[] from(@Nullable Object[] arguments, int first) {
    return Arrays.copyOfRange(arguments, first, arguments.length);
  }
}
