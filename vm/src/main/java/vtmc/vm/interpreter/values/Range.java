package vtmc.vm.interpreter.values;

/** {@code from..to}, or {@code from..=to} if {@code inclusive}. */
public record Range(long from, long to, boolean inclusive) {
  public boolean isEmpty() {
    return inclusive ? to < from : to <= from;
  }

  /** The first or the last int. For an empty range the first is greater than the last. */
  public long end(boolean last) {
    if (isEmpty()) {
      return last ? 0 : 1;
    }
    return last ? last() : from;
  }

  /** The greatest int of a range that is not empty. */
  public long last() {
    return inclusive ? to : to - 1;
  }
}
