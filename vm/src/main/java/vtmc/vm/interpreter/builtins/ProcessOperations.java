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

  public static Object suspend(TaskContext context, double timeout) {
    if (!(timeout >= 0)) {
      throw ValueException.of("a timeout must be 0 or more, not {}", timeout);
    }
    return context.stepper().suspend(context.now() + timeout);
  }

  public static boolean isAlive(TaskContext context, ProcessObject process) {
    return process.isAlive(context);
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

  public static @Nullable Object join(TaskContext context, ProcessObject process) {
    ProcessStepper stepper = context.stepper();
    if (process == stepper.running()) {
      throw ValueException.of("a process cannot join itself");
    }
    return process.isAlive(context) ? stepper.join(process) : null;
  }
}
