package vtmc.vm.interpreter.bytecode;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.Operands;
import vtmc.compiler.program.ParallelConstruct;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type.Basic;
import vtmc.vm.interpreter.runtime.CallChain;
import vtmc.vm.interpreter.runtime.CompiledLoop;
import vtmc.vm.interpreter.runtime.DueTime;
import vtmc.vm.interpreter.runtime.EventCode;
import vtmc.vm.interpreter.runtime.EventHandle;
import vtmc.vm.interpreter.runtime.EventTask;
import vtmc.vm.interpreter.runtime.Forker;
import vtmc.vm.interpreter.runtime.ProcessObject;
import vtmc.vm.interpreter.runtime.ProcessStepper;
import vtmc.vm.interpreter.runtime.ResumePoint;
import vtmc.vm.interpreter.runtime.SavedFrame;
import vtmc.vm.interpreter.runtime.Scheduling;
import vtmc.vm.interpreter.runtime.Symbols;
import vtmc.vm.interpreter.runtime.TaskContext;
import vtmc.vm.interpreter.values.SlotLayout;

/** Writes the code that makes tasks, and that leaves and enters the code of a process. */
final class TaskWriter {
  private final MethodWriter method;
  private final Assembler out;
  private final MethodVariables variables;
  private final Symbols symbols;

  // What a step has brought, where those are JVM locals.
  private @Nullable ValueLocation saved;
  private @Nullable ValueLocation outcome;

  TaskWriter(MethodWriter method) {
    this.method = method;
    this.out = method.out;
    this.variables = method.variables;
    this.symbols = method.generator.symbols();
  }

  /** Pushes the handle or the process, or if that is not wanted, something to be dropped. */
  void schedule(Expr.Schedule schedule, boolean handled) {
    if (schedule.type() == Basic.PROCESS) {
      start(schedule, handled);
      return;
    }
    EventCode code = symbols.event(schedule.event());
    Class<?> shape = EventTask.shape(code.arguments());
    if (method.routes().form().isTree() || shape == EventTask.Wide.class) {
      scheduleBoxed(schedule, code, handled);
      return;
    }
    List<Runnable> held = method.hold(Operands.of(schedule));
    Runnable priority = held.removeLast();
    Runnable due = due(schedule, held.removeLast());
    List<Class<?>> parameters = new ArrayList<>(List.of(EventTask.Header.class));
    int words = shape == EventTask.Bare.class ? 0 : shape == EventTask.Small.class ? 2 : 4;
    parameters.addAll(Collections.nCopies(words, long.class));
    parameters.addAll(Collections.nCopies(Math.max(words, 1), Object.class));
    method.context();
    out.construct(
        shape,
        () -> {
          header(code, due, priority, handled);
          out.callStatic(
              Scheduling.class,
              "header",
              EventTask.Header.class,
              TaskContext.class,
              EventCode.class,
              double.class,
              long.class,
              boolean.class);
          row(schedule.arguments(), held, long.class, words);
          row(schedule.arguments(), held, Object.class, Math.max(words, 1));
        },
        parameters.toArray(new Class<?>[0]));
    out.callStatic(
        Scheduling.class, "schedule", EventHandle.class, TaskContext.class, EventTask.class);
  }

  private void header(EventCode code, Runnable due, Runnable priority, boolean handled) {
    method.context();
    out.object(code);
    due.run();
    priority.run();
    out.bool(handled);
  }

  /**
   * Pushes the arguments that are words, or those that are references, and then zeros up to a
   * length.
   */
  private void row(List<Expr> arguments, List<Runnable> held, Class<?> slotType, int length) {
    int pushed = 0;
    for (int i = 0; i < arguments.size(); i++) {
      Class<?> type = JvmTypes.of(arguments.get(i).type());
      if (Assembler.slotType(type) == slotType) {
        held.get(i).run();
        out.toSlot(type);
        pushed++;
      }
    }
    for (; pushed < length; pushed++) {
      out.zero(slotType);
    }
  }

  private void scheduleBoxed(Expr.Schedule schedule, EventCode code, boolean handled) {
    ValueLocation arguments = method.creations.boxed(schedule.arguments());
    List<Runnable> held = method.hold(List.of(schedule.time(), schedule.priority()));
    header(code, due(schedule, held.getFirst()), held.getLast(), handled);
    variables.load(arguments);
    out.bool(method.routes().form().isTree());
    out.callStatic(
        Scheduling.class,
        "scheduleBoxed",
        EventHandle.class,
        TaskContext.class,
        EventCode.class,
        double.class,
        long.class,
        boolean.class,
        Object[].class,
        boolean.class);
  }

  private Runnable due(Expr.Schedule schedule, Runnable written) {
    out.object(DueTime.of(schedule));
    written.run();
    method.context("now", double.class);
    method.site(schedule.span());
    out.callVirtual(DueTime.class, "from", double.class, double.class, double.class);
    return method.keep(double.class);
  }

  private void start(Expr.Schedule start, boolean handled) {
    ResumePoint beginning = symbols.beginning(start.event());
    ValueLocation frame =
        newFrame(beginning, () -> out.object(Scheduling.origin(start)), start.arguments());
    List<Runnable> held = method.hold(List.of(start.time(), start.priority()));
    Runnable due = due(start, held.getFirst());
    method.context();
    out.object(beginning.code());
    variables.load(frame);
    due.run();
    held.getLast().run();
    if (method.routes().form().isTree()) {
      out.bool(handled);
      out.callStatic(
          Scheduling.class,
          "startFromTree",
          ProcessObject.class,
          TaskContext.class,
          EventCode.class,
          SavedFrame.class,
          double.class,
          long.class,
          boolean.class);
    } else {
      out.callStatic(
          ProcessObject.class,
          "start",
          ProcessObject.class,
          TaskContext.class,
          EventCode.class,
          SavedFrame.class,
          double.class,
          long.class);
    }
  }

  private ValueLocation newFrame(ResumePoint point, Runnable calls, List<Expr> values) {
    DirectSlots rows = DirectSlots.ofFrame(point.locals());
    out.construct(
        rows.owner(),
        () -> {
          out.object(point);
          calls.run();
        },
        ResumePoint.class,
        CallChain.class);
    return method.creations.fill(rows.owner(), rows, point.locals(), values);
  }

  /** Pushes, as an object, what a wait or a call that may wait has come to. */
  void outcome(Expr cause) {
    switch (cause) {
      case Expr.Call call -> method.calls.function(call);
      case Expr.BuiltinCall call -> method.calls.builtin(call);
      case Expr.Wait wait -> {
        method.push(method::context, List.of(wait.delay(), wait.priority()));
        method.site(wait.span());
        out.callStatic(
            Scheduling.class, "delay", Object.class, TaskContext.class, double.class, long.class);
      }
      case Expr.Fork fork -> {
        ValueLocation arguments = method.creations.boxed(fork.arguments());
        treeAndNumber(fork.construct());
        variables.load(arguments);
        method.calls();
        out.callVirtual(
            Forker.class, "fork", Object.class, int.class, Object[].class, CallChain.class);
      }
      case Expr.Barrier _ when method.routes().form().isTree() ->
          out.getStatic(ProcessStepper.class, "PAUSED", Object.class);
      // Code that runs in order has nothing to wait for at a barrier.
      case Expr.Barrier _ -> out.code.aconst_null();
      case Expr.Pure _,
          Expr.Place _,
          Expr.Creation _,
          Expr.Now _,
          Expr.OwnStream _,
          Expr.Splits _,
          Expr.Equal _,
          Expr.Text _,
          Expr.Sequence _,
          Expr.Schedule _ ->
          throw new IllegalArgumentException(cause + " cannot wait");
    }
  }

  void treeAndNumber(ParallelConstruct construct) {
    method.context("tree", Forker.class);
    out.code.loadConstant(symbols.number(construct));
  }

  /**
   * At the beginning of a function that can wait: takes what a step has brought, if this is one.
   */
  void enter(ValueLocation frame, ValueLocation given, boolean whole) {
    if (whole) {
      saved = frame;
      outcome = given;
    } else {
      variables.load(frame);
      variables.store(variables.layout().saved);
      variables.load(given);
      variables.store(variables.layout().outcome);
    }
    variables.load(frame);
    out.callStatic(SavedFrame.class, "pauseOf", int.class, SavedFrame.class);
    out.code.i2l();
    variables.store(variables.of(Local.ENTRY));
  }

  /** Begins a wait or a call that may wait, or else goes on after it in a later step. */
  void pause(Stmt.Pause pause) {
    CodeBuilder code = out.code;
    ResumePoint point = symbols.point(method.function(), pause);
    Label resumed = code.newLabel();
    Label done = code.newLabel();
    variables.load(variables.of(Local.ENTRY));
    code.l2i().ifne(resumed);
    outcome(pause.cause());
    ValueLocation result = variables.keep(Object.class);
    unlessIs(result, "PAUSED", done);
    ValueLocation frame =
        newFrame(
            point,
            method::calls,
            pause.live().stream().<Expr>map(Expr.LocalVariable::new).toList());
    method.context("stepper", ProcessStepper.class);
    variables.load(frame);
    out.callVirtual(ProcessStepper.class, "save", void.class, SavedFrame.class);
    method.jumps.jump(CompiledLoop.Exit.PAUSE);

    code.labelBinding(resumed);
    restore(point, pause.live());
    code.lconst_0();
    variables.store(variables.of(Local.ENTRY));
    variables.load(outcome == null ? variables.layout().outcome : outcome);
    variables.store(result);
    // An interrupt comes only as a step begins, so no call that is under way can give one.
    unlessIs(result, "INTERRUPTED", done);
    method.jumps.jump(CompiledLoop.Exit.INTERRUPT);

    code.labelBinding(done);
    if (pause.result() != null) {
      variables.load(result);
      out.unbox(JvmTypes.of(pause.result().type()));
      variables.store(variables.of(pause.result()));
    }
  }

  private void unlessIs(ValueLocation value, String marker, Label target) {
    variables.load(value);
    out.getStatic(ProcessStepper.class, marker, Object.class);
    out.code.if_acmpne(target);
  }

  private void restore(ResumePoint point, List<Local> live) {
    if (live.isEmpty()) {
      return;
    }
    DirectSlots rows = DirectSlots.ofFrame(point.locals());
    variables.load(saved == null ? variables.layout().saved : saved);
    out.cast(rows.owner());
    ValueLocation frame = method.shared(rows.owner());
    List<MethodSplitter.Step> steps = new ArrayList<>();
    for (Local local : live) {
      SlotLayout.Slot slot = point.locals().slot(steps.size());
      steps.add(
          new MethodSplitter.Step(
              CodeSizes.PER_VALUE,
              writer -> {
                writer.variables.load(frame);
                rows.load(writer.out, slot, JvmTypes.of(local.type()));
                writer.variables.store(writer.variables.of(local));
              }));
    }
    method.pieces.series(steps, false);
  }
}
