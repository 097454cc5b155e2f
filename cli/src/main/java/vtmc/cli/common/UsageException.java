package vtmc.cli.common;

import org.jspecify.annotations.Nullable;

/** The command line asks for something that cannot be done. The message is for the user. */
public final class UsageException extends Exception {
  private static final long serialVersionUID = 1;

  public UsageException(String message) {
    super(message);
  }

  /** The end of a message that offers a like word, or nothing if there is none. */
  public static String suggestion(@Nullable String meant) {
    return meant == null ? "" : "; did you mean `" + meant + "`?";
  }
}
