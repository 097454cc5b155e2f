package vtmc.vm;

import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import vtmc.compiler.CompileException;
import vtmc.compiler.Compiler;
import vtmc.compiler.program.Program;
import vtmc.compiler.source.Source;
import vtmc.vm.kernel.SpeculationPolicy;

/** Compiles and runs the text of a model. */
public final class Models {
  public static final EngineChoice SEQUENTIAL = new EngineChoice.Sequential();

  private Models() {}

  static Stream<EngineChoice> engines() {
    return Stream.of(
        SEQUENTIAL,
        new EngineChoice.Optimistic(3),
        new EngineChoice.Seeded(1),
        new EngineChoice.Alternating(new EngineChoice.Seeded(3), 3),
        new EngineChoice.Seeded(2, SpeculationPolicy.LAZY));
  }

  static Program compile(String text) throws CompileException {
    return Compiler.compile(new Source("model.vtm", null, text, false));
  }

  public static Settings on(EngineChoice engine) {
    return new Settings(Settings.DEFAULT_SEED, Map.of(), engine);
  }

  static Results run(String text, EngineChoice engine, Consumer<String> lines)
      throws CompileException, SettingException {
    return new Simulation(compile(text), on(engine), lines, null).run();
  }
}
