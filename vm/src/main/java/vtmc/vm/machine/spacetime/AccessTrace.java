package vtmc.vm.machine.spacetime;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.CycleCounter;

/**
 * What a task's code has done and its processor has still to spend cycles on: its accesses in
 * order, with the work between them. It is also the store buffer that the task's own reads look in.
 */
final class AccessTrace {
  /** Up to this many steps, looking through them is quicker than an index. */
  private static final int SHORT = 128;

  /** One access. Steps are reused, since most tasks have a few dozen. */
  static final class Step {
    /** Cycles of work since the step before. */
    long work;

    Segment segment;
    boolean writes;

    /** How long a read keeps its module busy. */
    long service;

    int address;
    long bits;
    @Nullable Object pointer;

    Step(Segment segment) {
      this.segment = segment;
    }
  }

  private record Place(long segment, int address) {}

  private @Nullable Step[] steps = new Step[SHORT];
  private final Map<Place, Step> index = new HashMap<>();
  private int indexed;
  private int size;
  private int played;

  /** Different for each filling of each trace of a machine. */
  private long stamp;

  /** The work of the task's code since it began. */
  final CycleCounter cycleCounter = new CycleCounter();

  /** How much of that is in the steps, or has been played. */
  private long metered;

  void clear(long newStamp) {
    stamp = newStamp;
    if (size > SHORT) {
      steps = Arrays.copyOf(steps, SHORT);
      index.clear();
    }
    indexed = 0;
    size = 0;
    played = 0;
    metered = cycleCounter.cycles;
  }

  int size() {
    return size;
  }

  void read(Segment segment, long service) {
    add(segment, false).service = service;
  }

  void write(Segment segment, int address, long bits, @Nullable Object pointer) {
    Step step = add(segment, true);
    step.address = address;
    step.bits = bits;
    step.pointer = pointer;
    segment.lastScript = stamp;
  }

  private Step add(Segment segment, boolean writes) {
    if (size == steps.length) {
      steps = Arrays.copyOf(steps, 2 * size);
    }
    Step step = steps[size];
    if (step == null) {
      step = new Step(segment);
      steps[size] = step;
    }
    size++;
    step.segment = segment;
    step.writes = writes;
    step.work = cycleCounter.cycles - metered;
    metered = cycleCounter.cycles;
    return step;
  }

  /** The last write to an address. No other task's code may have run since {@link #clear}. */
  @Nullable Step lastWrite(Segment segment, int address) {
    if (segment.lastScript != stamp) {
      return null;
    }
    if (size > SHORT) {
      for (; indexed < size; indexed++) {
        Step step = step(indexed);
        if (step.writes) {
          index.put(new Place(step.segment.serial, step.address), step);
        }
      }
      return index.get(new Place(segment.serial, address));
    }
    for (int i = size - 1; i >= 0; i--) {
      Step step = step(i);
      if (step.writes && step.segment == segment && step.address == address) {
        return step;
      }
    }
    return null;
  }

  /** The first step that has not been played, or null if none is left. */
  @Nullable Step next() {
    return played < size ? steps[played] : null;
  }

  private Step step(int index) {
    return requireNonNull(steps[index]);
  }

  void advance() {
    played++;
  }

  /** The work that comes before {@link #next}, or before the end. */
  long workAhead() {
    return played < size ? step(played).work : cycleCounter.cycles - metered;
  }
}
