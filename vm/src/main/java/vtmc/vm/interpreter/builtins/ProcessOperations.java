package vtmc.vm.interpreter.builtins;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Builtin;
import vtmc.vm.interpreter.runtime.Context;
import vtmc.vm.interpreter.runtime.ProcessObject;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.runtime.Stepper;

/** The built-ins of processes. One that waits gives {@link Stepper#PAUSED}. */
final class ProcessOperations {
  private final Site site;

  ProcessOperations(Site site) {
    this.site = site;
  }

  Operation of(Builtin builtin) {
    return switch (builtin) {
      case CURRENT -> (frame, _) -> current(frame);
      case SUSPEND -> (frame, a) -> suspend(frame, a.real(0));
      case PROCESS_ALIVE -> (frame, a) -> process(a).isAlive(site.access(frame));
      case PROCESS_RESUME -> (frame, a) -> process(a).resume(Site.context(frame));
      case PROCESS_INTERRUPT -> (frame, a) -> interrupt(frame, process(a), a.text(1));
      case PROCESS_JOIN -> (frame, a) -> join(frame, process(a));
      default -> throw new IllegalArgumentException(builtin.declared());
    };
  }

  private static ProcessObject process(Arguments arguments) {
    return arguments.get(0, ProcessObject.class);
  }

  private ProcessObject current(VirtualFrame frame) {
    ProcessObject running = Site.context(frame).stepper().running();
    if (running == null) {
      throw site.fault(frame, "only a process can call this, and none is running");
    }
    return running;
  }

  private Object suspend(VirtualFrame frame, double timeout) {
    if (timeout < 0 || Double.isNaN(timeout)) {
      throw site.fault(frame, "a timeout must be 0 or more, not {}", timeout);
    }
    Context context = Site.context(frame);
    return context.stepper().suspend(context.now() + timeout);
  }

  private @Nullable Object interrupt(VirtualFrame frame, ProcessObject process, String reason) {
    Context context = Site.context(frame);
    if (process == context.stepper().running()) {
      throw site.fault(frame, "a process cannot interrupt itself");
    }
    process.interrupt(context, reason);
    return null;
  }

  private @Nullable Object join(VirtualFrame frame, ProcessObject process) {
    Stepper stepper = Site.context(frame).stepper();
    if (process == stepper.running()) {
      throw site.fault(frame, "a process cannot join itself");
    }
    return process.isAlive(site.access(frame)) ? stepper.join(process) : null;
  }
}
