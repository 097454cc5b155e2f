package vtmc.vm.interpreter.bytecode;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.runtime.CallChain;
import vtmc.vm.interpreter.runtime.CodeSite;
import vtmc.vm.interpreter.runtime.EventTask;
import vtmc.vm.interpreter.runtime.FunctionEntry;
import vtmc.vm.interpreter.runtime.TaskContext;

/** The superclass of the generated classes through which Java code calls generated code. */
public abstract class GeneratedEntry extends FunctionEntry {
  protected GeneratedEntry() {}

  @Override
  public final @Nullable Object call(@Nullable Object[] arguments) {
    CallChain call = (CallChain) arguments[CodeSite.CALL];
    try {
      return invoke((TaskContext) requireNonNull(arguments[CodeSite.CONTEXT]), call, arguments);
    } catch (PropagatingFault rising) {
      throw rising.under(call);
    }
  }

  /**
   * Unboxes the arguments, calls the method, and boxes its result. An event has only {@link #run}.
   */
  protected @Nullable Object invoke(
      TaskContext context, @Nullable CallChain call, @Nullable Object[] arguments) {
    run(context, (EventTask) requireNonNull(arguments[CodeSite.FIRST_ARGUMENT]));
    return null;
  }

  /** The arguments from this one on. */
  protected static @Nullable Object[] from(@Nullable Object[] arguments, int first) {
    return Arrays.copyOfRange(arguments, first, arguments.length);
  }
}
