package vtmc.vm.interpreter.values;

import vtmc.vm.memory.FixedObject;

/** A value that is equal only to itself, and can be the key of a map. */
public abstract class Identified extends FixedObject {
  private final long identity;

  protected Identified(int words, int references, long identity) {
    super(words, references);
    this.identity = identity;
  }

  /** Bits that are the same in every run, and seldom those of another value. */
  public final long identity() {
    return identity;
  }
}
