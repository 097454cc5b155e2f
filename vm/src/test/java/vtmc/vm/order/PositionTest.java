package vtmc.vm.order;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PositionTest {
  private record Pending(Position position, long scheduled) {}

  @Test
  void anUrgentChildRunsAfterItsParentAndBeforeItsParentsPeers() {
    Position root = new Position(0, 0);
    root.rank(0);
    Position parent = child(root, 0, 1, 5);
    Position peer = child(root, 1, 1, 5);
    Position urgent = child(parent, 0, 1, -1);
    Position plain = child(parent, 1, 1, 5);

    List<Position> positions = new ArrayList<>(List.of(plain, urgent, peer, parent));
    positions.sort(Position::compare);

    assertThat(positions).containsExactly(parent, urgent, peer, plain);
  }

  @Test
  void agreesWithASequentialQueueWhereverGvtIs() {
    for (int seed = 0; seed < 2000; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<Position> history = randomHistory(random);
      for (int committed = 0; committed < history.size(); ) {
        List<Position> rest = history.subList(committed, history.size());
        List<Position> sorted = new ArrayList<>(rest);
        Collections.shuffle(sorted, random);
        sorted.sort(Position::compare);
        assertThat(sorted).as("seed %d, %d committed", seed, committed).isEqualTo(rest);
        for (int n = random.nextInt(1, 20); n > 0 && committed < history.size(); n--) {
          history.get(committed).rank(++committed);
        }
      }
    }
  }

  @Test
  void comparesTheEndsOfVeryLongChainsInOneInstant() {
    Position root = new Position(0, 0);
    root.rank(0);
    Position first = child(root, 0, 0, 0);
    Position second = child(root, 1, 0, 0);
    for (int i = 0; i < 200_000; i++) {
      first = child(first, 0, 0, 0);
      second = child(second, 0, 0, 0);
    }

    assertThat(first.isBefore(second)).isTrue();
    assertThat(second.isBefore(first)).isFalse();
  }

  /** Events in the order in which a queue with a global counter runs them. Most times are ties. */
  private static List<Position> randomHistory(SplittableRandom random) {
    PriorityQueue<Pending> queue =
        new PriorityQueue<>(
            Comparator.<Pending>comparingDouble(p -> p.position().time())
                .thenComparingLong(p -> p.position().priority())
                .thenComparingLong(Pending::scheduled));
    int priorities = random.nextInt(1, 5);
    double delayed = random.nextDouble(0.6);
    List<Position> history = new ArrayList<>();
    Position running = new Position(0, 0);
    running.rank(0);
    long scheduled = 0;
    while (true) {
      int children = scheduled == 0 ? 4 : scheduled < 80 ? random.nextInt(4) : 0;
      for (int place = 0; place < children; place++) {
        double time = running.time() + (random.nextDouble() < delayed ? random.nextInt(1, 3) : 0);
        queue.add(
            new Pending(child(running, place, time, random.nextInt(priorities)), scheduled++));
      }
      if (queue.isEmpty()) {
        return history;
      }
      running = queue.remove().position();
      history.add(running);
    }
  }

  private static Position child(Position parent, long place, double time, long priority) {
    Position child = new Position(time, priority);
    child.descendFrom(parent, place);
    return child;
  }
}
