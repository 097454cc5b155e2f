package vtmc.vm.interpreter.bytecode;

import java.lang.constant.ConstantDescs;
import java.util.List;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Format;
import vtmc.compiler.program.Operands;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.runtime.TaskContext;
import vtmc.vm.interpreter.runtime.VariableStorage;
import vtmc.vm.interpreter.values.BoundedStrings;
import vtmc.vm.interpreter.values.CollectionLayout;
import vtmc.vm.interpreter.values.CollectionObject;
import vtmc.vm.interpreter.values.Entity;
import vtmc.vm.interpreter.values.ListObject;
import vtmc.vm.interpreter.values.MapObject;
import vtmc.vm.interpreter.values.Population;
import vtmc.vm.interpreter.values.Range;
import vtmc.vm.interpreter.values.RecordValue;
import vtmc.vm.interpreter.values.SlotLayout;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.interpreter.values.ValueKind;
import vtmc.vm.interpreter.values.ValuePrinter;

/**
 * Writes the expressions that make a new value. No other task can reach it yet, so it is filled
 * directly.
 */
final class CreationWriter {
  private final MethodWriter method;
  private final Assembler out;
  private final VariableStorage storage;

  CreationWriter(MethodWriter method) {
    this.method = method;
    this.out = method.out;
    this.storage = method.generator.symbols().storage();
  }

  void range(Expr.Range range) {
    List<Runnable> ends = method.hold(List.of(range.from(), range.to()));
    out.construct(
        Range.class,
        () -> {
          ends.forEach(Runnable::run);
          out.bool(range.inclusive());
        },
        long.class,
        long.class,
        boolean.class);
  }

  void list(Expr.NewList list) {
    Class<?> type = JvmTypes.of(list.type().element());
    count(list.elements().size());
    out.object(ValueKind.of(list.type().element()));
    out.code.loadConstant(list.elements().size());
    out.callStatic(ListObject.class, "ofLength", ListObject.class, ValueKind.class, int.class);
    method.variables.load(
        method.fill(
            ListObject.class,
            list.elements(),
            (writer, index, value) -> {
              writer.out.code.loadConstant(index).i2l();
              value.run();
              PlaceWriter.setPlainElement(writer.out, type);
            }));
    plan(list);
  }

  void map(Expr.NewMap map) {
    count(0);
    out.construct(MapObject.class, () -> {});
    plan(map);
  }

  void record(Expr.NewRecord record) {
    SlotLayout layout = storage.layout(record.type());
    count(layout.size());
    out.construct(RecordValue.class, () -> out.object(layout), SlotLayout.class);
    method.variables.load(fill(RecordValue.class, DirectSlots.FIXED, layout, record.fields()));
  }

  /** Takes a new object from the stack, stores these values in it, and gives where it then is. */
  ValueLocation fill(Class<?> type, DirectSlots rows, SlotLayout layout, List<Expr> values) {
    return method.fill(
        type,
        values,
        (writer, index, value) ->
            rows.store(
                writer.out, layout.slot(index), JvmTypes.of(values.get(index).type()), value));
  }

  void entity(Expr.NewEntity entity) {
    count(entity.type().fields().size());
    method.context();
    out.object(storage.population(entity.type()));
    out.callVirtual(TaskContext.class, "newEntity", Entity.class, Population.class);
  }

  void text(Expr.Text text) {
    List<Expr.Part> parts = text.parts();
    if (parts.size() == 1) {
      method.expression(parts.getFirst().value());
      format(method, parts.getFirst(), text.span());
      return;
    }
    out.code.loadConstant(parts.size()).anewarray(ConstantDescs.CD_String);
    ValueLocation texts =
        method.fill(
            String[].class,
            Operands.of(text),
            (writer, index, value) -> {
              writer.out.code.loadConstant(index);
              value.run();
              format(writer, parts.get(index), text.span());
              writer.out.code.aastore();
            });
    method.access(false);
    method.variables.load(texts);
    method.site(text.span());
    out.callStatic(BoundedStrings.class, "join", String.class, StateAccess.class, String[].class);
  }

  /** Replaces the value on the stack with its text. */
  private static void format(MethodWriter method, Expr.Part part, Span span) {
    Type type = part.value().type();
    if (type == Basic.STRING && part.format().width() == 0) {
      return;
    }
    Assembler out = method.out;
    out.box(JvmTypes.of(type));
    method.access(false);
    out.code.swap();
    out.object(type);
    out.code.swap();
    out.object(part.format());
    method.site(span);
    out.callStatic(
        ValuePrinter.class,
        "format",
        String.class,
        StateAccess.class,
        Type.class,
        Object.class,
        Format.class);
  }

  /** Evaluates any number of values into a new array, boxed, and gives where that is. */
  ValueLocation boxed(List<Expr> values) {
    out.code.loadConstant(values.size()).anewarray(ConstantDescs.CD_Object);
    return method.fill(
        Object[].class,
        values,
        (writer, index, value) -> {
          writer.out.code.loadConstant(index);
          value.run();
          writer.out.box(JvmTypes.of(values.get(index).type()));
          writer.out.code.aastore();
        });
  }

  /** Gives the collection on the stack its plan, if this expression has made it. It stays there. */
  void plan(Expr expression) {
    CollectionLayout plan = storage.plan(expression);
    if (plan != null) {
      out.code.dup();
      method.context();
      out.code.swap();
      out.object(plan);
      out.callVirtual(
          TaskContext.class, "plan", void.class, CollectionObject.class, CollectionLayout.class);
    }
  }

  /** Counts what a creation allocates, where it is speculative. */
  private void count(int slots) {
    if (method.isSpeculative()) {
      method.context();
      out.code.loadConstant((long) StateAccess.OBJECT_OVERHEAD + slots);
      out.callVirtual(StateAccess.class, "beforeAllocating", void.class, long.class);
    }
  }
}
