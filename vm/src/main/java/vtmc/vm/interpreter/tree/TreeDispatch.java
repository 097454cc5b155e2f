package vtmc.vm.interpreter.tree;

import vtmc.vm.interpreter.values.StateAccess;

/** Decides, for an outermost construct, when its tree runs on the engine and when in order. */
interface TreeDispatch {
  /** Never in order, but for the jobs that must run alone. */
  TreeDispatch ALWAYS = new TreeDispatch() {};

  /** If not, the construct's plain code runs. */
  default boolean forks() {
    return true;
  }

  default void begin(ForkActivation root) {}

  default void end() {}

  /** Is asked while nothing is speculative. */
  default boolean speculates(ForkActivation root) {
    return true;
  }

  /** Is asked in each round of the engine, which has rolled back so many tasks in all. */
  default boolean leaves(ForkActivation root, long rollbacks) {
    return false;
  }

  /** Whether the engine is only being tried. */
  default boolean isOnTrial(ForkActivation root) {
    return false;
  }

  /** How many turns to run in order before asking again. */
  default long slice(ForkActivation root) {
    return 1;
  }

  /** Is told of turns that the running code has done. */
  default void count(StateAccess access, long turns) {}
}
