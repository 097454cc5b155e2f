package vtmc.cli.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import vtmc.compiler.CompileException;
import vtmc.compiler.Compiler;
import vtmc.compiler.program.Program;
import vtmc.compiler.source.Diagnostic;
import vtmc.compiler.source.Source;
import vtmc.vm.Results;
import vtmc.vm.SettingException;
import vtmc.vm.Settings;
import vtmc.vm.Simulation;

/** The examples that studies run, which the build puts beside this class. */
final class Examples {
  private Examples() {}

  /** Takes a path below {@code examples/}. */
  static Program compile(String name) {
    try (InputStream stream = requireNonNull(Examples.class.getResourceAsStream(name), name)) {
      return Compiler.compile(
          new Source(name, null, new String(stream.readAllBytes(), UTF_8), false));
    } catch (IOException | CompileException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A simulation does not heed its caller's interrupt, so it runs on a thread of its own. */
  static Results run(Program model, Settings settings)
      throws InterruptedException, ExecutionException, SettingException {
    Simulation simulation = new Simulation(model, settings, _ -> {}, null);
    FutureTask<Results> task = new FutureTask<>(simulation::run);
    Thread.ofVirtual().start(task);
    Results results;
    try {
      results = task.get();
    } catch (InterruptedException e) {
      simulation.interrupt();
      throw e;
    }
    Diagnostic error = results.error();
    if (error != null) {
      throw new IllegalStateException(error.render());
    }
    return results;
  }
}
