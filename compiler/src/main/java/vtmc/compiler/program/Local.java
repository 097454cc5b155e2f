package vtmc.compiler.program;

/**
 * A parameter, a local variable or a temporary.
 *
 * @param id tells it from the other locals of its function
 */
public record Local(String name, Type type, int id) {}
