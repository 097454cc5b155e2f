package vtmc.vm.machine.spacetime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import vtmc.vm.kernel.Engine;
import vtmc.vm.kernel.EngineCounts;
import vtmc.vm.kernel.OptimisticEngine;
import vtmc.vm.kernel.RandomModel;
import vtmc.vm.kernel.SequentialEngine;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.HardwareException;
import vtmc.vm.machine.Measurements;
import vtmc.vm.machine.Parameter;

/** Random workloads on random machines, most of them short of something. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MachineTest {
  private static final int SEEDS = Integer.getInteger("vtmc.seeds", 400);

  private record Outcome(EngineCounts counts, Measurements machine) {}

  private static Hardware randomHardware(SplittableRandom random) throws HardwareException {
    Map<String, List<String>> choices = new HashMap<>();
    choices.put("frames", List.of("2", "4", "16", "256"));
    choices.put("frame-bytes", List.of("64", "256", "4194304"));
    choices.put("line-bytes", List.of("8", "32"));
    choices.put("tag-bits", List.of("1", "3", "8"));
    choices.put("last-wa", List.of("on", "off"));
    choices.put("objects", List.of("1", "3", "4096"));
    choices.put("cache-lines", List.of("1", "4", "256"));
    choices.put("invalidate", List.of("selective", "all"));
    choices.put("page-bytes", List.of("8", "32", "64"));
    choices.put("pages", List.of("4", "16", "100", "16384"));
    choices.put("modules", List.of("1", "3", "64"));
    choices.put("queue", List.of("global", "static"));
    choices.put("rollback", List.of("victim", "coprocessor"));
    choices.put("state-saving", List.of("hardware", "copy"));
    choices.put("run-ahead", List.of("1", "8", "1024"));
    choices.put("task-budget", List.of("500", "100000"));
    choices.put("gvt-period", List.of("50", "1000", "10000"));
    Map<String, String> settings = new HashMap<>();
    for (String key : choices.keySet().stream().sorted().toList()) {
      settings.put(key, choices.get(key).get(random.nextInt(choices.get(key).size())));
    }
    return Hardware.of(List.of(1, 2, 5, 8, 40).get(random.nextInt(5)), settings);
  }

  private static Outcome compare(long seed, Hardware hardware) {
    RandomModel reference = new RandomModel(seed, 20);
    RandomModel.Result expected = reference.run(reference.on(SequentialEngine::new));
    RandomModel model = new RandomModel(seed, 20);
    Machine machine = new Machine(hardware);
    Engine engine =
        model.on(workload -> new OptimisticEngine(workload, machine, RandomModel.policy(seed)));
    assertThat(model.run(engine)).as("seed %d", seed).isEqualTo(expected);
    return new Outcome(engine.counts(), machine.measurements(engine.counts()));
  }

  @Test
  void givesTheSequentialResultWhateverRunsOut() throws HardwareException {
    List<Outcome> outcomes = new ArrayList<>();
    for (long seed = 0; seed < SEEDS; seed++) {
      Hardware hardware = randomHardware(new SplittableRandom(seed));
      Outcome outcome = compare(seed, hardware);
      outcomes.add(outcome);
      assertThat(outcome.machine().chips().pagesInUse()).isZero();
      assertThat(outcome.machine().chips().peakPages())
          .isLessThanOrEqualTo(
              (long) hardware.get(Parameter.PAGES) * hardware.get(Parameter.MODULES));
      assertThat(outcome.machine().speedup()).isLessThan(hardware.processors());
    }

    assertThat(outcomes)
        .anyMatch(o -> o.counts().rollbacks() > 0)
        .anyMatch(o -> o.counts().cancellations() > 0)
        .anyMatch(o -> o.counts().kept() > 0)
        .anyMatch(o -> o.counts().aborts() > 0)
        .anyMatch(o -> o.counts().oldReads() > 0)
        .anyMatch(o -> o.machine().overflows() > 0)
        .anyMatch(o -> o.machine().suspensions() > o.machine().overflows())
        .anyMatch(o -> o.machine().cancelbacks() > 0)
        .anyMatch(o -> o.machine().chips().scrubs() > 0);
  }

  @Test
  void takesTheSameCyclesEveryTime() throws HardwareException {
    for (long seed = 0; seed < 20; seed++) {
      Hardware hardware = randomHardware(new SplittableRandom(seed));

      assertThat(compare(seed, hardware))
          .usingRecursiveComparison()
          .isEqualTo(compare(seed, hardware));
    }
  }

  @Test
  void runsWithItsGreatestSize() throws HardwareException {
    for (String queue : List.of("global", "static")) {
      Hardware hardware = Hardware.of(Hardware.MOST_PROCESSORS, Map.of("queue", queue));

      assertThat(compare(3, hardware).counts().rollbacks()).isPositive();
    }
  }
}
