package vtmc.vm.memory;

/**
 * Unwinds a running task that has been rolled back. The task must do nothing more; whether it then
 * returns or throws makes no difference.
 */
public final class Abort extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Abort() {
    super(null, null, false, false);
  }
}
