package vtmc.vm.interpreter.bytecode;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.Stmt;
import vtmc.vm.interpreter.runtime.AccessRoutes;
import vtmc.vm.interpreter.runtime.CallChain;
import vtmc.vm.interpreter.runtime.CompiledLoop;
import vtmc.vm.interpreter.runtime.TaskContext;

/**
 * Keeps one method short enough for the JVM to compile. In a function that is too long for one, the
 * locals lie in a {@link HeapFrame}, and any statement or expression that does not fit becomes a
 * <em>piece</em>: a method of its own, which gives the number of the exit by which it was left.
 * Code with a loop always does, so that it can keep its locals in the JVM's while it runs.
 */
final class MethodSplitter {
  static final MethodTypeDesc TYPE =
      JvmTypes.method(int.class, TaskContext.class, CallChain.class, int.class, HeapFrame.class);

  /** What it takes to call a piece and carry out its exit, or to write code that is no larger. */
  private static final int CALL = 110;

  /** A longer series of steps is written in groups. */
  private static final int MOST_STEPS = 16;

  /** Code whose bound is up to this many methods may well fit one, and is tried as one. */
  private static final int WORTH_TRYING = 4;

  /** One of a series of things to do, which any method of the function can write. */
  record Step(int bytes, Consumer<MethodWriter> code) {}

  private final MethodWriter method;
  private final int most;

  /** The bytes that the method may still take. */
  private int room;

  /** Whether the code that is being written is known to fit, with all its parts. */
  private boolean fits;

  /** What is all the code of this piece, and so must not be made a piece again. */
  private @Nullable Object root;

  MethodSplitter(MethodWriter method, boolean fits) {
    this.method = method;
    this.fits = fits;
    most = method.generator.methodBytes();
    room = most;
  }

  boolean allFits() {
    return fits;
  }

  /**
   * Writes the class of some code as one method if it turns out to fit, and otherwise with pieces.
   *
   * @param bytes the bound on the code's size
   * @param writer writes it, and is told whether to do that as one method
   */
  static ClassWriter.Written wholeIfItFits(
      CodeGenerator generator,
      int bytes,
      java.util.function.Function<Boolean, ClassWriter.Written> writer) {
    if (bytes <= WORTH_TRYING * generator.methodBytes()) {
      ClassWriter.Written whole = writer.apply(true);
      if (whole.fits(generator.methodBytes())) {
        return whole;
      }
    }
    return writer.apply(false);
  }

  /**
   * Names the class of a piece, which is written if it ever runs.
   *
   * @param root the statement or expression that is all its code, if there is one
   */
  static ClassDesc declare(
      CodeGenerator generator,
      AccessRoutes routes,
      HeapLayout layout,
      CodeSizes sizes,
      @Nullable Object root,
      Consumer<MethodWriter> code) {
    int bytes = root == null ? Integer.MAX_VALUE : sizes.of(root).bytes();
    return generator
        .classes()
        .declare(
            routes.function().name().concat(" piece"),
            name ->
                wholeIfItFits(
                    generator,
                    bytes,
                    whole ->
                        ClassWriter.ofMethod(
                            name,
                            TYPE,
                            out ->
                                write(
                                    new MethodWriter(generator, routes, sizes, out, whole),
                                    layout,
                                    root,
                                    code))));
  }

  private static void write(
      MethodWriter method, HeapLayout layout, @Nullable Object root, Consumer<MethodWriter> code) {
    MethodVariables variables = method.variables;
    CodeBuilder out = method.out.code;
    ValueLocation call = variables.add(CallChain.class);
    method.useCalls(
        method.generator.chains().areNeededBy(method.function()) ? call : null,
        variables.add(int.class));
    variables.useHeap(layout, variables.add(HeapFrame.class));
    method.pieces.root = root;
    for (Local local : copied(method, root)) {
      variables.load(layout.of(local));
      variables.store(variables.add(local));
    }
    Label end = out.newLabel();
    method.jumps.leaveBy(exit -> out.loadConstant(JumpWriter.number(exit)).goto_(end));
    method.guarded(
        () -> {
          code.accept(method);
          out.loadConstant(JumpWriter.number(CompiledLoop.Exit.END)).labelBinding(end);
          variables.writeBack();
          out.ireturn();
        });
  }

  /** The locals that a piece keeps in the JVM's, which it does only if it calls no other piece. */
  private static Set<Local> copied(MethodWriter method, @Nullable Object root) {
    if (root == null || !method.pieces.fits || !method.sizes.of(root).loops()) {
      return Set.of();
    }
    return root instanceof Stmt statement
        ? LocalsUsed.statement(statement)
        : LocalsUsed.expression((Expr) root);
  }

  /**
   * Writes a statement or an expression by running {@code here}, or gives false if it is to be a
   * piece.
   */
  @SuppressWarnings("ReferenceEquality") // To compare by value would go through all its parts.
  boolean writes(Object code, Runnable here) {
    CodeSizes.Size size = method.sizes.of(code);
    if (size.bytes() <= CALL || (size.bytes() <= room && !size.loops())) {
      room -= size.bytes() <= CALL ? 0 : size.bytes();
      fits = true;
      here.run();
      fits = false;
    } else if (code == root || (size.bytes() > WORTH_TRYING * most && room > most * 3 / 4)) {
      // Each of its parts may take a call, whatever room is left by then.
      room -= size.own() + (CALL + CodeSizes.PER_VALUE) * Math.min(size.parts(), 2 * MOST_STEPS);
      here.run();
    } else {
      return false;
    }
    return true;
  }

  /** Calls a piece that runs a statement. */
  void statement(Stmt statement) {
    call(statement, true, piece -> piece.statement(statement));
  }

  /** Calls a piece that evaluates an expression, and pushes its value. */
  void expression(Expr expression) {
    Class<?> type = JvmTypes.of(expression.type());
    ValueLocation value = type == void.class ? null : method.variables.layout().add(type);
    call(
        expression,
        method.sizes.of(expression).steers(),
        piece -> {
          piece.expression(expression);
          if (value != null) {
            piece.variables.store(value);
          }
        });
    if (value != null) {
      method.variables.load(value);
    }
  }

  /**
   * Writes any number of steps, in order.
   *
   * @param steers whether one may jump, in which case the stack must be empty
   */
  void series(List<Step> steps, boolean steers) {
    long bytes = 0;
    for (Step step : steps) {
      bytes += step.bytes();
    }
    if (fits || steps.size() <= MOST_STEPS) {
      steps.forEach(step -> step.code().accept(method));
    } else if (bytes <= room) {
      int left = room - (int) bytes;
      steps.forEach(step -> step.code().accept(method));
      room = left;
    } else {
      groups(steps)
          .forEach(group -> call(null, steers, piece -> piece.pieces.series(group, steers)));
    }
  }

  /**
   * Cuts steps into groups that each fill a method, or into larger ones if those would be too many.
   */
  private List<List<Step>> groups(List<Step> steps) {
    List<Integer> starts = new ArrayList<>(List.of(0));
    long bytes = 0;
    for (int i = 0; i < steps.size(); i++) {
      bytes += steps.get(i).bytes();
      if (bytes > most && i > starts.getLast()) {
        starts.add(i);
        bytes = steps.get(i).bytes();
      }
    }
    int stride = Math.ceilDiv(starts.size(), MOST_STEPS);
    List<List<Step>> groups = new ArrayList<>();
    for (int i = 0; i < starts.size(); i += stride) {
      groups.add(
          steps.subList(
              starts.get(i), i + stride < starts.size() ? starts.get(i + stride) : steps.size()));
    }
    return groups;
  }

  private void call(@Nullable Object root, boolean steers, Consumer<MethodWriter> code) {
    ClassDesc piece =
        declare(
            method.generator, method.routes(), method.variables.layout(), method.sizes, root, code);
    method.context();
    method.callsOrNull();
    method.depth();
    method.variables.load(method.variables.frame());
    method.noSite();
    method.out.code.invokestatic(piece, Signature.METHOD, TYPE);
    if (steers) {
      method.jumps.carryOut();
    } else {
      method.out.code.pop();
    }
  }
}
