package vtmc.vm.interpreter.bytecode;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.util.List;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.vm.interpreter.runtime.Forker;
import vtmc.vm.interpreter.values.Entity;
import vtmc.vm.interpreter.values.Equality;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.text.Strings;

/** Writes expressions that give a bool, as jumps. */
final class ConditionWriter {
  private final MethodWriter method;
  private final Assembler out;
  private final CodeBuilder code;

  ConditionWriter(MethodWriter method) {
    this.method = method;
    this.out = method.out;
    this.code = out.code;
  }

  void value(Expr.Condition condition) {
    Label fails = code.newLabel();
    Label end = code.newLabel();
    test(condition, false, fails);
    code.iconst_1().goto_(end).labelBinding(fails).iconst_0().labelBinding(end);
  }

  /** As {@link MethodWriter#branch}. */
  void branch(Expr condition, boolean outcome, Label target) {
    if (condition instanceof Expr.Condition test) {
      test(test, outcome, target);
    } else if (condition instanceof Expr.Constant constant) {
      if (Boolean.valueOf(outcome).equals(constant.value())) {
        code.goto_(target);
      }
    } else if (condition instanceof Expr.Sequence sequence) {
      method.statement(sequence.first());
      method.branch(sequence.result(), outcome, target);
    } else if (condition instanceof Expr.If choice) {
      Label otherwise = code.newLabel();
      Label end = code.newLabel();
      method.branch(choice.condition(), false, otherwise);
      method.branch(choice.then(), outcome, target);
      code.goto_(end).labelBinding(otherwise);
      method.branch(choice.otherwise(), outcome, target);
      code.labelBinding(end);
    } else {
      method.expressions.write(condition);
      branchOnValue(outcome, target);
    }
  }

  void branchOnValue(boolean outcome, Label target) {
    code.branch(outcome ? Opcode.IFNE : Opcode.IFEQ, target);
  }

  private void test(Expr.Condition condition, boolean outcome, Label target) {
    switch (condition) {
      case Expr.Not e -> method.branch(e.operand(), !outcome, target);
      case Expr.And e -> both(e.left(), e.right(), false, outcome, target);
      case Expr.Or e -> both(e.left(), e.right(), true, outcome, target);
      case Expr.Compare e -> compare(e, outcome, target);
      case Expr.Equal e -> equal(e, outcome, target);
      case Expr.Splits e -> splits(e, outcome, target);
      case Expr.Is e -> {
        method.expression(e.entity());
        out.object(e.wanted());
        code.checkcast(JvmTypes.descriptor(EntityType.class));
        out.callVirtual(Entity.class, "isA", boolean.class, EntityType.class);
        branchOnValue(outcome, target);
      }
      case Expr.IsNone e -> {
        method.expression(e.optional());
        code.branch(outcome ? Opcode.IFNULL : Opcode.IFNONNULL, target);
      }
    }
  }

  /** An {@code and} or an {@code or}, which its left operand settles by being {@code decisive}. */
  private void both(Expr left, Expr right, boolean decisive, boolean outcome, Label target) {
    Label end = code.newLabel();
    method.branch(left, decisive, decisive == outcome ? target : end);
    method.branch(right, outcome, target);
    code.labelBinding(end);
  }

  private void compare(Expr.Compare comparison, boolean outcome, Label target) {
    if (!new TotalWriter(method).pushOperands(comparison)) {
      method.push(comparison.left(), comparison.right());
    }
    Expr.Relation relation = comparison.relation();
    Class<?> type = JvmTypes.of(comparison.left().type());
    if (type == long.class) {
      code.lcmp();
    } else if (type == String.class) {
      out.callStatic(Strings.class, "compare", int.class, String.class, String.class);
    } else if (relation == Expr.Relation.LESS || relation == Expr.Relation.LESS_OR_EQUAL) {
      // Each of the two instructions puts a nan on the side where the relation does not hold.
      code.dcmpg();
    } else {
      code.dcmpl();
    }
    code.branch(
        switch (relation) {
          case LESS -> outcome ? Opcode.IFLT : Opcode.IFGE;
          case LESS_OR_EQUAL -> outcome ? Opcode.IFLE : Opcode.IFGT;
          case GREATER -> outcome ? Opcode.IFGT : Opcode.IFLE;
          case GREATER_OR_EQUAL -> outcome ? Opcode.IFGE : Opcode.IFLT;
        },
        target);
  }

  private void equal(Expr.Equal equal, boolean outcome, Label target) {
    Class<?> type = JvmTypes.of(equal.left().type());
    Equality equality = new Equality(equal.left().type());
    if (!type.isPrimitive() && equality.mode() != Equality.Mode.IDENTITY) {
      Runnable receiver =
          () -> {
            out.object(equality);
            method.access(false);
          };
      method.push(receiver, List.of(equal.left(), equal.right()));
      out.callVirtual(
          Equality.class, "equal", boolean.class, StateAccess.class, Object.class, Object.class);
      branchOnValue(outcome, target);
      return;
    }
    method.push(equal.left(), equal.right());
    if (type == long.class) {
      code.lcmp();
      branchOnValue(!outcome, target);
    } else if (type == double.class) {
      code.dcmpl();
      branchOnValue(!outcome, target);
    } else if (type == boolean.class) {
      code.branch(outcome ? Opcode.IF_ICMPEQ : Opcode.IF_ICMPNE, target);
    } else {
      code.branch(outcome ? Opcode.IF_ACMPEQ : Opcode.IF_ACMPNE, target);
    }
  }

  /** The sequential engine runs its events on the code of top level, where they must not fork. */
  private void splits(Expr.Splits splits, boolean outcome, Label target) {
    Label end = code.newLabel();
    method.context("runsTrees", boolean.class);
    code.ifeq(outcome ? end : target);
    method.push(
        () -> method.tasks.treeAndNumber(splits.construct()),
        List.of(splits.first(), splits.last()));
    out.callVirtual(Forker.class, "splits", boolean.class, int.class, long.class, long.class);
    branchOnValue(outcome, target);
    code.labelBinding(end);
  }
}
