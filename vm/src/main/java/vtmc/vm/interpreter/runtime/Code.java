package vtmc.vm.interpreter.runtime;

import vtmc.compiler.program.Function;

/** The functions of a program in one {@link Form}. Any thread may ask for one. */
@FunctionalInterface
public interface Code {
  Entry of(Function function);
}
