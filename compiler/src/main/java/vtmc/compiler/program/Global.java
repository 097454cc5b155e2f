package vtmc.compiler.program;

/**
 * A top-level variable or a {@code param}.
 *
 * @param id tells it from the other globals of the program
 */
public record Global(String name, Type type, int id, boolean mutable) {}
