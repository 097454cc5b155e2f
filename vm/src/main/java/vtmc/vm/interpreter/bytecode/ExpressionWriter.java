package vtmc.vm.interpreter.bytecode;

import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.OperatorInstruction;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Operator;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.values.Arithmetic;
import vtmc.vm.interpreter.values.BoundedStrings;
import vtmc.vm.interpreter.values.Range;
import vtmc.vm.interpreter.values.RuntimeChecks;
import vtmc.vm.interpreter.values.StateAccess;

/** Writes the expressions that work a value out from others, and hands the rest on. */
final class ExpressionWriter {
  private final MethodWriter method;
  private final Assembler out;

  ExpressionWriter(MethodWriter method) {
    this.method = method;
    this.out = method.out;
  }

  void write(Expr expression) {
    switch (expression) {
      case Expr.Constant e -> out.value(e.value(), JvmTypes.of(e.type()));
      case Expr.LocalVariable e -> method.variables.load(method.variables.of(e.local()));
      case Expr.Place e -> method.places.read(e);
      case Expr.Condition e -> method.conditions.value(e);
      case Expr.Binary e -> {
        method.push(e.left(), e.right());
        apply(e.operator(), JvmTypes.of(e.type()), e.span());
      }
      case Expr.Negate e -> negate(e);
      case Expr.Widen e -> {
        method.expression(e.operand());
        out.code.l2d();
      }
      case Expr.Wrap e -> {
        method.expression(e.value());
        out.box(JvmTypes.of(e.value().type()));
      }
      case Expr.Cast e -> method.expression(e.value());
      case Expr.Unwrap e -> unwrap(e);
      case Expr.If e -> choose(e);
      case Expr.Sequence e -> {
        method.statement(e.first());
        method.expression(e.result());
      }
      case Expr.RangeEnd e -> {
        method.expression(e.range());
        out.bool(e.last());
        out.callVirtual(Range.class, "end", long.class, boolean.class);
      }
      case Expr.Now _ -> method.context("now", double.class);
      case Expr.OwnStream _ -> out.code.aconst_null();
      case Expr.Text e -> method.creations.text(e);
      case Expr.Range e -> method.creations.range(e);
      case Expr.NewList e -> method.creations.list(e);
      case Expr.NewMap e -> method.creations.map(e);
      case Expr.NewRecord e -> method.creations.record(e);
      case Expr.NewEntity e -> method.creations.entity(e);
      case Expr.Schedule e -> method.tasks.schedule(e, true);
      case Expr.Call e when !e.function().isCut() -> method.calls.function(e);
      case Expr.BuiltinCall e when !e.builtin().has(Builtin.Trait.WAITS) -> method.calls.builtin(e);
      case Expr.Call _, Expr.BuiltinCall _, Expr.Wait _, Expr.Fork _, Expr.Barrier _ -> {
        method.tasks.outcome(expression);
        out.unbox(JvmTypes.of(expression.type()));
      }
    }
  }

  /** Applies an operator to the two values on the stack. */
  void apply(Operator operator, Class<?> type, Span span) {
    if (type == String.class) {
      method.access(false);
      method.site(span);
      out.callStatic(
          BoundedStrings.class,
          "concat",
          String.class,
          String.class,
          String.class,
          StateAccess.class);
      return;
    }
    boolean real = type == double.class;
    boolean bool = type == boolean.class;
    switch (operator) {
      case ADD -> arithmetic(real ? Opcode.DADD : null, "add", type, span);
      case SUBTRACT -> arithmetic(real ? Opcode.DSUB : null, "subtract", type, span);
      case MULTIPLY -> arithmetic(real ? Opcode.DMUL : null, "multiply", type, span);
      case DIVIDE -> out.code.ddiv();
      case FLOOR_DIVIDE -> arithmetic(null, "floorDivide", type, span);
      case MODULO -> arithmetic(null, "modulo", type, span);
      case BIT_AND -> out.code.with(OperatorInstruction.of(bool ? Opcode.IAND : Opcode.LAND));
      case BIT_OR -> out.code.with(OperatorInstruction.of(bool ? Opcode.IOR : Opcode.LOR));
      case BIT_XOR -> out.code.with(OperatorInstruction.of(bool ? Opcode.IXOR : Opcode.LXOR));
      case SHIFT_LEFT -> arithmetic(null, "shiftLeft", type, span);
      case SHIFT_RIGHT -> arithmetic(null, "shiftRight", type, span);
      case SHIFT_RIGHT_UNSIGNED -> arithmetic(null, "shiftRightUnsigned", type, span);
    }
  }

  /** Writes the instruction if there is one, and otherwise calls a method of {@link Arithmetic}. */
  private void arithmetic(@Nullable Opcode instruction, String name, Class<?> type, Span span) {
    if (instruction != null) {
      out.code.with(OperatorInstruction.of(instruction));
    } else {
      method.site(span);
      out.callStatic(Arithmetic.class, name, type, type, type);
    }
  }

  private void negate(Expr.Negate negation) {
    method.expression(negation.operand());
    if (negation.type() == Basic.FLOAT) {
      out.code.dneg();
    } else {
      method.site(negation.span());
      out.callStatic(Arithmetic.class, "negate", long.class, long.class);
    }
  }

  private void unwrap(Expr.Unwrap unwrap) {
    method.expression(unwrap.optional());
    out.code.dup();
    method.site(unwrap.span());
    out.callStatic(RuntimeChecks.class, "present", void.class, Object.class);
    Class<?> type = JvmTypes.of(unwrap.type());
    if (type.isPrimitive()) {
      out.unbox(type);
    }
  }

  private void choose(Expr.If choice) {
    Label otherwise = out.code.newLabel();
    Label end = out.code.newLabel();
    method.branch(choice.condition(), false, otherwise);
    method.expression(choice.then());
    out.code.goto_(end).labelBinding(otherwise);
    method.expression(choice.otherwise());
    out.code.labelBinding(end);
  }
}
