package vtmc.vm.interpreter.runtime;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Function;
import vtmc.vm.interpreter.values.Entity;

/** The task that runs a process up to its next wait. The process itself is its handle. */
final class Step extends ModelTask {
  private final long ticket;

  Step(ProcessObject process, long ticket, double time, long priority) {
    super(time, priority, process);
    this.ticket = ticket;
  }

  ProcessObject process() {
    return (ProcessObject) requireNonNull(handle());
  }

  @Override
  public long ticket() {
    return ticket;
  }

  @Override
  public Function function() {
    return process().function();
  }

  @Override
  @Nullable Entity home() {
    return process().home();
  }
}
