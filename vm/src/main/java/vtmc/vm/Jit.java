package vtmc.vm;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.runtime.TierThresholds;

/**
 * When a program's functions are turned into JVM bytecode. It changes the speed, and never a
 * result.
 */
public final class Jit {
  /** A function or a loop starts in the interpreter, and is compiled as soon as it is warm. */
  public static final Jit AUTO = new Jit("auto", TierThresholds.USUAL);

  /** Each function is compiled before its first call, and Truffle is not started. */
  public static final Jit ALWAYS =
      new Jit("always", new TierThresholds(0, 0, TierThresholds.USUAL.methodBytes()));

  /** The interpreter runs everything, and Graal compiles its nodes if the JVM has Graal. */
  public static final Jit OFF = new Jit("off", null);

  private final String name;
  private final @Nullable TierThresholds thresholds;

  private Jit(String name, @Nullable TierThresholds thresholds) {
    this.name = name;
    this.thresholds = thresholds;
  }

  /**
   * Compiles after a few calls or turns, and often into very short methods, as a seed picks. It is
   * for tests.
   */
  public static Jit seeded(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int methodBytes =
        random.nextBoolean() ? TierThresholds.USUAL.methodBytes() : random.nextInt(150, 1500);
    TierThresholds thresholds =
        new TierThresholds(random.nextInt(5), random.nextInt(1, 5), methodBytes);
    return new Jit("with " + thresholds, thresholds);
  }

  /** Null if it never compiles. */
  @Nullable TierThresholds thresholds() {
    return thresholds;
  }

  /** The word by which {@code --jit} asks for it. */
  @Override
  public String toString() {
    return name;
  }
}
