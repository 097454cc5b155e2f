package vtmc.vm.order.timestamps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import vtmc.vm.kernel.tree.TimestampRepresentation;

/**
 * Grows random trees far past any width, and holds the timestamps to a list in depth-first order.
 */
class DepthFirstOrderTest {
  private static final int STEPS = 1500;
  private static final int MOST_ACTIVE = 40;

  private final List<Timestamp> active = new ArrayList<>();
  private final Set<Timestamp> leaves = new HashSet<>();
  private Timestamps timestamps;
  private int rescales;
  private int partialRescales;
  private int cancelbacks;

  static Stream<Object[]> widths() {
    return Stream.of(TimestampRepresentation.values())
        .flatMap(
            each ->
                IntStream.of(8, 9, 13, 32, 33, 63, 64).mapToObj(bits -> new Object[] {each, bits}));
  }

  @ParameterizedTest
  @MethodSource("widths")
  void orderSurvivesEveryRescale(TimestampRepresentation representation, int bits) {
    for (long seed = 0; seed < 4; seed++) {
      timestamps = representation.of(bits);
      restart();
      SplittableRandom random = new SplittableRandom(seed);
      for (int step = 0; step < STEPS; step++) {
        change(random, seed / 4.0 + 0.15);
        assertInOrder(bits);
      }
    }

    assertThat(rescales).isPositive();
    assertThat(cancelbacks).isPositive();
    assertThat(partialRescales > 0).isEqualTo(!representation.name().startsWith("MOVING_HEAD"));
  }

  private void restart() {
    active.clear();
    leaves.clear();
    active.add(timestamps.root());
    leaves.addAll(active);
  }

  /** Commits the first node or splits a leaf. The greater {@code lean}, the more it grows left. */
  private void change(SplittableRandom random, double lean) {
    Timestamp first = active.getFirst();
    if (!leaves.contains(first) || (active.size() > 1 && random.nextDouble() > lean)) {
      leaves.remove(active.removeFirst());
      if (active.isEmpty()) {
        restart();
      }
      return;
    }
    Timestamp chosen = random.nextInt(4) > 0 ? first : active.get(random.nextInt(active.size()));
    if (!leaves.contains(chosen) || (chosen != first && active.size() > MOST_ACTIVE)) {
      return;
    }
    if (!timestamps.canSplit(chosen)) {
      makeRoom(chosen == first);
      return;
    }
    double share = random.nextInt(8) == 0 ? random.nextInt(2) : random.nextDouble();
    Timestamps.Children children = timestamps.split(chosen, share);
    active.addAll(active.indexOf(chosen) + 1, List.of(children.left(), children.right()));
    leaves.remove(chosen);
    leaves.addAll(List.of(children.left(), children.right()));
  }

  private void makeRoom(boolean forOldest) {
    List<Timestamp> roomy = active.stream().filter(timestamps::canSplit).toList();
    if (timestamps.rescale(active)) {
      rescales++;
    } else if (timestamps.rescalePart(active)) {
      partialRescales++;
    } else if (forOldest && active.size() == 1) {
      restart();
    } else if (forOldest) {
      cancelbacks++;
      leaves.remove(active.removeLast());
    }
    assertThat(roomy.stream().filter(active::contains)).allMatch(timestamps::canSplit);
  }

  private void assertInOrder(int bits) {
    for (int i = 0; i < active.size(); i++) {
      Timestamp stamp = active.get(i);
      boolean sound =
          timestamps.compare(stamp, stamp) == 0 && (stamp.code & ~Timestamps.ones(bits)) == 0;
      for (int j = 0; j < i; j++) {
        sound &=
            timestamps.compare(active.get(j), stamp) < 0
                && timestamps.compare(stamp, active.get(j)) > 0;
      }
      if (!sound) {
        throw new AssertionError(
            "node " + i + " of " + active.size() + " is out of order, or too wide");
      }
    }
  }
}
