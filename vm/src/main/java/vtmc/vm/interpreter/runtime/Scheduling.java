package vtmc.vm.interpreter.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.vm.interpreter.values.ValueException;

/**
 * What {@code schedule}, {@code start}, {@code wait} and {@code run} do, once their operands are
 * known.
 */
public final class Scheduling {
  private Scheduling() {}

  /** All of a new event but its arguments. */
  public static EventTask.Header header(
      TaskContext context, EventCode code, double at, long priority, boolean handled) {
    return new EventTask.Header(
        code, at, priority, handled ? new EventHandle(code) : null, context.nextChild(code));
  }

  /** Schedules an event, and gives its handle if it has one. */
  public static @Nullable EventHandle schedule(TaskContext context, EventTask event) {
    return (EventHandle) context.schedule(event).handle();
  }

  /** As {@link #schedule}, from arguments that are boxed and in order. */
  @TruffleBoundary(transferToInterpreterOnException = false)
  public static @Nullable EventHandle scheduleBoxed(
      TaskContext context,
      EventCode code,
      double at,
      long priority,
      boolean handled,
      @Nullable Object[] arguments,
      boolean inTree) {
    if (!inTree) {
      return schedule(
          context, EventTask.of(header(context, code, at, priority, handled), arguments));
    }
    // An event's key depends on how many came before it, so a tree makes it only at commit.
    EventHandle handle = handled ? new EventHandle(code) : null;
    context
        .tree()
        .onCommit(
            top ->
                top.schedule(
                    EventTask.of(
                        new EventTask.Header(code, at, priority, handle, top.nextChild(code)),
                        arguments)));
    return handle;
  }

  /**
   * What a started process has for its calls: null, unless it is the library's, whose errors and
   * waits are shown at the start.
   */
  public static @Nullable CallChain origin(Expr.Schedule start) {
    Function process = start.event();
    return process.span().source().library() ? new CallChain(start.span(), process, null, 0) : null;
  }

  /**
   * Starts a process from a tree. A process holds its key, which depends on how many came before
   * it.
   */
  @TruffleBoundary(transferToInterpreterOnException = false)
  public static @Nullable ProcessObject startFromTree(
      TaskContext context,
      EventCode code,
      SavedFrame arguments,
      double at,
      long priority,
      boolean handled) {
    if (handled) {
      return ProcessObject.start(context.tree().awaitTopLevel(), code, arguments, at, priority);
    }
    context.tree().onCommit(top -> ProcessObject.start(top, code, arguments, at, priority));
    return null;
  }

  /** Begins a {@code wait}, and gives {@link ProcessStepper#PAUSED}. */
  public static Object delay(TaskContext context, double written, long priority) {
    double due = context.now() + written;
    if (written >= 0 && due < Double.POSITIVE_INFINITY) {
      return context.stepper().delay(due, priority);
    }
    throw ValueException.of(complaint(written), written);
  }

  private static String complaint(double written) {
    if (written == Double.POSITIVE_INFINITY) {
      return "cannot wait for {}: to sleep until woken, call `suspend()`";
    }
    if (written < 0) {
      return "cannot wait for {}: a negative delay is in the past";
    }
    return written > 0 ? "cannot wait for {}: its end would be at inf" : "cannot wait for {}";
  }

  /** Carries out a {@code run}. */
  public static void run(TaskContext context, double until) {
    double time = until + 0.0;
    if (!context.isTopLevel()) {
      throw ValueException.of("{} cannot `run`", context.noun());
    }
    if (Double.isNaN(time)) {
      throw ValueException.of("cannot run until nan");
    }
    if (time < context.now()) {
      throw ValueException.of("cannot run until {}, which is in the past", time);
    }
    context.wakeWatchers();
    context.advanceTo(context.simulation().runs().run(time));
  }
}
