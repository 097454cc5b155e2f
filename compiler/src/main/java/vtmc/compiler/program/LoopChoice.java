package vtmc.compiler.program;

import vtmc.compiler.source.Span;

/**
 * What the compiler made of a loop, when it was asked to pick loops itself.
 *
 * @param reason why, as a clause
 */
public record LoopChoice(Span loop, boolean taken, String reason) {}
