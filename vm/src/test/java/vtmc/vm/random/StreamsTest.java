package vtmc.vm.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.junit.jupiter.api.Test;

class StreamsTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void philoxAgreesWithCommonsRng() {
    for (int i = 0; i < 1000; i++) {
      long[] w = random.longs(6).toArray();
      assertThat(Philox.derive(w[0], w[1], w[2], w[3], w[4], w[5]))
          .isEqualTo(Keys.Commons.philox(w[0], w[1], w[2], w[3], w[4], w[5]));
    }
  }

  @Test
  void theGeneratorAgreesWithCommonsRng() {
    StreamKey key = StreamKey.root(7);
    XoRoShiRo128PlusPlus reference = new XoRoShiRo128PlusPlus(key.high(), key.low());
    Generator generator = new Generator(key);
    for (int i = 0; i < 1000; i++) {
      assertThat(generator.nextLong()).isEqualTo(reference.nextLong());
    }
  }

  @Test
  void theAllZeroKeyStillDraws() {
    Generator generator = new Generator(0, 0);
    assertThat(List.of(generator.nextLong(), generator.nextLong(), generator.nextLong()))
        .doesNotHaveDuplicates();
  }

  @Test
  void restoringTwoWordsReplaysTheDraws() {
    Generator generator = new Generator(StreamKey.root(1));
    for (int i = 0; i < 1000; i++) {
      long high = generator.high();
      long low = generator.low();
      double first = Continuous.normal(generator, 0, 1);
      generator.reset(high, low);
      assertThat(Continuous.normal(generator, 0, 1)).isEqualTo(first);
    }
  }

  @Test
  void everyWayToDeriveAKeyGivesAnother() {
    List<StreamKey> keys = new ArrayList<>();
    for (long seed = -1; seed <= 1; seed++) {
      StreamKey root = StreamKey.root(seed);
      keys.add(root);
      for (int i = 0; i < 60; i++) {
        keys.add(StreamKey.stream(seed, i));
        keys.add(StreamKey.stream(seed, Integer.toString(i)));
        keys.add(StreamKey.stream(seed, "\0".repeat(i)));
        keys.add(StreamKey.stream(seed, "a".repeat(i) + "b" + "a".repeat(60 - i)));
        keys.add(root.child(NameHash.of("a"), i));
        keys.add(root.child(NameHash.of("b"), i));
        keys.add(root.child(NameHash.of("a"), i).child(NameHash.of("a"), 0));
      }
    }
    assertThat(keys).doesNotHaveDuplicates();
  }

  @Test
  void theFirstDrawsOfRelativesAreIndependent() {
    NameHash name = NameHash.of("tick");
    Fit.check(
        "relatives",
        generator -> {
          StreamKey parent = StreamKey.stream(1, generator.nextLong());
          return quarter(parent) * 16
              + quarter(parent.child(name, 0)) * 4
              + quarter(parent.child(name, 1));
        },
        Fit.DRAWS,
        cell -> (cell + 1) / 64,
        Fit.cuts(p -> Math.floor(p * 64)));
  }

  private static double quarter(StreamKey key) {
    return Math.floor(4 * new Generator(key).nextDouble());
  }
}
