package vtmc.vm.stats;

/** A model misused a statistic. The message is meant for its author. */
public final class StatisticException extends RuntimeException {
  private static final long serialVersionUID = 1;

  StatisticException(String message) {
    super(message, null, false, false);
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
