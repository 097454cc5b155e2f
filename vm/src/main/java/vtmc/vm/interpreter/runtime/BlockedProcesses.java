package vtmc.vm.interpreter.runtime;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.kernel.EffectTarget;
import vtmc.vm.kernel.TargetedEffect;

/**
 * Counts the processes whose last step ended in a {@code suspend} or a {@code join}, by place. The
 * counts change through effects, so that they tie no two steps together.
 */
public final class BlockedProcesses {
  /** The changes that the steps of one processor have made. A count may be negative. */
  @Contended
  static final class Share extends EffectTarget {
    private final IdentityHashMap<Span, long[]> counts = new IdentityHashMap<>();
    private @Nullable Span latestPlace;
    private long[] latestCount = {};

    /** Notes where a process was blocked before a step, and where it is after it. */
    // A place is one object, and to compare two by value would compare their files' texts.
    @SuppressWarnings("ReferenceEquality")
    void move(StateAccess access, @Nullable Span from, @Nullable Span to) {
      if (from == to) {
        return;
      }
      if (access.isDirect()) {
        move(from, to);
      } else {
        access.emit(
            new TargetedEffect(this) {
              @Override
              public void release() {
                ((Share) target).move(from, to);
              }
            });
      }
    }

    private void move(@Nullable Span from, @Nullable Span to) {
      add(from, -1);
      add(to, 1);
    }

    @SuppressWarnings("ReferenceEquality") // As in `move`.
    private void add(@Nullable Span place, int change) {
      if (place != null) {
        if (place != latestPlace) {
          latestPlace = place;
          latestCount = counts.computeIfAbsent(place, _ -> new long[1]);
        }
        latestCount[0] += change;
      }
    }
  }

  private final List<Share> shares = new ArrayList<>();
  private SortedMap<Span, Long> stuck = byLine();

  BlockedProcesses() {}

  synchronized Share newShare() {
    shares.add(new Share());
    return shares.getLast();
  }

  private synchronized SortedMap<Span, Long> counts() {
    SortedMap<Span, Long> sums = byLine();
    for (Share share : shares) {
      share.counts.forEach((place, count) -> sums.merge(place, count[0], Long::sum));
    }
    sums.values().removeIf(count -> count == 0);
    return sums;
  }

  synchronized boolean any() {
    long sum = 0;
    for (Share share : shares) {
      for (long[] count : share.counts.values()) {
        sum += count[0];
      }
    }
    return sum > 0;
  }

  /** Notes the end of a run. Only if nothing is pending are those that wait stuck. */
  void runEnded(boolean exhausted) {
    stuck = exhausted ? counts() : byLine();
  }

  /** How many were stuck on each line when the last run ended, in the order of files and lines. */
  public Map<Span, Long> stuck() {
    return stuck;
  }

  private static SortedMap<Span, Long> byLine() {
    return new TreeMap<>(BlockedProcesses::compare);
  }

  private static int compare(Span a, Span b) {
    int byFile = a.source().name().compareTo(b.source().name());
    return byFile != 0 ? byFile : Integer.compare(a.line(), b.line());
  }
}
