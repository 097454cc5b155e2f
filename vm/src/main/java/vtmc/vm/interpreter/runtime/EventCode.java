package vtmc.vm.interpreter.runtime;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.Type;
import vtmc.vm.interpreter.values.SlotLayout;
import vtmc.vm.random.NameHash;

/** What all the tasks of one event or process share. */
public final class EventCode {

  private final Function function;
  private final NameHash name;
  private final int nameIndex;
  private final SlotLayout arguments;
  private final LongAdder rollbacks;

  /** The reference that holds the first entity among the arguments, or -1. */
  private final int home;

  private @Nullable FunctionEntry directEntry;
  private @Nullable FunctionEntry speculativeEntry;

  /**
   * Describes an event, which is to be linked before any task runs.
   *
   * @param nameIndex the same for all events of this name, and counted from 0
   * @param rollbacks counts the executions that conflicts on its handles or processes doom
   */
  public EventCode(Function function, int nameIndex, LongAdder rollbacks) {
    List<Type> types = function.parameters().stream().map(Local::type).toList();
    this.function = function;
    this.name = NameHash.of(keyName(function));
    this.nameIndex = nameIndex;
    this.rollbacks = rollbacks;
    this.arguments = new SlotLayout(types);
    int first = 0;
    while (first < types.size() && !(types.get(first) instanceof EntityType)) {
      first++;
    }
    this.home = first < types.size() ? arguments.slot(first).index() : -1;
  }

  /** The name from which its streams' keys come. None of the library's is also a program's. */
  public static String keyName(Function function) {
    return function.span().source().library() ? "library " + function.name() : function.name();
  }

  /**
   * Takes the code for processors without a memory if {@code direct}, or else for the others. A
   * thread may go on for a while with an earlier entry, which does the same.
   */
  public void link(boolean direct, FunctionEntry entry) {
    if (direct) {
      directEntry = entry;
    } else {
      speculativeEntry = entry;
    }
  }

  public Function function() {
    return function;
  }

  public SlotLayout arguments() {
    return arguments;
  }

  void blame() {
    rollbacks.increment();
  }

  NameHash name() {
    return name;
  }

  int nameIndex() {
    return nameIndex;
  }

  int home() {
    return home;
  }

  FunctionEntry entry(TaskContext context) {
    return requireNonNull(context.isDirect() ? directEntry : speculativeEntry);
  }
}
