package vtmc.cli;

/** The statuses that the command exits with. */
final class ExitStatus {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int USAGE = 2;
  static final int DOES_NOT_COMPILE = 3;
  static final int FAULT = 70;
  static final int INTERRUPTED = 130;

  private ExitStatus() {}
}
