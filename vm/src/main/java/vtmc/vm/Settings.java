package vtmc.vm;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import vtmc.vm.kernel.tree.TreePolicy;

/**
 * How to run a program.
 *
 * @param seed the seed of every random stream
 * @param params values for the program's params by name, as typed on a command line
 * @param jit does not hold for a timed machine or for tools, which always use the interpreter
 */
public record Settings(
    long seed, Map<String, String> params, EngineChoice engine, TreePolicy trees, Jit jit) {
  public static final long DEFAULT_SEED = 1;

  public Settings(long seed, Map<String, String> params, EngineChoice engine) {
    this(seed, params, engine, TreePolicy.DEFAULT);
  }

  public Settings(long seed, Map<String, String> params, EngineChoice engine, TreePolicy trees) {
    this(seed, params, engine, trees, Jit.AUTO);
  }

  public Settings {
    params = Collections.unmodifiableMap(new LinkedHashMap<>(params));
  }
}
