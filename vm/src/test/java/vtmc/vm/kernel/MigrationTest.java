package vtmc.vm.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import vtmc.vm.kernel.schedulers.Schedulers;
import vtmc.vm.kernel.schedulers.SeededScheduler;

/** Entities move away from a worker that has too much to do. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MigrationTest {
  private static final int ENTITIES = 64;
  private static final int TICKS = 600;

  /** The processor on which each entity last ran. */
  private final Processor[] last = new Processor[ENTITIES];

  private static final class Tick extends Task {
    private final int entity;

    Tick(double time, int entity) {
      super(time, 0, null);
      this.entity = entity;
    }

    @Override
    protected double affinity() {
      return (double) entity / ENTITIES;
    }
  }

  /** Tasks do so many times {@link Processor#POLL_INTERVAL} turns, and poll as a model would. */
  private Workload ticking(IntUnaryOperator work) {
    return new Workload(
        processor -> {
          int[] turns = {0};
          return task -> {
            int entity = ((Tick) task).entity;
            last[entity] = processor;
            turns[0] += work.applyAsInt(entity) * Processor.POLL_INTERVAL;
            for (; turns[0] >= processor.pollInterval(); turns[0] -= processor.pollInterval()) {
              processor.poll();
            }
            processor.schedule(new Tick(task.time() + 1, entity));
          };
        },
        null);
  }

  private static EngineCounts run(Engine engine) {
    try (engine) {
      for (int entity = 0; entity < ENTITIES; entity++) {
        engine.topLevel().schedule(new Tick(0, entity));
      }
      engine.run(TICKS);
      assertThat(engine.counts().events()).isEqualTo(ENTITIES * TICKS);
      return engine.counts();
    }
  }

  private EngineCounts onTwoThreads(IntUnaryOperator work) {
    return run(Schedulers.engineOnThreads(ticking(work), 2, SpeculationPolicy.DEFAULT));
  }

  private long sharingWith(int entity, int below) {
    return Arrays.stream(last, 0, below).filter(processor -> processor == last[entity]).count();
  }

  @Test
  void busyNeighboursAreSpreadOut() {
    assertThat(onTwoThreads(entity -> entity < 16 ? 15 : 0).moves()).isPositive();
    assertThat(sharingWith(0, 16)).isBetween(6L, 10L);
  }

  @Test
  void oneSlowEntityIsLeftAlone() {
    onTwoThreads(entity -> entity == 3 ? 100 : 0);

    assertThat(sharingWith(3, ENTITIES)).isEqualTo(1);
  }

  @Test
  void entitiesThatTalkAreBroughtTogether() {
    Workload talking =
        new Workload(
            processor ->
                task -> {
                  int entity = ((Tick) task).entity;
                  last[entity] = processor;
                  processor.schedule(
                      new Tick(task.time() + 0.25, (entity + ENTITIES / 2) % ENTITIES));
                },
            null);
    try (Engine engine = Schedulers.engineOnThreads(talking, 2, SpeculationPolicy.DEFAULT)) {
      for (int entity = 0; entity < ENTITIES; entity++) {
        engine.topLevel().schedule(new Tick(0, entity));
      }
      engine.run(TICKS);
    }

    for (int entity = 0; entity < ENTITIES / 2; entity++) {
      assertThat(last[entity]).isSameAs(last[entity + ENTITIES / 2]);
    }
    assertThat(sharingWith(0, ENTITIES)).isBetween(28L, 36L);
  }

  @Test
  void anEvenLoadStaysWhereItIs() {
    assertThat(onTwoThreads(_ -> 3).moves()).isZero();
  }

  @Test
  void anEntityIsNeverOnTwoWorkers() {
    long moves = 0;
    for (long seed = 0; seed < 5; seed++) {
      SeededScheduler scheduler = new SeededScheduler(seed, Scheduler.MOST_ROOM, true);
      Balancer checked =
          (workers, migrator) -> {
            scheduler.balancer().balance(workers, migrator);
            workers.forEach(MigrationTest::assertHoldsOnlyItsOwn);
          };
      moves +=
          run(new OptimisticEngine(
                  ticking(entity -> entity % 2), scheduler, SpeculationPolicy.DEFAULT, checked))
              .moves();
    }

    assertThat(moves).isPositive();
  }

  private static void assertHoldsOnlyItsOwn(Worker worker) {
    List<Task> tasks = new ArrayList<>();
    executions(worker).forEach(execution -> tasks.add(execution.task));
    if (worker.running() != null && worker.running().isLive()) {
      tasks.add(worker.running().task);
    }
    if (worker.next() != null) {
      tasks.add(worker.next());
    }
    assertThat(tasks.stream().allMatch(task -> worker.destination(task) == worker.id())).isTrue();
  }

  private static List<Execution> executions(Worker worker) {
    return worker.history().uncommitted().stream().filter(Execution::isLive).toList();
  }
}
