package vtmc.vm.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random workloads give the sequential result, although speculation goes wrong in every way. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OptimisticEngineTest {
  private static final Counts NONE = new Counts(0, 0, 0, 0, 0, 0);
  private static final int SEEDS = Integer.getInteger("vtmc.seeds", 600);

  private static Counts compare(long seed, int generations, Function<Workload, Engine> engines) {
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

  private static Counts compareSeeded(long seed) {
    return compare(
        seed, 25, workload -> OptimisticEngine.seeded(workload, seed, RandomModel.policy(seed)));
  }

  @Test
  void underHostileInterleavings() {
    Counts total = NONE;
    for (long seed = 0; seed < SEEDS; seed++) {
      total = total.plus(compareSeeded(seed));
    }

    assertThat(total.rollbacks()).isGreaterThan(total.events() / 10);
    assertThat(total.cancellations()).isGreaterThan(total.events() / 10);
    assertThat(total.kept()).isGreaterThan(total.events() / 100);
    assertThat(total.aborts()).isGreaterThan(total.events() / 100);
    assertThat(total.oldReads()).isGreaterThan(total.events() / 100);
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
    Counts total = NONE;
    for (long seed = 0; seed < SEEDS / 5 / threads; seed++) {
      Policy policy = seed % 2 == 0 ? Policy.LAZY : RandomModel.policy(seed);
      total = total.plus(compare(seed, 150, w -> OptimisticEngine.onThreads(w, threads, policy)));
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
              compare(seed, 50, w -> OptimisticEngine.onThreads(w, 1, Policy.DEFAULT)).oldReads())
          .isZero();
    }
  }
}
