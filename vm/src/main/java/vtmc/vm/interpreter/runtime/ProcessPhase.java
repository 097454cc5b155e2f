package vtmc.vm.interpreter.runtime;

/**
 * What a process is waiting for. A process's state is one word that only grows: a count of its
 * changes, then its phase, then a bit that the kernel sets when a step begins. A step's ticket is
 * the state in which it was scheduled, so any change of state withdraws it.
 */
enum ProcessPhase {
  /** Its first step, or the step after a {@code wait}. */
  DELAYED,
  SUSPENDED,
  JOINING,
  /** A step at once, because it was resumed or what it joined has ended. */
  WOKEN,
  INTERRUPTED,
  ENDED;

  /** The state of a new process. */
  static final long FIRST = 0;

  private static final ProcessPhase[] ALL = values();
  private static final int COUNT_SHIFT = 4;

  // The ordinal never leaves the running program.
  @SuppressWarnings("EnumOrdinal")
  private final long bits = (long) ordinal() << 1;

  static ProcessPhase of(long state) {
    return ALL[(int) (state & ((1 << COUNT_SHIFT) - 1)) >> 1];
  }

  /** Whether the state has this phase, and no step has begun in it. */
  boolean holdsIn(long state) {
    return (state & ((1 << COUNT_SHIFT) - 1)) == bits;
  }

  /** The state with this phase that follows another. */
  long after(long state) {
    return ((state >> COUNT_SHIFT) + 1) << COUNT_SHIFT | bits;
  }
}
