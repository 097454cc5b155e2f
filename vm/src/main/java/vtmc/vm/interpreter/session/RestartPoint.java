package vtmc.vm.interpreter.session;

/**
 * A place from which an input can go on without the thread that came there.
 *
 * @param horizon that of the statement's run, or nan if the statement has not begun
 */
record RestartPoint(InputCode input, int index, double horizon) {
  static RestartPoint startOf(InputCode input) {
    return new RestartPoint(input, 0, Double.NaN);
  }
}
