package vtmc.vm.interpreter.runtime;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.Stmt;

/** Generated code that takes a running loop over from the interpreter, between two turns. */
public interface CompiledLoop {
  /** How generated code has left a statement. */
  enum Exit {
    END,
    BREAK,
    CONTINUE,
    RETURN,
    INTERRUPT,
    PAUSE
  }

  /** Makes such code for the loops of one form. */
  interface Source {
    /** The turns of a loop that are to be interpreted first. */
    int warmTurns();

    CompiledLoop of(AccessRoutes routes, Stmt loop);
  }

  /** The locals that it uses. */
  List<Local> locals();

  /**
   * Runs the remaining turns.
   *
   * @param values those of the {@link #locals} and then the function's result, which it replaces
   *     with what they are afterwards
   * @param progress for a range, its last int; for a list, the list, its length and the next index
   */
  Exit finish(
      TaskContext context, @Nullable CallChain call, @Nullable Object[] values, Object[] progress);
}
