package vtmc.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import vtmc.compiler.CompileException;
import vtmc.compiler.program.Program;
import vtmc.vm.kernel.tree.TreePolicy;

/** Runs a model in the interpreter and as generated code, and requires the same of both. */
final class BothTiers {
  /** All that a user can see of a run. */
  record Outcome(List<String> lines, String error, String figures) {}

  private static final List<EngineChoice> ENGINES =
      List.of(Models.SEQUENTIAL, new EngineChoice.Seeded(1));
  private static final List<Jit> TIERS =
      List.of(Jit.ALWAYS, Jit.AUTO, Jit.seeded(2), Jit.seeded(5));

  private BothTiers() {}

  /** Gives the interpreter's outcome. */
  static Outcome agree(String text) throws CompileException, SettingException {
    Program program = Models.compile(text);
    Outcome expected = outcome(program, Models.SEQUENTIAL, Jit.OFF);
    for (EngineChoice engine : ENGINES) {
      for (Jit jit : TIERS) {
        assertThat(outcome(program, engine, jit)).as("%s, jit %s", engine, jit).isEqualTo(expected);
      }
    }
    return expected;
  }

  static Settings settings(EngineChoice engine, Jit jit) {
    return new Settings(Settings.DEFAULT_SEED, Map.of(), engine, TreePolicy.DEFAULT, jit);
  }

  /** The generated classes whose code has led to the caller, innermost first. */
  static List<Class<?>> generatedCallers() {
    return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
        .walk(
            frames ->
                frames
                    .<Class<?>>map(StackWalker.StackFrame::getDeclaringClass)
                    .filter(type -> type.getPackageName().equals("vtmc.generated"))
                    .toList());
  }

  private static Outcome outcome(Program program, EngineChoice engine, Jit jit)
      throws SettingException {
    List<String> lines = new ArrayList<>();
    Results results = new Simulation(program, settings(engine, jit), lines::add, null).run();
    return new Outcome(
        lines,
        results.error() == null ? "" : results.error().render(),
        results.statistics() + " " + results.blocked() + " at " + results.now());
  }
}
