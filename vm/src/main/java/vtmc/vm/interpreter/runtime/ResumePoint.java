package vtmc.vm.interpreter.runtime;

import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.values.SlotLayout;

/**
 * A place at which a step can enter the code of a process.
 *
 * @param number that of its pause, or 0 for the beginning
 * @param locals where a frame that is saved here holds each local
 * @param span its place in the text
 * @param blocks whether only another's act may ever wake a process from it
 */
public record ResumePoint(
    EventCode code, int number, SlotLayout locals, Span span, boolean blocks) {}
