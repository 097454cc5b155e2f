package vtmc.vm.interpreter.bytecode;

import static java.util.Objects.requireNonNull;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Stmt;
import vtmc.vm.interpreter.runtime.CompiledLoop;

/**
 * Writes the jumps of one method: out of loops, through deferred code, to handlers and out of the
 * method.
 */
final class JumpWriter {
  /** Something around the code that is being written, at which some exits end. */
  private sealed interface Scope {}

  private record Loop(Label end, Label next) implements Scope {}

  private record Try(Label handler) implements Scope {}

  /**
   * Code that runs on every way out but a pause. It is written once, and then goes on as {@code
   * pending} says.
   *
   * @param taken the exits that lead to it
   */
  private record Cleanup(Label start, ValueLocation pending, Set<CompiledLoop.Exit> taken)
      implements Scope {}

  private final MethodWriter method;
  private final CodeBuilder code;
  private final Deque<Scope> scopes = new ArrayDeque<>();
  private @Nullable Consumer<CompiledLoop.Exit> leave;
  private boolean isFunction;

  JumpWriter(MethodWriter method) {
    this.method = method;
    this.code = method.out.code;
  }

  // The number never leaves the running program.
  @SuppressWarnings("EnumOrdinal")
  static int number(CompiledLoop.Exit exit) {
    return exit.ordinal();
  }

  /** Says how a piece is left. */
  void leaveBy(Consumer<CompiledLoop.Exit> way) {
    leave = way;
  }

  /** Says how the method of a function is left. */
  void returnBy(Consumer<CompiledLoop.Exit> way) {
    leave = way;
    isFunction = true;
  }

  /** Whether a {@code return} here can be the JVM's own. */
  boolean returnsAtOnce() {
    for (Scope scope : scopes) {
      if (scope instanceof Cleanup) {
        return false;
      }
    }
    return isFunction;
  }

  void jump(CompiledLoop.Exit exit) {
    for (Scope scope : scopes) {
      if (scope instanceof Loop loop && endsTurn(exit)) {
        code.goto_(exit == CompiledLoop.Exit.BREAK ? loop.end() : loop.next());
        return;
      }
      if (scope instanceof Try attempt && exit == CompiledLoop.Exit.INTERRUPT) {
        code.goto_(attempt.handler());
        return;
      }
      if (scope instanceof Cleanup cleanup && exit != CompiledLoop.Exit.PAUSE) {
        cleanup.taken().add(exit);
        code.loadConstant(number(exit));
        method.variables.store(cleanup.pending());
        code.goto_(cleanup.start());
        return;
      }
    }
    requireNonNull(leave).accept(exit);
  }

  private static boolean endsTurn(CompiledLoop.Exit exit) {
    return exit == CompiledLoop.Exit.BREAK || exit == CompiledLoop.Exit.CONTINUE;
  }

  void inLoop(Label end, Label next, Stmt body) {
    within(new Loop(end, next), body);
  }

  void inTry(Label handler, Stmt body) {
    within(new Try(handler), body);
  }

  private void within(Scope scope, Stmt body) {
    scopes.push(scope);
    method.statement(body);
    scopes.pop();
  }

  /** An error passes through without running the cleanup. */
  void withCleanup(Stmt body, Runnable cleanup) {
    code.loadConstant(number(CompiledLoop.Exit.END));
    Cleanup scope =
        new Cleanup(
            code.newLabel(),
            method.variables.keep(int.class),
            EnumSet.noneOf(CompiledLoop.Exit.class));
    within(scope, body);
    code.labelBinding(scope.start());
    cleanup.run();
    dispatch(scope.pending(), scope.taken());
  }

  /** Takes from the stack the exit by which a piece was left, and goes on with it. */
  void carryOut() {
    Set<CompiledLoop.Exit> exits = EnumSet.of(CompiledLoop.Exit.RETURN);
    if (!isFunction || scopes.stream().anyMatch(Loop.class::isInstance)) {
      exits.addAll(List.of(CompiledLoop.Exit.BREAK, CompiledLoop.Exit.CONTINUE));
    }
    if (method.function().isCut()) {
      exits.addAll(List.of(CompiledLoop.Exit.INTERRUPT, CompiledLoop.Exit.PAUSE));
    }
    int mark = method.variables.mark();
    dispatch(method.variables.keep(int.class), exits);
    method.variables.release(mark);
  }

  private void dispatch(ValueLocation taken, Set<CompiledLoop.Exit> exits) {
    for (CompiledLoop.Exit exit : exits) {
      Label other = code.newLabel();
      method.variables.load(taken);
      code.loadConstant(number(exit)).if_icmpne(other);
      jump(exit);
      code.labelBinding(other);
    }
  }
}
