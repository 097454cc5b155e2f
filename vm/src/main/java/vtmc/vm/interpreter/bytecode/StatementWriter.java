package vtmc.vm.interpreter.bytecode;

import java.lang.classfile.Label;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type.Basic;
import vtmc.vm.interpreter.runtime.CompiledLoop;
import vtmc.vm.interpreter.runtime.ParamCell;
import vtmc.vm.interpreter.runtime.ProcessStepper;
import vtmc.vm.interpreter.runtime.RunStatements;
import vtmc.vm.interpreter.runtime.Scheduling;
import vtmc.vm.interpreter.runtime.SimulationState;
import vtmc.vm.interpreter.runtime.TaskContext;

/** Writes statements, apart from loops, writes to state and pauses, which it hands on. */
final class StatementWriter {
  private final MethodWriter method;
  private final Assembler out;

  StatementWriter(MethodWriter method) {
    this.method = method;
    this.out = method.out;
  }

  void write(Stmt statement) {
    switch (statement) {
      case Stmt.Block s -> block(s.statements());
      case Stmt.Evaluate s -> evaluate(s.expression());
      case Stmt.Initialize s -> method.places.initialize(s.target(), s.value());
      case Stmt.Assign s -> method.places.assign(s.target(), s.value());
      case Stmt.Update s -> method.places.update(s);
      case Stmt.SetParam s -> setParam(s);
      case Stmt.If s -> choose(s);
      case Stmt.While s -> method.loops.write(s);
      case Stmt.Repeat s -> method.loops.write(s);
      case Stmt.For s -> method.loops.write(s);
      case Stmt.Break _ -> method.jumps.jump(CompiledLoop.Exit.BREAK);
      case Stmt.Continue _ -> method.jumps.jump(CompiledLoop.Exit.CONTINUE);
      case Stmt.Return s -> exit(s.value());
      case Stmt.Defer s -> method.jumps.withCleanup(s.body(), () -> method.statement(s.cleanup()));
      case Stmt.Run s -> run(s);
      case Stmt.Stop _ -> stop();
      case Stmt.Located s -> method.statement(s.statement());
      case Stmt.Parallel s -> timed(s.statement());
      case Stmt.Try s -> attempt(s);
      case Stmt.Pause s -> method.tasks.pause(s);
    }
  }

  private void block(List<Stmt> statements) {
    if (method.pieces.allFits()) {
      statements.forEach(method::statement);
      return;
    }
    List<MethodSplitter.Step> steps = new ArrayList<>();
    for (Stmt statement : statements) {
      steps.add(
          new MethodSplitter.Step(
              method.sizes.of(statement).bytes(), piece -> piece.statement(statement)));
    }
    method.pieces.series(steps, true);
  }

  private void evaluate(Expr expression) {
    if (expression instanceof Expr.Schedule schedule) {
      method.tasks.schedule(schedule, false);
      out.code.pop();
    } else {
      method.expression(expression);
      out.drop(JvmTypes.of(expression.type()));
    }
  }

  private void setParam(Stmt.SetParam set) {
    ParamCell cell =
        new ParamCell(set.param(), method.generator.symbols().storage().cell(set.param().global()));
    Label done = out.code.newLabel();
    Runnable receiver =
        () -> {
          out.object(cell);
          method.context("simulation", SimulationState.class);
        };
    receiver.run();
    out.callVirtual(ParamCell.class, "setGiven", boolean.class, SimulationState.class);
    out.code.ifne(done);
    method.push(receiver, List.of(set.fallback()));
    out.box(JvmTypes.of(set.fallback().type()));
    method.site(set.param().span());
    out.callVirtual(ParamCell.class, "setDefault", void.class, SimulationState.class, Object.class);
    out.code.labelBinding(done);
  }

  private void choose(Stmt.If choice) {
    if (choice.condition() instanceof Expr.Splits
        && !method.routes().form().canFork(method.function())) {
      method.statement(choice.otherwise());
      return;
    }
    Label otherwise = out.code.newLabel();
    method.branch(choice.condition(), false, otherwise);
    method.statement(choice.then());
    if (choice.otherwise() instanceof Stmt.Block block && block.statements().isEmpty()) {
      out.code.labelBinding(otherwise);
      return;
    }
    Label end = out.code.newLabel();
    out.code.goto_(end).labelBinding(otherwise);
    method.statement(choice.otherwise());
    out.code.labelBinding(end);
  }

  private void exit(@Nullable Expr value) {
    boolean hasResult = method.function().result() != Basic.VOID;
    if (value != null) {
      method.expression(value);
      if (!hasResult) {
        out.drop(JvmTypes.of(value.type()));
      } else if (method.jumps.returnsAtOnce()) {
        returnValue();
        return;
      } else {
        method.variables.store(method.variables.of(MethodVariables.result(method.function())));
      }
    }
    method.jumps.jump(CompiledLoop.Exit.RETURN);
  }

  /** Returns from the method of a function, with the result that is on the stack if it has one. */
  void returnValue() {
    Class<?> type = JvmTypes.of(method.function().result());
    if (method.function().isCut()) {
      out.box(type);
      out.code.areturn();
    } else {
      out.code.return_(JvmTypes.kind(type));
    }
  }

  private void run(Stmt.Run run) {
    Expr until =
        run.until() == null
            ? new Expr.Constant(Double.POSITIVE_INFINITY, Basic.FLOAT)
            : run.until();
    method.push(method::context, List.of(until));
    method.site(run.span());
    out.callStatic(Scheduling.class, "run", void.class, TaskContext.class, double.class);
  }

  private void stop() {
    if (!method.routes().form().isTree()) {
      method.context("stop", void.class);
    }
  }

  private void timed(Stmt statement) {
    if (method.isSpeculative()) {
      method.statement(statement);
      return;
    }
    method.context();
    out.callStatic(RunStatements.class, "startClock", boolean.class, TaskContext.class);
    Runnable started = method.keep(boolean.class);
    method.jumps.withCleanup(
        statement,
        () -> {
          Label end = out.code.newLabel();
          started.run();
          out.code.ifeq(end);
          method.context();
          out.callStatic(RunStatements.class, "stopClock", void.class, TaskContext.class);
          out.code.labelBinding(end);
        });
  }

  private void attempt(Stmt.Try attempt) {
    Label caught = out.code.newLabel();
    Label handler = out.code.newLabel();
    Label end = out.code.newLabel();
    method.branch(attempt.skipsBody(), true, handler);
    method.jumps.inTry(caught, attempt.body());
    out.code.goto_(end).labelBinding(caught);
    method.context("stepper", ProcessStepper.class);
    out.callVirtual(ProcessStepper.class, "reason", String.class);
    method.variables.store(method.variables.of(attempt.reason()));
    out.code.labelBinding(handler);
    method.statement(attempt.handler());
    out.code.labelBinding(end);
  }
}
