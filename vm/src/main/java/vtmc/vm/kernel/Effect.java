package vtmc.vm.kernel;

/**
 * Something a task does that cannot be rolled back, such as printing. It is held until the task
 * commits; effects are released one at a time, in the order of a sequential run.
 */
@FunctionalInterface
public interface Effect {
  /** Does it. Throwing is the same as the task failing where it emitted this effect. */
  void release();
}
