package vtmc.vm.interpreter.session;

/**
 * A place from which a script can go on without the thread that came there.
 *
 * @param horizon that of the statement's run, or nan if the statement has not begun
 */
record Bookmark(Script script, int index, double horizon) {
  static Bookmark startOf(Script script) {
    return new Bookmark(script, 0, Double.NaN);
  }
}
