package vtmc.vm.interpreter.runtime;

import vtmc.vm.memory.GrowingObject;

/**
 * The top-level variables of a simulation that shares its code. Each has two slots: its value, and
 * a word that says whether it is set.
 */
public final class Globals extends GrowingObject {
  Globals(int count) {
    super(slot(count), slot(count));
  }

  static int slot(int id) {
    return 2 * id;
  }

  /** For a program that grows. */
  public void makeRoomFor(int count) {
    reserve(slot(count), slot(count));
  }

  public boolean isSet(int id) {
    return word(slot(id) + 1) != 0;
  }

  /** The value of an int, or 0 if it is not set. */
  public long integer(int id) {
    return word(slot(id));
  }

  void markSet(int id) {
    setWord(slot(id) + 1, 1);
  }
}
