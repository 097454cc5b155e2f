package vtmc.compiler.program;

/** A local, told from those of other functions. */
public record LocalKey(Function function, Local local) {}
