package vtmc.vm.generated;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import vtmc.vm.EngineChoice;
import vtmc.vm.Jit;
import vtmc.vm.kernel.SpeculationPolicy;
import vtmc.vm.kernel.SpeculationPolicy.Cancellation;
import vtmc.vm.kernel.tree.TimestampRepresentation;
import vtmc.vm.kernel.tree.TreePolicy;
import vtmc.vm.kernel.tree.TreePolicy.Branches;
import vtmc.vm.kernel.tree.TreePolicy.Estimator;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.HardwareException;

/**
 * An engine with its policies.
 *
 * @param options what selects it on a command line, as far as one can
 * @param jit the tiers in which the code runs
 * @param parallelize whether the compiler is to pick loops of its own
 */
record Engine(
    String name,
    String options,
    EngineChoice choice,
    TreePolicy trees,
    boolean parallelize,
    Jit jit) {
  /** The interpreter on the sequential engine, which defines what a program means. */
  static final Engine SEQUENTIAL = of("sequential", "", new EngineChoice.Sequential());

  private static final List<Double> WINDOWS = List.of(0.0, 0.5, 1.0, 3.0);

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
    List<Engine> engines = new ArrayList<>(speculative(dice, seed));
    engines.addAll(List.of(SEQUENTIAL, SEQUENTIAL));
    if (seed >= RandomProgram.FIRST_PARALLEL) {
      boolean parallelize = dice.percent(40);
      engines.replaceAll(engine -> engine.withTrees(dice, parallelize));
    }
    if (Boolean.getBoolean(ForcedGraal.PROPERTY)) {
      // Graal takes seconds over each form of a program.
      return List.of(engines.getFirst(), engines.getLast().with(Jit.ALWAYS));
    }
    // The seeded engines and the sequential ones each get both ways into generated code.
    List<Jit> pair =
        dice.percent(50)
            ? List.of(Jit.ALWAYS, Jit.seeded(seed))
            : List.of(Jit.seeded(seed), Jit.ALWAYS);
    for (int i = 0; i < engines.size(); i++) {
      boolean paired = i < 2 || i >= engines.size() - 2;
      Jit jit =
          paired ? pair.get(i % 2) : dice.pick(List.of(Jit.OFF, Jit.ALWAYS, Jit.seeded(seed + i)));
      engines.set(i, engines.get(i).with(jit));
    }
    engines.add(engines.get(dice.between(0, 1)).with(Jit.OFF));
    return engines;
  }

  Engine with(Jit tiers) {
    return new Engine(name, options, choice, trees, parallelize, tiers);
  }

  Engine withTreesOf(Engine other) {
    return new Engine(name, options, choice, other.trees, other.parallelize, other.jit);
  }

  private Engine withTrees(Dice dice, boolean picks) {
    TreePolicy policy =
        new TreePolicy(
            dice.pick(List.of(TimestampRepresentation.values())),
            dice.percent(45) ? 8 : dice.percent(40) ? 64 : dice.between(9, 64),
            dice.pick(List.of(Estimator.values())),
            dice.pick(List.of(Branches.values())),
            dice.percent(70) ? 0 : dice.between(1, 6));
    return new Engine(name, options, choice, policy, picks, jit);
  }

  /** Its options, with those for parallel code. */
  String flags() {
    String ofTrees =
        " --timestamps %s --timestamp-bits %d --estimator %s --branches %s%s"
            .formatted(
                word(trees.timestamps()),
                trees.bits(),
                word(trees.estimator()),
                word(trees.branches()),
                trees.batch() > 0 ? " --batch " + trees.batch() : "");
    return options
        + " --jit "
        + jit
        + (parallelize ? " --parallelize" : "")
        + (trees.equals(TreePolicy.DEFAULT) ? "" : ofTrees);
  }

  private static List<Engine> speculative(Dice dice, long seed) {
    return List.of(
        seeded(dice, policy(dice, Cancellation.AGGRESSIVE)),
        seeded(dice, policy(dice, Cancellation.LAZY)),
        threads(dice.between(2, 4), anyPolicy(dice)),
        machine(dice.pick(List.of(2, 2, 4, 4, 8)), dice.pick(HARDWARE), anyPolicy(dice)),
        alternating(
            dice.percent(75) ? seeded(dice, anyPolicy(dice)) : threads(2, anyPolicy(dice)), seed),
        auto(seed, anyPolicy(dice)));
  }

  /** The rules of {@code auto}, on a clock that makes these programs seem long. */
  static Engine auto(long seed, SpeculationPolicy policy) {
    return of("auto", " with timing from seed " + seed, new EngineChoice.SeededAuto(seed, policy));
  }

  /** This switches engines far more often than the rules of {@code auto} would. */
  private static Engine alternating(Engine speculative, long seed) {
    return new Engine(
        "switching",
        speculative.options + " with switches forced by seed " + seed,
        new EngineChoice.Alternating(speculative.choice, seed),
        TreePolicy.DEFAULT,
        false,
        Jit.OFF);
  }

  private static SpeculationPolicy anyPolicy(Dice dice) {
    return policy(dice, dice.pick(List.of(Cancellation.values())));
  }

  private static SpeculationPolicy policy(Dice dice, Cancellation cancellation) {
    return new SpeculationPolicy(
        cancellation, dice.percent(25) ? dice.pick(WINDOWS) : Double.POSITIVE_INFINITY);
  }

  private static Engine seeded(Dice dice, SpeculationPolicy policy) {
    int seed = dice.between(1, 1_000_000);
    return of("seeded", " --scheduler-seed " + seed, new EngineChoice.Seeded(seed, policy));
  }

  private static Engine threads(int count, SpeculationPolicy policy) {
    return of("optimistic", " --threads " + count, new EngineChoice.Optimistic(count, policy));
  }

  private static Engine machine(
      int processors, Map<String, String> settings, SpeculationPolicy policy) {
    String options =
        new TreeMap<>(settings)
            .entrySet().stream().map(each -> " --hardware " + each).collect(joining());
    try {
      return of(
          "machine",
          " --processors " + processors + options,
          new EngineChoice.Timed(Hardware.of(processors, settings), policy));
    } catch (HardwareException e) {
      throw new IllegalArgumentException(e);
    }
  }

  private static Engine of(String name, String options, EngineChoice choice) {
    SpeculationPolicy policy = choice.policy();
    String cancellation = policy.cancellation().name().toLowerCase(Locale.ROOT);
    String window = Double.isFinite(policy.window()) ? " --window " + policy.window() : "";
    return new Engine(
        name,
        "--engine " + name + options + " --cancellation " + cancellation + window,
        choice,
        TreePolicy.DEFAULT,
        false,
        Jit.OFF);
  }

  private static String word(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
