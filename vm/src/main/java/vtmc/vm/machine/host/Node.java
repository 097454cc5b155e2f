package vtmc.vm.machine.host;

import java.util.ArrayList;
import java.util.List;
import vtmc.vm.kernel.Attempt;
import vtmc.vm.kernel.Counts;
import vtmc.vm.kernel.Meter;
import vtmc.vm.kernel.Task;
import vtmc.vm.kernel.Worker;
import vtmc.vm.machine.Agenda;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.Parameter;

/** One processor of a host. It runs an event's code at its first cycle, and sends at its last. */
final class Node {
  final Meter meter = new Meter();
  final LocalMemory memory;

  private final Host host;
  private final Hardware hardware;
  private final Accounts accounts;
  private final Worker worker;

  /** What it has sent to other processors, and may yet have to cancel. */
  private final List<Task> sent = new ArrayList<>();

  private boolean idle = true;
  private long mailDue = Agenda.NEVER;

  /** Cycles of messages that it has still to spend. */
  private long owed;

  /** When it will have sent its latest null messages. */
  private long promisingUntil;

  private long rollbacksCharged;
  private long cancellationsCharged;

  Node(Host host, Worker worker) {
    this.host = host;
    this.worker = worker;
    hardware = host.hardware;
    accounts = host.accounts;
    memory = new LocalMemory(host, meter);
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
    accounts.messages++;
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
      mailDue = Agenda.NEVER;
    }
    long cycles = repair() + accounts.charge(Chore.MESSAGES, owed);
    owed = 0;
    if (cycles == 0) {
      Attempt attempt = worker.start();
      if (attempt != null) {
        return host.now() + price(attempt);
      }
      cycles = accounts.charge(Chore.CHANNELS, host.synchronizer().whileIdle(worker.id()));
      promisingUntil = host.now() + cycles;
    }
    idle = cycles == 0;
    return idle ? mailDue : host.now() + cycles;
  }

  private void finish() {
    Attempt attempt = worker.running();
    if (attempt != null) {
      worker.finish(attempt);
    }
  }

  private long price(Attempt attempt) {
    Task task = attempt.task();
    host.noteProgress();
    attempt.plainCycles =
        meter.cycles + hardware.get(Parameter.QUEUE_CYCLES) * (1L + worker.children().size());
    meter.cycles = 0;
    meter.place = null;
    accounts.byEvent.merge(host.atlas.nameOf(task), attempt.plainCycles, Long::sum);
    Synchronizer rules = host.synchronizer();
    return accounts.charge(
            rules.isSafe(task) ? Chore.SAFE_EXECUTION : Chore.OPTIMISTIC_EXECUTION,
            attempt.plainCycles)
        + accounts.charge(Chore.STATE_SAVING, memory.takeSaving())
        + accounts.charge(Chore.CHANNELS, rules.checkCycles(host.post.stationOf(task)));
  }

  /**
   * What the rollbacks since the last time have cost. Their anti-messages are added to its debt.
   */
  private long repair() {
    Counts counts = worker.counts();
    long cycles =
        (counts.rollbacks() - rollbacksCharged) * hardware.get(Parameter.QUEUE_CYCLES)
            + (counts.cancellations() - cancellationsCharged) * hardware.get(Parameter.UNDO_CYCLES)
            + memory.takeRestoring();
    if (counts.cancellations() > cancellationsCharged) {
      forgetSent();
    }
    rollbacksCharged = counts.rollbacks();
    cancellationsCharged = counts.cancellations();
    return accounts.charge(Chore.UNDO, cycles);
  }

  /**
   * Pays for an anti-message for each that was cancelled, and drops those that no longer can be.
   */
  void forgetSent() {
    long cancelled = sent.stream().filter(Task::isCancelled).count();
    accounts.antiMessages += cancelled;
    owed += cancelled * hardware.get(Parameter.MESSAGE_CYCLES);
    sent.removeIf(task -> task.isCancelled() || task.hasSettledParent());
  }

  /** An event that runs long on a false state must not keep the host from going on. */
  void poll() {
    if (meter.cycles > hardware.get(Parameter.TASK_BUDGET)) {
      worker.awaitOldest();
    }
  }

  /** Leaves it idle at the end of a run, when whatever it was running has been undone. */
  void stop() {
    finish();
    accounts.charge(Chore.CHANNELS, Math.min(0, host.now() - promisingUntil));
    promisingUntil = 0;
    idle = true;
    mailDue = Agenda.NEVER;
    owed = 0;
  }
}
