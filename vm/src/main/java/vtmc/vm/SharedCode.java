package vtmc.vm;

import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Program;
import vtmc.vm.interpreter.Interpreter;
import vtmc.vm.interpreter.runtime.InterruptAssumption;
import vtmc.vm.interpreter.runtime.VariableStorage;
import vtmc.vm.kernel.tree.TreePolicy;

/**
 * One set of code for many simulations of a program under one engine, which may run at the same
 * time. It is compiled once for all of them, and so cannot take params and {@code let}s as
 * constants.
 */
public final class SharedCode {
  /** The code, and where it finds its variables. */
  record Linked(VariableStorage storage, Interpreter interpreter) {}

  private final Program program;
  private final EngineChoice engine;
  private final TreePolicy trees;
  private final Jit jit;
  private final InterruptAssumption interruptAssumption = new InterruptAssumption();
  private @Nullable Linked linked;

  public SharedCode(Program program, EngineChoice engine, TreePolicy trees, Jit jit) {
    this.program = program;
    this.engine = engine;
    this.trees = trees;
    this.jit = jit;
  }

  /**
   * The arguments are those of {@link Settings} and {@link Simulation}. Its results name no
   * conflicts. One on a timed machine gets nodes of its own, since those count that machine's
   * cycles.
   */
  public Simulation simulation(long seed, Map<String, String> params, Consumer<String> lines)
      throws SettingException {
    Settings settings = new Settings(seed, params, engine, trees, jit);
    return new Simulation(
        program, settings, lines, null, engine instanceof EngineChoice.Timed ? null : this);
  }

  InterruptAssumption interruptAssumption() {
    return interruptAssumption;
  }

  /** The first simulation links it, since its thread has the stack for that. */
  synchronized Linked linked(Supplier<Linked> linker) {
    if (linked == null) {
      linked = linker.get();
    }
    return linked;
  }
}
