package vtmc.vm.interpreter.bytecode;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type.Basic;
import vtmc.vm.interpreter.values.ListObject;
import vtmc.vm.interpreter.values.Range;
import vtmc.vm.interpreter.values.RuntimeChecks;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.kernel.Processor;

/**
 * Writes loops. Each turn heeds an interrupt, and in speculative code counts towards the next poll.
 */
final class LoopWriter {
  private final MethodWriter method;
  private final Assembler out;
  private final CodeBuilder code;
  private final MethodVariables variables;

  LoopWriter(MethodWriter method) {
    this.method = method;
    this.out = method.out;
    this.code = out.code;
    this.variables = method.variables;
  }

  /** The types of the progress that {@link CompiledLoop#finish} is given for a loop. */
  static List<Class<?>> progressTypes(Stmt loop) {
    if (!(loop instanceof Stmt.For each)) {
      return List.of();
    }
    return each.source().type() == Basic.RANGE
        ? List.of(long.class)
        : List.of(ListObject.class, long.class, long.class);
  }

  /** Writes a loop from the beginning of a later turn. */
  void remainder(Stmt loop, List<ValueLocation> progress) {
    if (!(loop instanceof Stmt.For each)) {
      method.statement(loop);
      return;
    }
    List<ValueLocation> kept = new ArrayList<>();
    for (ValueLocation location : progress) {
      variables.load(location);
      kept.add(variables.keep(location.type()));
    }
    if (each.source().type() == Basic.RANGE) {
      overRange(each, kept.getFirst());
    } else {
      overList(each, kept.get(0), kept.get(1), kept.get(2));
    }
  }

  void write(Stmt.While loop) {
    Turns turns = new Turns();
    method.branch(loop.condition(), false, turns.end);
    turns.body(loop.body());
    turns.repeat();
  }

  void write(Stmt.Repeat loop) {
    Turns turns = new Turns();
    turns.body(loop.body());
    method.branch(loop.again(), false, turns.end);
    turns.repeat();
  }

  void write(Stmt.For loop) {
    if (loop.source().type() == Basic.RANGE) {
      Label empty = code.newLabel();
      overRange(loop, bounds(loop, empty));
      code.labelBinding(empty);
      return;
    }
    method.expression(loop.source());
    ValueLocation list = variables.keep(ListObject.class);
    variables.load(list);
    method.places.length(method.routes().headerIsDirect(loop.source()));
    code.i2l();
    ValueLocation length = variables.keep(long.class);
    code.lconst_0();
    overList(loop, list, length, variables.keep(long.class));
  }

  /**
   * Sets the variable to the first int of a range and gives where the last is, or jumps if there is
   * none.
   */
  private ValueLocation bounds(Stmt.For loop, Label empty) {
    List<Runnable> ends;
    boolean inclusive = true;
    if (loop.source() instanceof Expr.Range range) {
      ends = method.hold(List.of(range.from(), range.to()));
      inclusive = range.inclusive();
    } else {
      Runnable range = method.hold(loop.source());
      ends = List.of(() -> end(range, false), () -> end(range, true));
    }
    ends.forEach(Runnable::run);
    code.lcmp().branch(inclusive ? Opcode.IFGT : Opcode.IFGE, empty);
    ends.getLast().run();
    if (!inclusive) {
      code.lconst_1().lsub();
    }
    ValueLocation last = variables.keep(long.class);
    ends.getFirst().run();
    variables.store(variables.of(loop.variable()));
    return last;
  }

  private void end(Runnable range, boolean last) {
    range.run();
    out.bool(last);
    out.callVirtual(Range.class, "end", long.class, boolean.class);
  }

  /** The variable itself is the counter, since no code can assign it. */
  private void overRange(Stmt.For loop, ValueLocation last) {
    ValueLocation variable = variables.of(loop.variable());
    Turns turns = new Turns();
    turns.body(loop.body());
    variables.load(variable);
    variables.load(last);
    code.lcmp().ifge(turns.end);
    increment(variable);
    turns.repeat();
  }

  private void overList(
      Stmt.For loop, ValueLocation list, ValueLocation length, ValueLocation index) {
    Turns turns = new Turns();
    variables.load(index);
    variables.load(length);
    code.lcmp().ifge(turns.end);
    method.places.element(
        loop.source(),
        loop.variable().type(),
        () -> variables.load(list),
        () -> variables.load(index),
        loop.span());
    variables.store(variables.of(loop.variable()));
    turns.body(loop.body());
    variables.load(list);
    method.places.length(method.routes().headerIsDirect(loop.source()));
    variables.load(length);
    code.l2i();
    method.site(loop.span());
    out.callStatic(RuntimeChecks.class, "sameLength", void.class, int.class, int.class);
    increment(index);
    turns.repeat();
  }

  private void increment(ValueLocation counter) {
    variables.load(counter);
    code.lconst_1().ladd();
    variables.store(counter);
  }

  /** One loop, whose head is where this is made. */
  private final class Turns {
    final Label end = code.newLabel();
    private final Label head = code.newLabel();

    /**
     * The head of an outer loop that ticks. With a call in it, the inner one would lose registers.
     */
    private final Label afterTick = code.newLabel();

    /** The turns that are yet to be ticked. A count in memory would slow a tight loop by half. */
    private final @Nullable ValueLocation unticked;

    Turns() {
      if (method.isSpeculative()) {
        code.labelBinding(afterTick).iconst_0();
      }
      unticked = method.isSpeculative() ? variables.keep(int.class) : null;
      code.labelBinding(head);
    }

    void body(Stmt body) {
      if (unticked != null) {
        code.iinc(unticked.index(), 1);
      }
      method.context("heed", void.class);
      Label next = code.newLabel();
      method.jumps.inLoop(end, next, body);
      code.labelBinding(next);
    }

    void repeat() {
      if (unticked == null) {
        code.goto_(head).labelBinding(end);
        return;
      }
      code.iload(unticked.index()).loadConstant(Processor.POLL_INTERVAL).if_icmplt(head);
      tick(unticked);
      code.goto_(afterTick).labelBinding(end);
      tick(unticked);
    }

    private void tick(ValueLocation count) {
      method.context();
      code.iload(count.index()).i2l();
      out.callVirtual(StateAccess.class, "tick", void.class, long.class);
    }
  }
}
