package vtmc.vm.interpreter.runtime;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.values.StreamObject;

/** What the code of a parallel loop or block may ask of whatever runs it as a tree of tasks. */
public abstract class Forker {
  /** As {@link vtmc.compiler.program.Expr.Splits}. */
  public abstract boolean splits(int construct, long first, long last);

  /**
   * As {@link vtmc.compiler.program.Expr.Fork}. In a task it gives {@link ProcessStepper#PAUSED}.
   */
  public abstract Object fork(
      int construct, @Nullable Object[] arguments, @Nullable CallChain call);

  /** The stream that top-level code has lent to the tasks. */
  public abstract StreamObject stream();

  /** Has top-level code do something when the running task commits. */
  public abstract void onCommit(Consumer<TaskContext> work);

  /** Gives top-level code's context, once all earlier tasks have committed. */
  public abstract TaskContext awaitTopLevel();
}
