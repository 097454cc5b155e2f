package vtmc.vm.interpreter.tree;

/** How a simulation decides whether a tree runs on its engine. */
public sealed interface Pacing {
  /** It always does. */
  record Always() implements Pacing {}

  /** It does where that is measured to be faster, with so many threads able to run at once. */
  record Measured(int cores) implements Pacing {}

  /** It changes back and forth as a seed picks. That is for tests. */
  record Seeded(long seed) implements Pacing {}
}
