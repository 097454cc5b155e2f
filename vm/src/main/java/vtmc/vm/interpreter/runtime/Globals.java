package vtmc.vm.interpreter.runtime;

import vtmc.vm.memory.FixedObject;

/**
 * The top-level variables of a simulation that shares its code. Each lies in the slot of its id.
 */
public final class Globals extends FixedObject {
  private final boolean[] set;

  Globals(int count) {
    super(count, count);
    set = new boolean[count];
  }

  boolean isSet(int id) {
    return set[id];
  }

  void markSet(int id) {
    set[id] = true;
  }
}
