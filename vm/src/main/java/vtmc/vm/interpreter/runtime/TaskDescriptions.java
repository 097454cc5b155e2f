package vtmc.vm.interpreter.runtime;

import static java.util.Objects.requireNonNull;

import java.util.StringJoiner;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Type;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.values.BoundedStrings;
import vtmc.vm.interpreter.values.Entity;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.interpreter.values.ValuePrinter;
import vtmc.vm.kernel.Task;
import vtmc.vm.text.Numbers;

/** Tells a user what tasks and processes are doing, while none runs. */
public final class TaskDescriptions {
  private TaskDescriptions() {}

  /** An event as a program would call it, or the process of a step. */
  public static String of(ModelTask task) {
    if (!(task instanceof EventTask event)) {
      return "process " + of(((ProcessStep) task).process());
    }
    Function function = task.function();
    StringJoiner arguments = new StringJoiner(", ", "(", ")");
    for (int i = function.owner() == null ? 0 : 1; i < function.parameters().size(); i++) {
      Type type = function.parameters().get(i).type();
      Object value = event.argument(event.code().arguments().slot(i));
      arguments.add(
          value instanceof String text
              ? BoundedStrings.quote(text)
              : BoundedStrings.brief(ValuePrinter.plain(StateAccess.DIRECT, type, value)));
    }
    return name(function, task.home()) + arguments;
  }

  public static String of(ProcessObject process) {
    return name(process.function(), process.home());
  }

  private static String name(Function function, @Nullable Entity home) {
    EntityType owner = function.owner();
    return owner == null
        ? function.name()
        : BoundedStrings.brief(ValuePrinter.plain(StateAccess.DIRECT, owner, home))
            + function.name().substring(owner.name().length());
  }

  /** Whether a task is such an event, or goes on with a process that is in such code. */
  public static boolean enters(ModelTask task, Predicate<Function> code) {
    if (!(task instanceof ProcessStep step)) {
      return code.test(task.function());
    }
    for (SavedFrame frame = frame(step.process()); frame != null; frame = frame.caller()) {
      if (code.test(frame.point().code().function())) {
        return true;
      }
    }
    return false;
  }

  /**
   * What a process that is alive is doing.
   *
   * @param step its pending one
   */
  public static String state(ProcessObject process, @Nullable Task step) {
    long state = process.word(Task.STATE);
    ProcessPhase phase = ProcessPhase.of(state);
    if (!phase.holdsIn(state)) {
      return "was cut short";
    }
    String time = step == null ? "" : Numbers.shortest(step.time());
    String limit = step == null ? "" : " until " + time + " at most";
    CallChain entry = libraryEntry(frame(process));
    String inside = entry == null ? "" : " in `" + entry.function().name() + "`";
    return switch (phase) {
      case DELAYED ->
          frame(process).point().number() == 0
              ? "begins at " + time
              : step == null ? "waits for ever" : "waits until " + time;
      case SUSPENDED -> (entry == null ? "is suspended" : "waits" + inside) + limit;
      case JOINING -> "waits for a process to end" + limit;
      case INTERRUPTED -> "is interrupted" + inside;
      case WOKEN, ENDED -> "is woken" + inside;
    };
  }

  /** Where in the user's code a process that is alive stands; null if it is the library's own. */
  public static @Nullable Span place(ProcessObject process) {
    return frame(process).place();
  }

  /** The user's call that has led into the library, if the frame is there. */
  private static @Nullable CallChain libraryEntry(SavedFrame frame) {
    CallChain call = frame.call();
    while (call != null && call.site().source().library()) {
      call = call.caller();
    }
    return call != null && call.function().span().source().library() ? call : null;
  }

  private static SavedFrame frame(ProcessObject process) {
    return (SavedFrame) requireNonNull(process.reference(ProcessObject.FRAME));
  }
}
