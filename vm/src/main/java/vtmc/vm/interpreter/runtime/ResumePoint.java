package vtmc.vm.interpreter.runtime;

import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.values.SlotLayout;

/**
 * A place at which a step can enter the code of a process.
 *
 * @param number that of its pause, or 0 for the beginning
 * @param locals where a frame that is saved here holds each local
 * @param blocking its place in the text, if only another's act may ever wake a process from it
 */
public record ResumePoint(EventCode code, int number, SlotLayout locals, @Nullable Span blocking) {}
