package vtmc.vm.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vtmc.vm.kernel.schedulers.Schedulers;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.HardwareException;
import vtmc.vm.machine.spacetime.Machine;

/** A window bounds how far past GVT a task starts, under every scheduler. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WindowTest {
  private static final int TICKS = 200;

  private volatile OptimisticEngine engine;

  private static final class Tick extends Task {
    private final double affinity;

    Tick(double time, double affinity) {
      super(time, 0, null);
      this.affinity = affinity;
    }

    @Override
    protected double affinity() {
      return affinity;
    }
  }

  /** The most by which a task was ahead of the last commit. There is a task at every whole time. */
  private double greatestLead(String scheduler, double window) throws HardwareException {
    DoubleAccumulator lead = new DoubleAccumulator(Math::max, 0);
    Workload workload =
        new Workload(_ -> task -> lead.accumulate(task.time() - engine.now()), null);
    SpeculationPolicy policy =
        new SpeculationPolicy(SpeculationPolicy.Cancellation.AGGRESSIVE, window);
    try (OptimisticEngine made =
        switch (scheduler) {
          case "threads" -> Schedulers.engineOnThreads(workload, 3, policy);
          case "seeded" -> Schedulers.seededEngine(workload, 1, policy);
          default -> new OptimisticEngine(workload, new Machine(Hardware.of(4, Map.of())), policy);
        }) {
      engine = made;
      for (int time = 1; time <= TICKS; time++) {
        made.topLevel().schedule(new Tick(time, time % 7 / 7.0));
      }
      made.run(Double.POSITIVE_INFINITY);
      assertThat(made.counts().events()).isEqualTo(TICKS);
    }
    return lead.get();
  }

  @ParameterizedTest
  @ValueSource(strings = {"threads", "seeded", "machine"})
  void noTaskStartsOutsideIt(String scheduler) throws HardwareException {
    assertThat(greatestLead(scheduler, 0)).isEqualTo(1);
    assertThat(greatestLead(scheduler, 3)).isBetween(2.0, 4.0);
    assertThat(greatestLead(scheduler, Double.POSITIVE_INFINITY)).isGreaterThan(4);
  }
}
