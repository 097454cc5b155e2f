package vtmc.vm.interpreter.runtime;

import vtmc.compiler.program.Function;
import vtmc.vm.kernel.Task;
import vtmc.vm.memory.FixedObject;

/** The program's {@code Event}: one word, which is its task's {@link Task#STATE}. */
public final class EventHandle extends FixedObject {
  private final EventCode code;

  public EventHandle(EventCode code) {
    super(1, 0);
    this.code = code;
  }

  public Function function() {
    return code.function();
  }

  @Override
  public void blame() {
    code.blame();
  }
}
