package vtmc.vm.kernel;

import java.util.function.Consumer;
import vtmc.vm.memory.SlotObject;

/** A task whose code a test writes out. */
final class Step extends Task {
  private final double affinity;
  private final Consumer<Processor> code;

  Step(double time, double affinity, SlotObject handle, Consumer<Processor> code) {
    super(time, 0, handle);
    this.affinity = affinity;
    this.code = code;
  }

  static TaskRunner runner(Processor processor) {
    return task -> ((Step) task).code.accept(processor);
  }

  @Override
  protected double affinity() {
    return affinity;
  }
}
