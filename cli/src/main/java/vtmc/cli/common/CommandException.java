package vtmc.cli.common;

/** Ends a command with a report that is ready for the user. */
public abstract class CommandException extends Exception {
  private static final long serialVersionUID = 1;

  protected CommandException(String message) {
    super(message);
  }

  /** True if the command asks for what cannot be done, and false if it failed on the way. */
  public abstract boolean isRefusal();

  public abstract String render();
}
