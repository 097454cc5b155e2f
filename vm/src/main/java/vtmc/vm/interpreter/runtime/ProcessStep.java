package vtmc.vm.interpreter.runtime;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Function;
import vtmc.vm.interpreter.values.Entity;
import vtmc.vm.interpreter.values.SlotLayout;
import vtmc.vm.kernel.Task;

/** The task that runs a process up to its next wait. The process itself is its handle. */
sealed class ProcessStep extends ModelTask {
  private final long ticket;

  ProcessStep(ProcessObject process, long ticket, double time, long priority) {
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
  protected final int touch() {
    return (int) (ticket + process().keyLow());
  }

  @Override
  public Function function() {
    return process().function();
  }

  @Override
  public @Nullable Entity home() {
    return process().home();
  }

  @Override
  protected boolean repeats(Task earlier) {
    return earlier instanceof ProcessStep other
        && other.process() == process()
        && other.ticket == ticket;
  }

  /** The step that begins a process. If it repeats another, so does its process. */
  static final class First extends ProcessStep {
    private final SavedFrame arguments;

    First(ProcessObject process, SavedFrame arguments, double time, long priority) {
      super(process, ProcessPhase.FIRST, time, priority);
      this.arguments = arguments;
    }

    @Override
    protected boolean repeats(Task earlier) {
      if (!(earlier instanceof First other)
          || other.arguments.point().code() != arguments.point().code()
          || other.process().keyHigh() != process().keyHigh()
          || other.process().keyLow() != process().keyLow()) {
        return false;
      }
      SlotLayout layout = arguments.point().locals();
      boolean same = true;
      for (int i = 0; same && i < layout.words(); i++) {
        same = arguments.word(i) == other.arguments.word(i);
      }
      for (int i = 0; same && i < layout.references(); i++) {
        same = ArgumentEquality.of(arguments.reference(i), other.arguments.reference(i));
      }
      return same;
    }
  }
}
