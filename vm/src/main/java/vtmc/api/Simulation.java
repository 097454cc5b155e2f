package vtmc.api;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Diagnostic;
import vtmc.vm.EngineChoice;
import vtmc.vm.ModelThread;
import vtmc.vm.ParamValues;
import vtmc.vm.SettingException;
import vtmc.vm.Settings;
import vtmc.vm.kernel.SpeculationPolicy;
import vtmc.vm.text.Numbers;

/**
 * One run of a model: first its settings, and then {@link #run}. After that has been called, all
 * methods but {@link #interrupt} throw an {@link IllegalStateException}.
 */
public final class Simulation {
  private static final int MOST_THREADS = 256;

  private final Model model;
  private final Map<String, String> params = new LinkedHashMap<>();
  private long seed = Settings.DEFAULT_SEED;
  private Engine engine = Engine.AUTO;
  private int threads = Math.min(Runtime.getRuntime().availableProcessors(), MOST_THREADS);
  private Consumer<String> output = line -> System.out.println(line);
  private volatile vtmc.vm.@Nullable Simulation running;
  private volatile boolean interrupted;

  Simulation(Model model) {
    this.model = model;
  }

  /**
   * Gives a value to a param of any type, as {@code --set} would. A relative path starts at the
   * current folder.
   *
   * @throws IllegalArgumentException if there is no such param, or the value does not suit it
   */
  public synchronized Simulation set(String param, String value) {
    requireUnused();
    try {
      params.put(
          param,
          ParamValues.canonical(
              ParamValues.named(model.program(), requireNonNull(param)), requireNonNull(value)));
    } catch (SettingException e) {
      throw error(e);
    }
    return this;
  }

  /** As {@link #set(String, String)}, for an int or a float. */
  public Simulation set(String param, long value) {
    return set(param, Long.toString(value));
  }

  /** As {@link #set(String, String)}, for a float. */
  public Simulation set(String param, double value) {
    return set(param, Numbers.shortest(value));
  }

  /** As {@link #set(String, String)}, for a bool. */
  public Simulation set(String param, boolean value) {
    return set(param, Boolean.toString(value));
  }

  /**
   * As {@link #set(String, String)}, for a list. Its elements are numbers, booleans or strings, and
   * a value of an enum is given by its name.
   */
  public Simulation setList(String param, List<?> values) {
    return set(param, ParamValues.text(List.copyOf(values)));
  }

  /** Sets the seed of all random numbers. The default is 1. */
  public synchronized Simulation seed(long seed) {
    requireUnused();
    this.seed = seed;
    return this;
  }

  /** Sets the engine. The default is {@link Engine#AUTO}. */
  public synchronized Simulation engine(Engine engine) {
    requireUnused();
    this.engine = requireNonNull(engine);
    return this;
  }

  /**
   * Sets the threads that an engine may use. The default is one for each core.
   *
   * @throws IllegalArgumentException unless they are 1 to 256
   */
  public synchronized Simulation threads(int threads) {
    requireUnused();
    if (threads < 1 || threads > MOST_THREADS) {
      throw new IllegalArgumentException("threads takes 1 to " + MOST_THREADS + ", not " + threads);
    }
    this.threads = threads;
    return this;
  }

  /**
   * Says where printed lines go, in place of {@link System#out}. They come without their line
   * feeds, one at a time and in order, on the simulation's own threads. What {@code lines} throws
   * ends the simulation, and is thrown by {@link #run}.
   */
  public synchronized Simulation output(Consumer<String> lines) {
    requireUnused();
    this.output = requireNonNull(lines);
    return this;
  }

  /**
   * Runs the model and waits for it. However this ends, the model has stopped and its files are
   * closed.
   *
   * @throws RunException if an error in the model ended it
   * @throws InterruptedException if the calling thread was interrupted
   */
  public Results run() throws RunException, InterruptedException {
    vtmc.vm.Results results = await(begin());
    Diagnostic error = results.error();
    if (error != null) {
      throw new RunException(new Problem(error), new Results(results));
    }
    return new Results(results);
  }

  /**
   * Ends the model early, so that {@link #run} gives the results so far. Any thread may call this,
   * at any time, and it does not wait.
   */
  public void interrupt() {
    interrupted = true;
    vtmc.vm.Simulation simulation = running;
    if (simulation != null) {
      simulation.interrupt();
    }
  }

  private synchronized vtmc.vm.Simulation begin() {
    requireUnused();

    vtmc.vm.Simulation simulation;
    try {
      simulation = model.prepare(seed, params, choice(), output);
    } catch (SettingException e) {
      throw error(e);
    }
    running = simulation;
    if (interrupted) {
      simulation.interrupt();
    }
    return simulation;
  }

  private EngineChoice choice() {
    return switch (engine) {
      case AUTO -> new EngineChoice.Auto(threads, SpeculationPolicy.DEFAULT);
      case SEQUENTIAL -> new EngineChoice.Sequential();
      case OPTIMISTIC -> new EngineChoice.Optimistic(threads);
    };
  }

  private static vtmc.vm.Results await(vtmc.vm.Simulation simulation) throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    CompletableFuture<vtmc.vm.Results> task =
        CompletableFuture.supplyAsync(simulation::run, work -> new ModelThread(work).start());
    try {
      return task.get();
    } catch (InterruptedException e) {
      simulation.interrupt();
      task.handle((_, _) -> true).join();
      throw e;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  private void requireUnused() {
    if (running != null) {
      throw new IllegalStateException("a simulation runs only once: get a new one from its model");
    }
  }

  private static IllegalArgumentException error(SettingException cause) {
    Diagnostic error = cause.diagnostic();
    StringBuilder message = new StringBuilder(error.message());
    error.notes().forEach(note -> message.append(": ").append(note));
    return new IllegalArgumentException(message.toString());
  }
}
