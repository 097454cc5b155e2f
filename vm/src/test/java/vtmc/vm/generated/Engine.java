package vtmc.vm.generated;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import vtmc.vm.EngineChoice;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.HardwareException;

/**
 * An engine with its policies.
 *
 * @param options what selects it on a command line
 */
record Engine(String options, EngineChoice choice) {
  static final Engine SEQUENTIAL = new Engine("--engine sequential", new EngineChoice.Sequential());

  private static final List<Map<String, String>> HARDWARE =
      List.of(
          Map.of(),
          Map.of("queue", "static", "modules", "4"),
          Map.of("rollback", "coprocessor", "gvt-period", "1000"),
          Map.of("state-saving", "copy", "run-ahead", "4"),
          Map.of("cache-lines", "2", "frames", "16", "pages", "8", "frame-bytes", "256"));

  /** Every engine that the program of a seed is run under. A new engine or policy goes here. */
  static List<Engine> all(long seed) {
    Dice dice = new Dice(~seed);
    return List.of(
        seeded(dice.between(1, 1_000_000)),
        seeded(dice.between(1, 1_000_000)),
        threads(dice.between(2, 4)),
        machine(dice.pick(List.of(2, 2, 4, 4, 8)), dice.pick(HARDWARE)));
  }

  private static Engine seeded(long seed) {
    return new Engine("--engine seeded --scheduler-seed " + seed, new EngineChoice.Seeded(seed));
  }

  private static Engine threads(int count) {
    return new Engine("--engine optimistic --threads " + count, new EngineChoice.Optimistic(count));
  }

  private static Engine machine(int processors, Map<String, String> settings) {
    String options =
        new TreeMap<>(settings)
            .entrySet().stream().map(each -> " --hardware " + each).collect(joining());
    try {
      return new Engine(
          "--engine machine --processors " + processors + options,
          new EngineChoice.Timed(Hardware.of(processors, settings)));
    } catch (HardwareException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** The word after {@code --engine}. */
  String name() {
    return options.split(" ", 3)[1];
  }
}
