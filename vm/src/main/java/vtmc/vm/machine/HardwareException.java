package vtmc.vm.machine;

/** No machine can be built as asked. The message gives the reason. */
public final class HardwareException extends Exception {
  private static final long serialVersionUID = 1;

  HardwareException(String reason) {
    super(reason);
  }
}
