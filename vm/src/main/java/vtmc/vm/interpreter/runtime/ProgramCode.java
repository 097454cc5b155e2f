package vtmc.vm.interpreter.runtime;

import vtmc.compiler.program.Function;

/** The functions of a program in one {@link CodeForm}. Any thread may ask for one. */
@FunctionalInterface
public interface ProgramCode {
  FunctionEntry of(Function function);
}
