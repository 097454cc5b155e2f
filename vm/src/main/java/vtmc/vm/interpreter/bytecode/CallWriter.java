package vtmc.vm.interpreter.bytecode;

import java.lang.classfile.Label;
import java.util.ArrayList;
import java.util.List;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.builtins.Operation;
import vtmc.vm.interpreter.runtime.CallChain;
import vtmc.vm.interpreter.runtime.Forker;
import vtmc.vm.interpreter.runtime.SharedCalls;
import vtmc.vm.interpreter.runtime.TaskContext;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.interpreter.values.StreamObject;
import vtmc.vm.interpreter.values.ValueException;
import vtmc.vm.random.Generator;

/** Writes calls, of the program's functions and of built-ins. */
final class CallWriter {

  /**
   * Only calls from this depth on look at the limit, and heed an interrupt. Code that stays above
   * it and has no loop soon ends by itself.
   */
  private static final int DEEP = 8;

  private final MethodWriter method;
  private final Assembler out;

  CallWriter(MethodWriter method) {
    this.method = method;
    this.out = method.out;
  }

  /** Pushes what the callee's method gives. */
  void function(Expr.Call call) {
    Signature callee = method.generator.signature(call.function());
    Runnable head = () -> head(call, callee);
    if (callee.isWide()) {
      ValueLocation arguments = method.creations.boxed(call.arguments());
      head.run();
      method.variables.load(arguments);
    } else {
      method.push(head, call.arguments());
    }
    method.site(call.span(), call.function());
    if (!CallChains.isOutermost(method.function())) {
      Label shallow = out.code.newLabel();
      method.depth();
      out.code.loadConstant(DEEP).if_icmplt(shallow);
      method.context();
      method.depth();
      out.callVirtual(TaskContext.class, "beforeDeepCall", void.class, int.class);
      out.code.labelBinding(shallow);
    }
    if (method.isSpeculative()) {
      method.context("tick", void.class);
    }
    callee.invoke(out);
  }

  /** Pushes what a method takes before the function's own arguments. */
  private void head(Expr.Call call, Signature callee) {
    method.context();
    if (!callee.chained()) {
      method.depth();
      out.code.iconst_1().iadd();
    } else if (CallChains.isOutermost(method.function())) {
      out.object(new CallChain(call.span(), call.function(), null, 1));
    } else {
      out.object(new SharedCalls(call.span(), call.function()));
      method.calls();
      out.callVirtual(SharedCalls.class, "from", CallChain.class, CallChain.class);
    }
    if (call.function().isCut()) {
      out.code.aconst_null().aconst_null();
    }
  }

  /** Pushes the result, or for one that may wait the outcome. */
  void builtin(Expr.BuiltinCall call) {
    Builtin builtin = call.builtin();
    boolean direct = method.routes().isDirect(call);
    if (builtin == Builtin.LIST_LEN) {
      method.expression(call.subject());
      method.places.length(direct);
      out.code.i2l();
      return;
    }
    Operation operation = new Operation(call, method.routes().isDeferred(call));
    if (builtin.draws()) {
      draw(operation, direct);
    } else {
      method.push(() -> supply(operation, direct, () -> {}), call.arguments());
      invoke(operation, call.arguments());
    }
    if (builtin.makesCollection()) {
      method.creations.plan(call);
    }
  }

  /** The arguments may draw too, so the generator is taken from its stream only after them. */
  private void draw(Operation operation, boolean direct) {
    List<Expr> all = operation.call().arguments();
    List<Expr> arguments = all.subList(1, all.size());
    boolean own = all.getFirst() instanceof Expr.OwnStream;
    List<Runnable> held = method.hold(own ? arguments : all);
    Runnable stream = null;
    if (own && method.routes().form().isTree()) {
      method.context("tree", Forker.class);
      out.callVirtual(Forker.class, "stream", StreamObject.class);
      stream = method.keep(StreamObject.class);
    } else if (!own) {
      stream = held.removeFirst();
    }
    if (stream == null) {
      method.context("generator", Generator.class);
    } else {
      stream.run();
      method.access(direct);
      out.callVirtual(StreamObject.class, "generator", Generator.class, StateAccess.class);
    }
    Runnable generator = method.keep(Generator.class);
    supply(operation, direct, generator);
    held.forEach(Runnable::run);
    invoke(operation, arguments);
    if (stream == null) {
      method.context();
      generator.run();
      out.callVirtual(TaskContext.class, "keep", void.class, Generator.class);
    } else {
      stream.run();
      method.access(direct);
      generator.run();
      out.callVirtual(StreamObject.class, "keep", void.class, StateAccess.class, Generator.class);
    }
  }

  private void supply(Operation operation, boolean direct, Runnable generator) {
    for (Operation.Supply supply : operation.supplies()) {
      switch (supply) {
        case GENERATOR -> generator.run();
        case ACCESS -> method.access(direct);
        case CONTEXT -> method.context();
        case SHAPE -> out.object(operation.shape());
        case SPAN -> out.object(operation.call().span());
        case CALL -> {
          if (operation.isDeferred()
              || method.generator.chains().areKeptBy(operation.call().builtin())) {
            method.calls();
          } else {
            out.code.aconst_null();
          }
        }
      }
    }
  }

  /** Calls the method, whose supplies and arguments are on the stack. */
  private void invoke(Operation operation, List<Expr> arguments) {
    Expr.BuiltinCall call = operation.call();
    Builtin builtin = call.builtin();
    List<Class<?>> parameters = new ArrayList<>();
    for (Operation.Supply supply : operation.supplies()) {
      parameters.add(
          switch (supply) {
            case GENERATOR -> Generator.class;
            case ACCESS -> StateAccess.class;
            case CONTEXT -> TaskContext.class;
            case SHAPE -> operation.shape().getClass();
            case SPAN -> Span.class;
            case CALL -> CallChain.class;
          });
    }
    arguments.forEach(argument -> parameters.add(JvmTypes.of(argument.type())));
    if (builtin.takesAnyType()) {
      out.box(parameters.removeLast());
      parameters.add(Object.class);
    }
    Class<?> type = JvmTypes.of(call.type());
    boolean fails = builtin.has(Builtin.Trait.NEVER_RETURNS);
    boolean givesElement = builtin.has(Builtin.Trait.GIVES_ELEMENT);
    Class<?> result =
        fails
            ? ValueException.class
            : givesElement || builtin.has(Builtin.Trait.WAITS) ? Object.class : type;
    method.site(call.span());
    out.callStatic(
        operation.owner(), operation.method(), result, parameters.toArray(new Class<?>[0]));
    if (fails) {
      out.code.athrow();
    } else if (givesElement) {
      out.unbox(type);
    }
  }
}
