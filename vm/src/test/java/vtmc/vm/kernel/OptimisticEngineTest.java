package vtmc.vm.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vtmc.vm.kernel.auto.AutoEngine;
import vtmc.vm.kernel.auto.Governor;
import vtmc.vm.kernel.recording.Recorder;
import vtmc.vm.kernel.schedulers.Schedulers;
import vtmc.vm.kernel.schedulers.SeededScheduler;
import vtmc.vm.kernel.schedulers.ThreadScheduler;
import vtmc.vm.memory.Ownership;
import vtmc.vm.memory.OwnershipCounts;
import vtmc.vm.memory.VersionedObject;

/** Random workloads give the sequential result, although speculation goes wrong in every way. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OptimisticEngineTest {
  private static final EngineCounts NONE = new EngineCounts(0, 0, 0, 0, 0, 0);
  private static final int SEEDS = Integer.getInteger("vtmc.seeds", 600);
  private static final Recorder.Names NAMES =
      new Recorder.Names() {
        @Override
        public String of(Task task) {
          return "task";
        }

        @Override
        public String entityOf(Task task) {
          return "";
        }

        @Override
        public String of(VersionedObject part) {
          return "object";
        }
      };

  private static EngineCounts compare(
      long seed, int generations, Function<Workload, Engine> engines) {
    RandomModel reference = new RandomModel(seed, generations);
    RandomModel.Result expected = reference.run(reference.on(SequentialEngine::new));
    RandomModel model = new RandomModel(seed, generations);
    try (Engine engine = model.on(engines)) {
      RandomModel.Result result = model.run(engine);
      assertThat(result.log()).as("log of seed %d", seed).isEqualTo(expected.log());
      assertThat(result.trace()).as("trace of seed %d", seed).isEqualTo(expected.trace());
      return engine.counts();
    }
  }

  private static EngineCounts compareSeeded(long seed) {
    return compare(
        seed, 25, workload -> Schedulers.seededEngine(workload, seed, RandomModel.policy(seed)));
  }

  @Test
  void underHostileInterleavings() {
    EngineCounts total = NONE;
    for (long seed = 0; seed < SEEDS; seed++) {
      total = total.plus(compareSeeded(seed));
    }

    assertThat(total.rollbacks()).isGreaterThan(total.events() / 10);
    assertThat(total.cancellations()).isGreaterThan(total.events() / 10);
    assertThat(total.kept()).isGreaterThan(total.events() / 100);
    assertThat(total.moves()).isGreaterThan(SEEDS);
    assertThat(total.aborts()).isGreaterThan(total.events() / 100);
    assertThat(total.oldReads()).isGreaterThan(total.events() / 100);
  }

  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "true, true"})
  void roundsRollWhileWorkIsRolledBack(boolean onThreads, boolean recorded) {
    long rolled = 0;
    long rollbacks = 0;
    for (long each = 0; each < SEEDS / 10; each++) {
      long seed = each;
      SpeculationPolicy policy = RandomModel.policy(seed);
      List<OptimisticEngine> made = new ArrayList<>();
      Function<Workload, Engine> engines =
          plain -> {
            Workload workload = recorded ? new Recorder(NAMES).watch(plain) : plain;
            made.add(
                onThreads
                    ? Schedulers.engineOnThreads(workload, 2, policy)
                    : Schedulers.seededEngine(workload, seed, policy));
            return made.getFirst();
          };
      rollbacks += compare(seed, 100, engines).rollbacks();
      rolled += made.getFirst().rolling().rounds();
    }

    assertThat(rolled).isGreaterThan(SEEDS);
    assertThat(rollbacks).isGreaterThan(SEEDS);
  }

  @Test
  void theSeededSchedulerTakesEveryPathOfOwnedMemory() {
    OwnershipCounts total = new OwnershipCounts();
    for (long seed = 0; seed < SEEDS / 2; seed++) {
      SpeculationPolicy policy = RandomModel.policy(seed);
      SeededScheduler scheduler = new SeededScheduler(seed, policy.room(), true);
      compare(seed, 40, w -> new OptimisticEngine(w, scheduler, policy, scheduler.balancer()));
      total.add(scheduler.ownership().counts());
    }

    assertTakesEveryPath(total, SEEDS / 4);
    assertThat(total.undecided).as("withdrawn tasks that called for a renewal").isPositive();
  }

  @Test
  void threadsTakeEveryPathOfOwnedMemory() {
    OwnershipCounts total = new OwnershipCounts();
    for (long seed = 0; seed < SEEDS / 10; seed++) {
      Scheduler threads = new ThreadScheduler(3, 1L << 32, new Ownership.Limits(2, 4, 2, 4, 0));
      SpeculationPolicy policy = RandomModel.policy(seed);
      Balancer shuffle = shuffling(seed, 3);
      compare(seed, 100, w -> new OptimisticEngine(w, threads, policy, shuffle));
      total.add(threads.ownership().counts());
    }

    assertTakesEveryPath(total, 0);
  }

  private static void assertTakesEveryPath(OwnershipCounts counts, long least) {
    assertThat(counts.foreignReads).as("foreign reads").isGreaterThan(least);
    assertThat(counts.foreignWrites).as("foreign writes").isGreaterThan(least);
    assertThat(counts.moved).as("changes of owner").isGreaterThan(least);
    assertThat(counts.shared).as("objects shared").isGreaterThan(least);
    assertThat(counts.undoneAfterHandover).as("undos across a hand-over").isGreaterThan(least);
    assertThat(counts.overtaken).as("stragglers at owned objects").isGreaterThan(least);
    assertThat(counts.frozen).as("objects frozen").isGreaterThan(least);
    assertThat(counts.thawed).as("objects thawed").isGreaterThan(least);
    assertThat(counts.reclaimed).as("claims after a renewal").isGreaterThan(least);
  }

  /** Now and then deals all blocks anew. */
  private static Balancer shuffling(long seed, int workers) {
    SplittableRandom random = new SplittableRandom(seed);
    return (_, migrator) -> {
      if (random.nextInt(8) == 0) {
        migrator.move(random.ints(migrator.mapping().blocks(), 0, workers).toArray());
      }
    };
  }

  @Test
  void withLittleRoom() {
    EngineCounts total = NONE;
    for (long seed = 0; seed < SEEDS / 4; seed++) {
      SeededScheduler scheduler = new SeededScheduler(seed, 100 << seed % 6, seed % 4 > 0);
      SpeculationPolicy policy = RandomModel.policy(seed);
      total =
          total.plus(
              compare(seed, 25, w -> new OptimisticEngine(w, scheduler, policy, Balancer.NONE)));
    }

    assertThat(total.cancelbacks()).isGreaterThan(SEEDS / 4);
  }

  @Test
  void whileSwitchingEngines() {
    EngineCounts total = NONE;
    for (long each = 0; each < SEEDS / 2; each++) {
      long seed = each;
      SpeculationPolicy policy = RandomModel.policy(seed);
      Function<Workload, OptimisticEngine> other =
          seed % 10 == 0
              ? w -> Schedulers.engineOnThreads(w, 3, policy)
              : w -> Schedulers.seededEngine(w, seed, policy);
      total =
          total.plus(
              compare(
                  seed, 25, w -> new AutoEngine(w, () -> other.apply(w), Governor.seeded(seed))));
    }

    assertThat(total.switches()).isGreaterThan(total.events() / 50);
    assertThat(total.inOrder()).isBetween(total.events() / 20, total.events() * 19 / 20);
    assertThat(total.rollbacks()).isGreaterThan(total.events() / 10);
  }

  @Test
  void onThreadsThatTradeEntitiesAndLackRoom() {
    EngineCounts total = NONE;
    for (long seed = 0; seed < SEEDS / 20; seed++) {
      Scheduler threads = new ThreadScheduler(2, 1 << 16, new Ownership.Limits(1, 8, 4, 16, 2));
      SpeculationPolicy policy = RandomModel.policy(seed);
      Balancer shuffle = shuffling(seed, 2);
      total =
          total.plus(compare(seed, 100, w -> new OptimisticEngine(w, threads, policy, shuffle)));
    }

    assertThat(total.moves()).isPositive();
    assertThat(total.rollbacks()).isPositive();
    assertThat(total.cancelbacks()).isPositive();
  }

  @Test
  void aSeedReplaysItsInterleaving() {
    for (long seed = 0; seed < 20; seed++) {
      assertThat(compareSeeded(seed)).isEqualTo(compareSeeded(seed));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 16})
  void onThreads(int threads) {
    EngineCounts total = NONE;
    for (long seed = 0; seed < SEEDS / 5 / threads; seed++) {
      SpeculationPolicy policy = seed % 2 == 0 ? SpeculationPolicy.LAZY : RandomModel.policy(seed);
      total = total.plus(compare(seed, 150, w -> Schedulers.engineOnThreads(w, threads, policy)));
    }

    assertThat(total.rollbacks()).isPositive();
    assertThat(total.cancellations()).isPositive();
    assertThat(total.kept()).isPositive();
    assertThat(total.oldReads()).isPositive();
  }

  @Test
  void oneThreadNeverReadsAnOldVersion() {
    for (long seed = 0; seed < 40; seed++) {
      assertThat(
              compare(seed, 50, w -> Schedulers.engineOnThreads(w, 1, SpeculationPolicy.DEFAULT))
                  .oldReads())
          .isZero();
    }
  }
}
