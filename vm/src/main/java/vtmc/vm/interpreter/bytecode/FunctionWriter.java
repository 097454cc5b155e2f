package vtmc.vm.interpreter.bytecode;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.Type.Basic;
import vtmc.vm.interpreter.runtime.AccessRoutes;
import vtmc.vm.interpreter.runtime.CallChain;
import vtmc.vm.interpreter.runtime.CompiledLoop;
import vtmc.vm.interpreter.runtime.ProcessStepper;
import vtmc.vm.interpreter.runtime.SavedFrame;
import vtmc.vm.interpreter.values.SlotLayout;

/** Writes the class of one function. */
final class FunctionWriter {

  private final Signature signature;
  private final Function function;
  private final MethodWriter method;
  private final MethodVariables variables;
  private final Assembler out;

  private FunctionWriter(Signature signature, MethodWriter method) {
    this.signature = signature;
    this.function = signature.function();
    this.method = method;
    this.variables = method.variables;
    this.out = method.out;
  }

  static ClassWriter.Written write(CodeGenerator generator, Signature signature) {
    CodeSizes sizes = new CodeSizes();
    AccessRoutes routes = new AccessRoutes(generator.form(), signature.function());
    int bytes =
        signature.isWide() ? Integer.MAX_VALUE : sizes.of(signature.function().body()).bytes();
    return MethodSplitter.wholeIfItFits(
        generator,
        bytes,
        whole ->
            ClassWriter.ofMethod(
                signature.owner(),
                signature.type(),
                out ->
                    new FunctionWriter(
                            signature, new MethodWriter(generator, routes, sizes, out, whole))
                        .write(whole)));
  }

  private void write(boolean whole) {
    ValueLocation chainOrDepth = variables.add(signature.chained() ? CallChain.class : int.class);
    ValueLocation saved = function.isCut() ? variables.add(SavedFrame.class) : null;
    ValueLocation outcome = function.isCut() ? variables.add(Object.class) : null;
    if (whole) {
      localsInJvm();
    } else {
      localsInHeap();
    }
    if (signature.chained()) {
      variables.load(chainOrDepth);
      out.callStatic(CallChain.class, "depthOf", int.class, CallChain.class);
      method.useCalls(chainOrDepth, variables.keep(int.class));
    } else {
      method.useCalls(null, chainOrDepth);
    }
    if (saved != null && outcome != null) {
      method.tasks.enter(saved, outcome, whole);
    }
    method.jumps.returnBy(this::leave);
    method.guarded(
        () -> {
          method.statement(function.body());
          leave(CompiledLoop.Exit.RETURN);
        });
  }

  /**
   * Each gets a value, since the JVM cannot tell that a step which enters half way sets all that it
   * reads.
   */
  private void localsInJvm() {
    function.parameters().forEach(variables::add);
    Set<Local> locals = LocalsUsed.statement(function.body());
    if (function.isCut()) {
      locals.add(Local.ENTRY);
    }
    if (function.result() != Basic.VOID) {
      locals.add(MethodVariables.result(function));
    }
    for (Local local : locals) {
      if (!variables.isInJvm(local)) {
        out.zero(JvmTypes.of(local.type()));
        variables.store(variables.add(local));
      }
    }
  }

  private void localsInHeap() {
    List<ValueLocation> arguments = new ArrayList<>();
    if (signature.isWide()) {
      arguments.add(variables.add(Object[].class));
    } else {
      function
          .parameters()
          .forEach(local -> arguments.add(variables.add(JvmTypes.of(local.type()))));
    }
    HeapLayout layout = new HeapLayout(function.parameters());
    out.construct(HeapFrame.class, () -> out.object(layout), HeapLayout.class);
    variables.useHeap(layout, variables.keep(HeapFrame.class));
    if (signature.isWide()) {
      variables.load(variables.frame());
      variables.load(arguments.getFirst());
      out.object(SlotLayout.ofLocals(function.parameters()));
      out.callVirtual(HeapFrame.class, "fill", void.class, Object[].class, SlotLayout.class);
      return;
    }
    for (int i = 0; i < arguments.size(); i++) {
      variables.load(arguments.get(i));
      variables.store(layout.of(function.parameters().get(i)));
    }
  }

  private void leave(CompiledLoop.Exit exit) {
    if (exit == CompiledLoop.Exit.RETURN) {
      if (function.result() != Basic.VOID) {
        variables.load(variables.of(MethodVariables.result(function)));
      }
      method.statements.returnValue();
    } else {
      out.getStatic(
          ProcessStepper.class,
          exit == CompiledLoop.Exit.PAUSE ? "PAUSED" : "INTERRUPTED",
          Object.class);
      out.code.areturn();
    }
  }
}
