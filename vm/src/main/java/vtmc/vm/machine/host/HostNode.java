package vtmc.vm.machine.host;

import java.util.ArrayList;
import java.util.List;
import vtmc.vm.kernel.CycleCounter;
import vtmc.vm.kernel.EngineCounts;
import vtmc.vm.kernel.Execution;
import vtmc.vm.kernel.Task;
import vtmc.vm.kernel.Worker;
import vtmc.vm.machine.CycleCategory;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.Parameter;
import vtmc.vm.machine.WakeUpQueue;

/** One processor of a host. It runs an event's code at its first cycle, and sends at its last. */
final class HostNode {
  final CycleCounter cycleCounter = new CycleCounter();
  final LocalMemory memory;

  private final Host host;
  private final Hardware hardware;
  private final HostCounters counters;
  private final Worker worker;

  /** What it has sent to other processors, and may yet have to cancel. */
  private final List<Task> sent = new ArrayList<>();

  private boolean idle = true;
  private long mailDue = WakeUpQueue.NEVER;

  /** Cycles of messages that it has still to spend. */
  private long owed;

  /** When it will have sent its latest null messages. */
  private long promisingUntil;

  private long rollbacksCharged;
  private long cancellationsCharged;

  HostNode(Host host, Worker worker) {
    this.host = host;
    this.worker = worker;
    hardware = host.hardware;
    counters = host.counters;
    memory = new LocalMemory(host, cycleCounter);
  }

  boolean isRunning() {
    return worker.running() != null;
  }

  void wake(long cycle) {
    if (idle) {
      host.dueBy(worker.id(), cycle);
    }
  }

  /** Is told that a message has arrived: an event, or else a null message. */
  void receive(boolean event) {
    owed += event ? hardware.get(Parameter.MESSAGE_CYCLES) : 0;
    wake(host.now());
  }

  /** Is told that one of its executions is doomed, which it will hear of at this cycle. */
  void expectRollback(long cycle) {
    mailDue = Math.min(mailDue, cycle);
    wake(mailDue);
  }

  void noteSent(Task task) {
    counters.messages++;
    owed += hardware.get(Parameter.MESSAGE_CYCLES);
    sent.add(task);
  }

  /**
   * Whether it may start more than the oldest task. The kernel cancels back what is over twice the
   * run-ahead, so a protocol that cannot roll back has to wait there.
   */
  boolean hasRoom() {
    return hardware.protocol().kind().rollsBack() || memory.held() < 2L * host.reach();
  }

  /** Takes its next step, and gives the cycle of the one after. */
  long act() {
    idle = false;
    finish();
    if (mailDue <= host.now()) {
      worker.receive();
      mailDue = WakeUpQueue.NEVER;
    }
    long cycles = repair() + counters.charge(CycleCategory.MESSAGES, owed);
    owed = 0;
    if (cycles == 0) {
      Execution execution = worker.start();
      if (execution != null) {
        return host.now() + price(execution);
      }
      cycles = counters.charge(CycleCategory.CHANNELS, host.synchronizer().whileIdle(worker.id()));
      promisingUntil = host.now() + cycles;
    }
    idle = cycles == 0;
    return idle ? mailDue : host.now() + cycles;
  }

  private void finish() {
    Execution execution = worker.running();
    if (execution != null) {
      worker.finish(execution);
    }
  }

  private long price(Execution execution) {
    Task task = execution.task();
    host.noteProgress();
    execution.plainCycles =
        cycleCounter.cycles
            + hardware.get(Parameter.QUEUE_CYCLES) * (1L + worker.children().size());
    cycleCounter.cycles = 0;
    cycleCounter.place = null;
    counters.byEvent.merge(host.topology.nameOf(task), execution.plainCycles, Long::sum);
    Synchronizer rules = host.synchronizer();
    return counters.charge(
            rules.isSafe(task) ? CycleCategory.SAFE_EXECUTION : CycleCategory.OPTIMISTIC_EXECUTION,
            execution.plainCycles)
        + counters.charge(CycleCategory.STATE_SAVING, memory.takeSaving())
        + counters.charge(
            CycleCategory.CHANNELS, rules.checkCycles(host.queues.inputQueueOf(task)));
  }

  /**
   * What the rollbacks since the last time have cost. Their anti-messages are added to its debt.
   */
  private long repair() {
    EngineCounts counts = worker.counts();
    long cycles =
        (counts.rollbacks() - rollbacksCharged) * hardware.get(Parameter.QUEUE_CYCLES)
            + (counts.cancellations() - cancellationsCharged) * hardware.get(Parameter.UNDO_CYCLES)
            + memory.takeRestoring();
    if (counts.cancellations() > cancellationsCharged) {
      forgetSent();
    }
    rollbacksCharged = counts.rollbacks();
    cancellationsCharged = counts.cancellations();
    return counters.charge(CycleCategory.UNDO, cycles);
  }

  /**
   * Pays for an anti-message for each that was cancelled, and drops those that no longer can be.
   */
  void forgetSent() {
    long cancelled = sent.stream().filter(Task::isCancelled).count();
    counters.antiMessages += cancelled;
    owed += cancelled * hardware.get(Parameter.MESSAGE_CYCLES);
    sent.removeIf(task -> task.isCancelled() || task.hasSettledParent());
  }

  /** An event that runs long on a false state must not keep the host from going on. */
  void poll() {
    if (cycleCounter.cycles > hardware.get(Parameter.TASK_BUDGET)) {
      worker.awaitOldest();
    }
  }

  /** Leaves it idle at the end of a run, when whatever it was running has been undone. */
  void stop() {
    finish();
    counters.charge(CycleCategory.CHANNELS, Math.min(0, host.now() - promisingUntil));
    promisingUntil = 0;
    idle = true;
    mailDue = WakeUpQueue.NEVER;
    owed = 0;
  }
}
