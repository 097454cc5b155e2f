package vtmc.vm.interpreter.values;

/** {@code from..to}, or {@code from..=to} if {@code inclusive}. */
public record Range(long from, long to, boolean inclusive) {
  public boolean isEmpty() {
    return inclusive ? to < from : to <= from;
  }

  /** The greatest int of a range that is not empty. */
  public long last() {
    return inclusive ? to : to - 1;
  }
}
