package vtmc.vm;

import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.partition.Partition;
import vtmc.compiler.program.Program;
import vtmc.vm.interpreter.Interpreter;
import vtmc.vm.interpreter.runtime.Alarm;
import vtmc.vm.interpreter.runtime.Storage;

/**
 * One set of nodes for many sequential simulations of a program, which may run at the same time.
 * Graal compiles it once for all of them, and so cannot take params and {@code let}s as constants.
 */
public final class SharedCode {
  /** The nodes, and where they find their variables. */
  record Linked(Storage storage, Interpreter interpreter) {}

  private final Program program;
  private final Alarm alarm = new Alarm();
  private @Nullable Linked linked;

  public SharedCode(Program program) {
    this.program = program;
  }

  /** The arguments are those of {@link Settings} and {@link Simulation}. */
  public Simulation simulation(long seed, Map<String, String> params, Consumer<String> lines)
      throws SettingException {
    Settings settings = new Settings(seed, params, new EngineChoice.Sequential());
    return new Simulation(program, settings, lines, null, this);
  }

  Alarm alarm() {
    return alarm;
  }

  /** The first simulation builds them, since its thread has the stack for that. */
  synchronized Linked linked() {
    if (linked == null) {
      Storage storage = Storage.shared(program, new Partition(program));
      linked = new Linked(storage, new Interpreter(program, storage, alarm, null, null));
    }
    return linked;
  }
}
