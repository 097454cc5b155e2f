package vtmc.vm.interpreter.builtins;

import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.runtime.Context;
import vtmc.vm.interpreter.runtime.ProcessObject;
import vtmc.vm.interpreter.runtime.Stepper;
import vtmc.vm.interpreter.values.Refusal;

/** The built-ins of processes. One that waits gives {@link Stepper#PAUSED}. */
public final class ProcessOperations {
  private ProcessOperations() {}

  public static ProcessObject current(Context context) {
    ProcessObject running = context.stepper().running();
    if (running == null) {
      throw Refusal.of("only a process can call this, and none is running");
    }
    return running;
  }

  public static Object suspend(Context context, double timeout) {
    if (!(timeout >= 0)) {
      throw Refusal.of("a timeout must be 0 or more, not {}", timeout);
    }
    return context.stepper().suspend(context.now() + timeout);
  }

  public static boolean isAlive(Context context, ProcessObject process) {
    return process.isAlive(context);
  }

  public static boolean resume(Context context, ProcessObject process) {
    return process.resume(context);
  }

  public static void interrupt(Context context, ProcessObject process, String reason) {
    if (process == context.stepper().running()) {
      throw Refusal.of("a process cannot interrupt itself");
    }
    process.interrupt(context, reason);
  }

  public static @Nullable Object join(Context context, ProcessObject process) {
    Stepper stepper = context.stepper();
    if (process == stepper.running()) {
      throw Refusal.of("a process cannot join itself");
    }
    return process.isAlive(context) ? stepper.join(process) : null;
  }
}
