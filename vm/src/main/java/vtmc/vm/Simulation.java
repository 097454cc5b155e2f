package vtmc.vm;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Program;
import vtmc.vm.kernel.Counts;

/** One execution of a program. Any number of simulations may share a program. */
public final class Simulation {
  private final Settings settings;
  private volatile boolean interrupted;

  /**
   * Prepares a simulation.
   *
   * @param lines takes each line that the program prints, without its line feed: one at a time and
   *     in order, but not always on one thread
   */
  public Simulation(
      Program program, Settings settings, Consumer<String> lines, @Nullable Trace trace)
      throws SettingException {
    this.settings = settings;
    ParamValues.read(program, settings.params());
  }

  /**
   * Runs the program, once. An error in the model is part of the results, and is never thrown.
   *
   * @throws java.io.UncheckedIOException if the taker of lines or the trace threw it
   */
  public Results run() {
    Counts counts = new Counts(0, 0, 0, 0, 0, 0);
    return new Results(
        settings.seed(), Map.of(), 0, List.of(), counts, 0, false, null, interrupted, null);
  }

  /** How far the program has come. Any thread may ask. */
  public Progress progress() {
    return new Progress(0, 0, Double.POSITIVE_INFINITY, 0);
  }

  /** Ends the program early, with the results so far. Any thread may call this. */
  public void interrupt() {
    interrupted = true;
  }
}
