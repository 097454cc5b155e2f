package vtmc.vm.interpreter.builtins;

import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.runtime.ProcessObject;
import vtmc.vm.interpreter.runtime.ProcessStepper;
import vtmc.vm.interpreter.runtime.TaskContext;
import vtmc.vm.interpreter.values.ValueException;

/** The built-ins of processes. One that waits gives {@link ProcessStepper#PAUSED}. */
public final class ProcessOperations {
  private ProcessOperations() {}

  public static ProcessObject current(TaskContext context) {
    ProcessObject running = context.stepper().running();
    if (running == null) {
      throw ValueException.of("only a process can call this, and none is running");
    }
    return running;
  }

  public static @Nullable ProcessObject running(TaskContext context) {
    return context.stepper().running();
  }

  public static Object suspend(TaskContext context, double timeout) {
    return suspendUntil(context, deadline(context, timeout));
  }

  public static Object suspendUntil(TaskContext context, double deadline) {
    return context.stepper().suspend(deadline);
  }

  private static double deadline(TaskContext context, double timeout) {
    if (!(timeout >= 0)) {
      throw ValueException.of("a timeout must be 0 or more, not {}", timeout);
    }
    return context.now() + timeout;
  }

  public static boolean isAlive(TaskContext context, ProcessObject process) {
    return process.isAlive(context);
  }

  public static boolean sleeps(TaskContext context, ProcessObject process) {
    return process.isSuspended(context);
  }

  public static boolean resume(TaskContext context, ProcessObject process) {
    return process.resume(context);
  }

  public static void interrupt(TaskContext context, ProcessObject process, String reason) {
    if (process == context.stepper().running()) {
      throw ValueException.of("a process cannot interrupt itself");
    }
    process.interrupt(context, reason);
  }

  public static void preempt(TaskContext context, ProcessObject process) {
    interrupt(context, process, ProcessStepper.PREEMPTED);
  }

  public static Object join(TaskContext context, ProcessObject process) {
    return joinWithin(context, process, Double.POSITIVE_INFINITY);
  }

  public static Object joinWithin(TaskContext context, ProcessObject process, double timeout) {
    double deadline = deadline(context, timeout);
    ProcessStepper stepper = context.stepper();
    if (process == stepper.running()) {
      throw ValueException.of("a process cannot join itself");
    }
    return process.isAlive(context) ? stepper.join(process, deadline) : true;
  }
}
