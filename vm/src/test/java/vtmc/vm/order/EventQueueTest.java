package vtmc.vm.order;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EventQueueTest {
  /** Delays, each of which a rung fits badly in its own way. */
  enum Delays {
    EXPONENTIAL,
    ALL_TIED,
    FEW_INSTANTS,
    FAR_OUTLIERS,
    DENORMAL,
    ANY_MAGNITUDE,
    STRAGGLERS,
    MINUTES_AND_DAYS,
    NESTED_SCALES;

    double draw(SplittableRandom random) {
      return switch (this) {
        case EXPONENTIAL -> random.nextExponential();
        case ALL_TIED -> 0;
        case FEW_INSTANTS -> random.nextInt(3);
        case FAR_OUTLIERS -> random.nextInt(50) == 0 ? 1e300 : random.nextDouble();
        case DENORMAL -> Double.MIN_VALUE * random.nextInt(100);
        case ANY_MAGNITUDE -> Math.pow(10, random.nextInt(-300, 300));
        case STRAGGLERS -> random.nextDouble(-1, 3);
        case MINUTES_AND_DAYS ->
            random.nextInt(3) * (random.nextInt(8) == 0 ? 1440.0 : 1) * random.nextExponential();
        case NESTED_SCALES -> Math.pow(20, -random.nextInt(10)) * random.nextInt(1, 100);
      };
    }
  }

  @ParameterizedTest
  @EnumSource
  void givesWhatASortedSetGives(Delays delays) {
    for (int seed = 0; seed < 12; seed++) {
      holdAgainstSortedSet(new SplittableRandom(seed), 1 << seed, delays::draw);
    }
  }

  private static void holdAgainstSortedSet(
      SplittableRandom random, int size, ToDoubleFunction<SplittableRandom> delay) {
    EventQueue<Position> queue = new EventQueue<>(event -> false);
    TreeSet<Position> expected = new TreeSet<>(Position::compare);
    List<Position> added = new ArrayList<>();
    double now = 0;
    for (int step = 0; step < 12_000 || !expected.isEmpty(); step++) {
      boolean growing = step / 3000 % 2 == 0 && expected.size() < size;
      if (step < 12_000 && random.nextDouble() < (growing ? 0.9 : 0.4)) {
        Position event =
            new Position(Math.max(0, now + delay.applyAsDouble(random)), random.nextInt(2));
        event.number(step);
        queue.add(event);
        expected.add(event);
        added.add(event);
      } else if (!added.isEmpty() && random.nextInt(8) == 0) {
        Position victim = added.get(added.size() - 1 - random.nextInt(Math.min(added.size(), 99)));
        victim.cancel();
        expected.remove(victim);
        if (random.nextBoolean()) {
          queue.dropCancelled();
        }
      } else {
        Position first = queue.peek();
        assertSame(expected.pollFirst(), first);
        if (first != null) {
          queue.remove(first);
          now = first.time();
        }
      }
    }
    assertThat(queue.peek()).isNull();
  }

  /**
   * The queue's size stays level for long, so buckets fill up between their laying and their turn.
   */
  @ParameterizedTest
  @EnumSource
  void keepsTheOrderOfALargeSteadyQueueAndGivesAllBack(Delays delays) {
    SplittableRandom random = new SplittableRandom(1);
    EventQueue<Position> queue = new EventQueue<>(event -> false);
    TreeSet<Position> expected = new TreeSet<>(Position::compare);
    double now = 0;
    for (int step = 0; step < 100_000; step++) {
      Position event = new Position(Math.max(0, now + delays.draw(random)), random.nextInt(2));
      event.number(step);
      queue.add(event);
      expected.add(event);
      if (expected.size() > 5000) {
        Position first = expected.removeFirst();
        assertSame(first, queue.peek());
        queue.remove(first);
        now = first.time();
      }
    }

    assertThat(queue.size()).isEqualTo(5000);
    List<Position> rest = queue.drain();
    rest.sort(Position::compare);
    assertThat(rest).isEqualTo(List.copyOf(expected));
    assertThat(queue.peek()).isNull();
  }

  /** The test of obsolescence is made each time that the queue goes through all its events. */
  @Test
  void shortDelaysDoNotMakeItGoThroughTheLongOnesAgainAndAgain() {
    SplittableRandom random = new SplittableRandom(1);
    AtomicLong looks = new AtomicLong();
    EventQueue<Position> queue = new EventQueue<>(event -> looks.incrementAndGet() < 0);
    for (int i = 0; i < 20_000; i++) {
      queue.add(new Position(1e6 + 1e6 * random.nextDouble(), 0));
    }
    for (int i = 0; i < 500; i++) {
      queue.add(new Position(random.nextExponential(), 0));
    }
    for (int step = 0; step < 500_000; step++) {
      Position first = requireNonNull(queue.peek());
      queue.remove(first);
      queue.add(new Position(first.time() + random.nextExponential(), 0));
    }

    assertThat(looks.get()).isBetween(20_000L / 2, 3 * 20_000L);
  }

  @Test
  void dropsObsoleteEventsOfTheFarFuture() {
    Set<Position> obsolete = new HashSet<>();
    EventQueue<Position> queue = new EventQueue<>(obsolete::contains);
    for (int i = 0; i < 100_000; i++) {
      Position timeout = new Position(1e9 + i, 0);
      queue.add(timeout);
      obsolete.add(timeout);
    }

    int held = 0;
    for (Position event = queue.peek(); event != null; event = queue.peek()) {
      queue.remove(event);
      held++;
    }

    assertThat(held).isLessThan(2000);
  }
}
