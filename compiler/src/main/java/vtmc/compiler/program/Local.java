package vtmc.compiler.program;

/**
 * A parameter, a local variable or a temporary.
 *
 * @param id tells it from the other locals of its function
 */
public record Local(String name, Type type, int id) {
  /** In a process, the number of the pause at which the step is yet to enter, or else 0. */
  public static final Local ENTRY = new Local("(entry)", Type.Basic.INT, -1);

  private static final String TEMPORARY = "(temporary)";

  /** A local that the program's text cannot name. */
  public static Local temporary(Type type, int id) {
    return new Local(TEMPORARY, type, id);
  }

  public boolean isTemporary() {
    return name.equals(TEMPORARY);
  }
}
