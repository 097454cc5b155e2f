package vtmc.vm.interpreter.bytecode;

import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.List;
import vtmc.compiler.program.Function;
import vtmc.vm.interpreter.runtime.CallChain;
import vtmc.vm.interpreter.runtime.SavedFrame;
import vtmc.vm.interpreter.runtime.TaskContext;

/**
 * How to call the method of one function. It takes the context, and then its chain of calls or just
 * its depth. One that can wait takes a saved frame and an outcome next, which are null for a fresh
 * call, and gives an object as the interpreter's does. Its own arguments come last.
 *
 * @param owner the class whose method it is
 * @param chained whether it takes its chain of calls
 */
record Signature(Function function, ClassDesc owner, boolean chained) {
  static final String METHOD = "run";

  /** More arguments than this come boxed in an array, since the JVM limits a method's. */
  private static final int MOST_ARGUMENTS = 32;

  boolean isWide() {
    return function.parameters().size() > MOST_ARGUMENTS;
  }

  Class<?> result() {
    return function.isCut() ? Object.class : JvmTypes.of(function.result());
  }

  MethodTypeDesc type() {
    List<Class<?>> parameters = new ArrayList<>();
    parameters.add(TaskContext.class);
    parameters.add(chained ? CallChain.class : int.class);
    if (function.isCut()) {
      parameters.add(SavedFrame.class);
      parameters.add(Object.class);
    }
    if (isWide()) {
      parameters.add(Object[].class);
    } else {
      function.parameters().forEach(local -> parameters.add(JvmTypes.of(local.type())));
    }
    return JvmTypes.method(result(), parameters.toArray(new Class<?>[0]));
  }

  void invoke(Assembler out) {
    out.code.invokestatic(owner, METHOD, type());
  }
}
