package vtmc.vm.generated;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** The choices that one seed makes. */
final class Dice {
  private final Random random;

  Dice(long seed) {
    // Neighbouring seeds would give a Random nearly the same first draw.
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  /** From {@code least} to {@code most}, both included. */
  int between(int least, int most) {
    return least + random.nextInt(most - least + 1);
  }

  boolean percent(int chance) {
    return random.nextInt(100) < chance;
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  String pick(String... choices) {
    return pick(List.of(choices));
  }

  /** Evaluates just one of the choices. */
  @SafeVarargs
  final <T> T either(Supplier<T>... choices) {
    return choices[random.nextInt(choices.length)].get();
  }

  void repeat(int least, int most, Runnable action) {
    for (int left = between(least, most); left > 0; left--) {
      action.run();
    }
  }

  void shuffle(List<?> items) {
    Collections.shuffle(items, random);
  }
}
