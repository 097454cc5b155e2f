package vtmc.vm.machine.host;

import vtmc.vm.kernel.Task;
import vtmc.vm.order.EventQueue;

/** A queue of events that run in order: those of one entity, or of all on one processor. */
final class InputQueue {
  final int processor;
  final EventQueue<Task> queue = new EventQueue<>(_ -> false);

  InputQueue(int processor) {
    this.processor = processor;
  }
}
