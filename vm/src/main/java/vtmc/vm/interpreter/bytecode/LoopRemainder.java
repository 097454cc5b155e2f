package vtmc.vm.interpreter.bytecode;

import static java.util.Objects.requireNonNull;

import java.lang.constant.ClassDesc;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type.Basic;
import vtmc.vm.interpreter.runtime.AccessRoutes;
import vtmc.vm.interpreter.runtime.CallChain;
import vtmc.vm.interpreter.runtime.CompiledLoop;
import vtmc.vm.interpreter.runtime.FunctionEntry;
import vtmc.vm.interpreter.runtime.TaskContext;
import vtmc.vm.interpreter.values.SlotLayout;
import vtmc.vm.interpreter.values.ValueKind;

/**
 * The turns of a loop that are left when the interpreter hands it over, as a piece with a frame of
 * its own.
 */
final class LoopRemainder {
  private static final List<CompiledLoop.Exit> EXITS = List.of(CompiledLoop.Exit.values());

  private final HeapLayout layout = new HeapLayout(List.of());
  private final List<Local> locals;
  private final List<SlotLayout.Slot> slots = new ArrayList<>();
  private final List<SlotLayout.Slot> progressSlots = new ArrayList<>();
  private final SlotLayout.@Nullable Slot result;
  private final ClassDesc piece;

  LoopRemainder(CodeGenerator generator, AccessRoutes routes, Stmt loop) {
    Function function = routes.function();
    locals = List.copyOf(LocalsUsed.statement(loop));
    locals.forEach(local -> slots.add(slot(local)));
    result = function.result() == Basic.VOID ? null : slot(MethodVariables.result(function));
    List<ValueLocation> progress = new ArrayList<>();
    for (Class<?> type : LoopWriter.progressTypes(loop)) {
      progress.add(layout.add(type));
      progressSlots.add(
          new SlotLayout.Slot(
              type.isPrimitive() ? ValueKind.LONG : ValueKind.OBJECT, progress.getLast().index()));
    }
    piece =
        MethodSplitter.declare(
            generator,
            routes,
            layout,
            new CodeSizes(),
            loop,
            method -> method.loops.remainder(loop, progress));
  }

  private SlotLayout.Slot slot(Local local) {
    return new SlotLayout.Slot(ValueKind.of(local.type()), layout.of(local).index());
  }

  ClassDesc piece() {
    return piece;
  }

  CompiledLoop enteredBy(FunctionEntry entry) {
    return new CompiledLoop() {
      @Override
      public List<Local> locals() {
        return locals;
      }

      @Override
      public Exit finish(
          TaskContext context,
          @Nullable CallChain call,
          @Nullable Object[] values,
          Object[] progress) {
        HeapFrame frame = new HeapFrame(layout);
        fill(frame, slots, values);
        fill(frame, progressSlots, progress);
        long exit = (long) requireNonNull(entry.call(new Object[] {context, call, frame}));
        for (int i = 0; i < slots.size(); i++) {
          values[i] = frame.get(slots.get(i).kind(), slots.get(i).index());
        }
        values[slots.size()] = result == null ? null : frame.get(result.kind(), result.index());
        return EXITS.get((int) exit);
      }
    };
  }

  private static void fill(
      HeapFrame frame, List<SlotLayout.Slot> slots, @Nullable Object[] values) {
    for (int i = 0; i < slots.size(); i++) {
      if (values[i] != null) {
        frame.set(slots.get(i).kind(), slots.get(i).index(), values[i]);
      }
    }
  }
}
