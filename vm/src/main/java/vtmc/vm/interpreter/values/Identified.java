package vtmc.vm.interpreter.values;

/** A value that is equal only to itself, and can be the key of a map. */
public interface Identified {
  /** Bits to hash, which are the same in every run. */
  long identity();
}
