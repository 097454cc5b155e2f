package vtmc.vm.memory;

import java.util.ArrayList;
import java.util.List;

/**
 * The account of a number that tasks only add to and read. Additions never conflict with each
 * other, and one that comes late dooms only the readers whose answer it changes.
 *
 * <p>The number itself is changed by effects, in order. This works out what it is at any point past
 * GVT, from the additions that are still speculative.
 */
public abstract class Total extends VersionedObject {
  /** The threshold of a reader to whom any change matters. */
  public static final long EXACT = Long.MIN_VALUE;

  private static final int ENTRY_BYTES = 48;

  private static final class Addition {
    final Accessor adder;
    final long amount;

    /** The value that it leaves. */
    long after;

    Addition(Accessor adder, long amount) {
      this.adder = adder;
      this.amount = amount;
    }
  }

  /**
   * A read whose answer holds while the value's key stays between two bounds.
   *
   * @param own how many additions the reader had made before it
   */
  private record Reading(Accessor reader, int own, long least, long most) {}

  private final boolean isFloat;

  /** In the order of a sequential run. */
  private final List<Addition> additions = new ArrayList<>();

  private final List<Reading> readings = new ArrayList<>();

  /** The value before them all. */
  private long base;

  /** By how much an int may still change, up and down together, before any answer could. */
  private long slack;

  private int pruneAbove;
  private long generation = -1;

  /** Makes the account of an int, or of a float whose bits are the values here. */
  protected Total(boolean isFloat) {
    this.isFloat = isFloat;
  }

  /** The number itself. It is asked for only while no addition is speculative or unreleased. */
  protected abstract long settled();

  /** The object to which its conflicts are put down. */
  public VersionedObject subject() {
    return this;
  }

  /** What a report calls it, if it is its own subject. */
  public String name() {
    return "a total";
  }

  @Override
  public List<Stretch> stretches() {
    return List.of();
  }

  /** A long that is ordered as floats are, with nans at both ends. An int is its own key. */
  public static long key(double value) {
    long bits = Double.doubleToRawLongBits(value);
    return bits ^ ((bits >> 63) & Long.MAX_VALUE);
  }

  private long keyOf(long value) {
    return isFloat ? key(Double.longBitsToDouble(value)) : value;
  }

  /** Gives whether this is the first addition that would have to be {@link #retract}ed. */
  final boolean add(Accessor adder, long amount, long current) {
    lock();
    try {
      catchUp(current);
      int first = firstOf(adder);
      int end = endOf(adder, first);
      additions.add(end, new Addition(adder, amount));
      adder.hold(ENTRY_BYTES);
      sumFrom(end);
      check(adder, amount);
      return end == first && !adder.isOldest();
    } finally {
      unlock();
    }
  }

  final long read(Accessor reader, long threshold, long current) {
    lock();
    try {
      catchUp(current);
      int first = firstOf(reader);
      int end = endOf(reader, first);
      long value = valueBefore(end);
      if (!reader.isOldest()) {
        note(reading(reader, end - first, value, threshold), keyOf(value));
      }
      return value;
    } finally {
      unlock();
    }
  }

  private Reading reading(Accessor reader, int own, long value, long threshold) {
    long key = keyOf(value);
    long least = isFloat ? key(Double.NEGATIVE_INFINITY) : Long.MIN_VALUE;
    long most = isFloat ? key(Double.POSITIVE_INFINITY) : Long.MAX_VALUE;
    if (threshold == EXACT || key < least || key > most) {
      return new Reading(reader, own, key, key);
    }
    return key < threshold
        ? new Reading(reader, own, least, threshold - 1)
        : new Reading(reader, own, threshold, most);
  }

  private void note(Reading reading, long key) {
    if (!readings.isEmpty() && readings.getLast().equals(reading)) {
      return;
    }
    if (readings.size() > pruneAbove) {
      readings.removeIf(old -> !isOpen(old));
      pruneAbove = 2 * readings.size() + 64;
      slack = Long.MAX_VALUE;
      readings.forEach(old -> narrowSlack(old, keyOf(valueFor(old))));
    }
    readings.add(reading);
    reading.reader.hold(ENTRY_BYTES);
    narrowSlack(reading, key);
  }

  private void narrowSlack(Reading reading, long key) {
    slack = Math.min(slack, Math.min(distance(reading.least, key), distance(key, reading.most)));
  }

  private static long distance(long from, long to) {
    return to - from < 0 ? Long.MAX_VALUE : to - from;
  }

  /** Takes back all additions of a doomed execution. */
  final void retract(Accessor adder) {
    lock();
    try {
      for (int i = additions.size() - 1; i >= 0; i--) {
        if (additions.get(i).adder == adder) {
          narrowSlackBy(additions.remove(i).amount);
        }
      }
      fold();
      sumFrom(0);
      check(adder, 0);
    } finally {
      unlock();
    }
  }

  private void narrowSlackBy(long amount) {
    slack = isFloat || slack < 0 || amount == Long.MIN_VALUE ? -1 : slack - Math.abs(amount);
  }

  /** Dooms the later readers whose answers have changed with an execution's additions. */
  private void check(Accessor adder, long amount) {
    narrowSlackBy(amount);
    for (int i = 0; slack < 0 && i < readings.size(); i++) {
      Reading reading = readings.get(i);
      if (isOpen(reading) && adder.isBefore(reading.reader)) {
        long key = keyOf(valueFor(reading));
        if (key < reading.least || key > reading.most) {
          reading.reader.doomAt(subject(), adder);
        }
      }
    }
  }

  private static boolean isOpen(Reading reading) {
    return reading.reader.isLive() && !reading.reader.isOldest();
  }

  private long valueFor(Reading reading) {
    return valueBefore(Math.min(firstOf(reading.reader) + reading.own, additions.size()));
  }

  private void catchUp(long current) {
    if (generation != current) {
      generation = current;
      additions.clear();
      readings.clear();
      slack = Long.MAX_VALUE;
      base = settled();
    }
    fold();
  }

  /** Moves the additions that nothing can undo into the base. */
  private void fold() {
    int count = 0;
    while (count < additions.size()
        && (additions.get(count).adder.isCommitted() || additions.get(count).adder.isOldest())) {
      base = sum(base, additions.get(count++).amount);
    }
    if (count > 0) {
      additions.subList(0, count).clear();
    }
  }

  /** Where an execution's additions begin, or would. */
  private int firstOf(Accessor user) {
    int low = 0;
    for (int high = additions.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      Accessor adder = additions.get(middle).adder;
      if (adder != user && adder.isBefore(user)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int endOf(Accessor user, int first) {
    int low = first;
    for (int high = additions.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (additions.get(middle).adder == user) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private long valueBefore(int index) {
    return index == 0 ? base : additions.get(index - 1).after;
  }

  private void sumFrom(int first) {
    for (int i = first; i < additions.size(); i++) {
      additions.get(i).after = sum(valueBefore(i), additions.get(i).amount);
    }
  }

  /** An int that wraps around here fails when its effect is released. */
  private long sum(long value, long amount) {
    return isFloat
        ? Double.doubleToRawLongBits(
            Double.longBitsToDouble(value) + Double.longBitsToDouble(amount))
        : value + amount;
  }
}
