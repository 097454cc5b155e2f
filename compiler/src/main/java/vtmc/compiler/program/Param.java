package vtmc.compiler.program;

import vtmc.compiler.source.Span;

/**
 * A constant that the command line may set: an int, a float, a bool or a string.
 *
 * @param path whether it is a string that is made an absolute path
 */
public record Param(Global global, boolean path, Span span) {}
