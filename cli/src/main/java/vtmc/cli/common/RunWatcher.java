package vtmc.cli.common;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import vtmc.vm.Results;
import vtmc.vm.Simulation;

/** Runs a simulation on a thread of its own, so that the caller can attend to the user. */
public final class RunWatcher {
  /** The {@link GracePeriod} of an interrupted simulation, after which it is abandoned. */
  static final Duration GRACE = Duration.ofMillis(700);

  static final Duration TICK = Duration.ofMillis(100);

  private RunWatcher() {}

  /**
   * Waits for the results, and throws whatever the simulation does.
   *
   * @param unwanted asked every tick whether to interrupt the simulation
   * @param tick run several times a second
   * @return nothing if the simulation was interrupted and did not end
   */
  public static Optional<Results> run(
      Simulation simulation, BooleanSupplier unwanted, Runnable tick) {
    FutureTask<Results> task = new FutureTask<>(simulation::run);
    Thread.ofPlatform().name("vtmc-main").daemon().start(task);
    while (!unwanted.getAsBoolean()) {
      Optional<Results> results = await(task, TICK);
      if (results.isPresent()) {
        return results;
      }
      tick.run();
    }
    simulation.interrupt();
    // Most runs end within a tick, and are spared the cost of sampling their threads.
    Optional<Results> results = await(task, TICK);
    if (results.isEmpty()) {
      GracePeriod grace = new GracePeriod(GRACE, () -> simulation.progress().events());
      do {
        results = await(task, TICK);
      } while (results.isEmpty() && !grace.isOver());
    }
    return results;
  }

  private static Optional<Results> await(FutureTask<Results> task, Duration limit) {
    try {
      return Optional.of(task.get(limit.toMillis(), TimeUnit.MILLISECONDS));
    } catch (TimeoutException _) {
      return Optional.empty();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
