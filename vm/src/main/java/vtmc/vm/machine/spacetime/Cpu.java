package vtmc.vm.machine.spacetime;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.CycleCounter;
import vtmc.vm.kernel.EngineCounts;
import vtmc.vm.kernel.Execution;
import vtmc.vm.kernel.Task;
import vtmc.vm.kernel.Worker;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.MachineCounters;
import vtmc.vm.machine.Parameter;
import vtmc.vm.memory.Abort;

/**
 * One processor. It takes a task and runs its code, plays the resulting {@link AccessTrace} against
 * the network and the modules an access at a time, and then schedules the task's children.
 */
final class Cpu {
  private enum State {
    /** It has found no task that it may run. */
    IDLE,
    /** It is due to look for one. */
    FETCHING,
    PLAYING,
    /** It plays what the oldest task has done so far, whose code is waiting on the stack. */
    CATCHING_UP
  }

  private final Machine machine;
  private final Hardware hardware;
  private final MachineCounters counters;
  private final Worker worker;
  private final int id;
  private final long hitCycles;
  private final long logCycles;
  private final long queueCycles;

  /** What a use of a queue adds to the baseline. Plain sequential code makes no tasks. */
  private final long plainQueueCycles;

  private final AccessTrace trace = new AccessTrace();
  private final MemoryPort port;
  private State state = State.IDLE;
  private boolean suspended;

  /** The worker's execution and the trace's next step, kept here to spare the host cache misses. */
  private @Nullable Execution playing;

  private AccessTrace.@Nullable Step next;

  /** The places among the execution's children, new or inherited. */
  private int places;

  /** How many of the running task's children it has paid for. */
  private int scheduled;

  /** When it became idle or was suspended. */
  private long waitingSince;

  /** Until when it, or its coprocessor, is busy with rollbacks. */
  private long repairingUntil;

  private long stalledUntil;

  /** When its last access is done with, even if the task that sent it has been aborted. */
  private long servedAt;

  /** Cycles of copying that a suspended write has done already. */
  private long copyingOwed;

  private long rollbacksCharged;
  private long undoingsCharged;
  private long writesCharged;

  Cpu(Machine machine, Worker worker) {
    this.machine = machine;
    this.worker = worker;
    hardware = machine.hardware;
    counters = machine.counters;
    id = worker.id();
    hitCycles = hardware.get(Parameter.HIT_CYCLES);
    logCycles = hardware.logCycles();
    queueCycles = hardware.get(Parameter.QUEUE_CYCLES);
    plainQueueCycles = machine.runsTrees ? 0 : queueCycles;
    port = new MemoryPort(hardware, machine.modules, counters, trace, this::catchUp);
  }

  MemoryPort port() {
    return port;
  }

  CycleCounter cycleCounter() {
    return trace.cycleCounter;
  }

  boolean isIdle() {
    return state == State.IDLE;
  }

  boolean isSuspended() {
    return suspended;
  }

  @Nullable Execution running() {
    return worker.running();
  }

  /** Whether a task that is earlier than its own waits in its queue. */
  boolean holdsUpEarlierTask() {
    Task waiting = worker.next();
    return waiting != null && waiting.isBefore(requireNonNull(running()).task());
  }

  /** Takes its next step, which is due now. */
  void act() {
    switch (state) {
      case IDLE -> throw new IllegalStateException("an idle processor was due");
      case FETCHING -> fetch();
      case PLAYING, CATCHING_UP -> play();
    }
  }

  /** Has an idle processor look for a task, or a suspended one try its write again. */
  void wake() {
    if (state == State.IDLE) {
      state = State.FETCHING;
      counters.idleCycles += resume(false);
    } else if (suspended) {
      suspended = false;
      counters.suspendedCycles += resume(true);
    }
  }

  /** Begins a run or a tree. The cycles since the last were another engine's. */
  void switchOn() {
    waitingSince = machine.now();
  }

  /** Keeps it from its work, if it has any, for so many cycles. */
  void stall(long cycles) {
    stalledUntil = Math.max(stalledUntil, machine.now()) + cycles;
    if (!suspended && state != State.IDLE) {
      machine.delay(id, cycles);
    }
  }

  private long resume(boolean wasSuspended) {
    long cycle =
        Math.max(
            Math.max(machine.now(), stalledUntil), machine.chargesVictims ? repairingUntil : 0);
    machine.started(id, cycle);
    long waited = machine.now() - waitingSince;
    if (counters.usage != null) {
      counters.usage.waited(id, waited, wasSuspended);
    }
    return waited;
  }

  private void halt() {
    waitingSince = machine.now();
    machine.halted(id);
  }

  private void fetch() {
    trace.cycleCounter.cycles = 0;
    trace.clear(machine.nextStamp());
    scheduled = 0;
    copyingOwed = 0;
    state = State.PLAYING;
    Execution execution = worker.start();
    if (execution == null) {
      state = State.IDLE;
      halt();
      machine.foundNothing(this);
      return;
    }
    playing = execution;
    places = Math.max(worker.children().size(), execution.inherited());
    execution.plainCycles += plainQueueCycles + trace.cycleCounter.cycles;
    long cycle = machine.useQueue(id, id) + queueCycles;
    Task following = worker.next();
    if (!machine.runsTrees && following != null && following.time() == execution.time()) {
      cycle += hardware.get(Parameter.TIE_CYCLES);
    }
    if (execution.isLive()) {
      playFrom(cycle);
    } else {
      // It has found that it must be the oldest. The work that led there is lost all the same.
      abort(cycle + execution.plainCycles - plainQueueCycles);
    }
    machine.offerWork();
  }

  /** Holds the running task's code to its budget, and keeps the machine going beside a long one. */
  void poll() {
    if (trace.cycleCounter.cycles > hardware.get(Parameter.TASK_BUDGET)) {
      catchUp();
    }
  }

  /**
   * Runs the machine until the trace is empty, from inside the running task. Only the oldest task
   * may, so this never nests; any other is aborted, and waits until it is the oldest.
   */
  private void catchUp() {
    worker.awaitOldest();
    state = State.CATCHING_UP;
    playing = running();
    playFrom(machine.now());
    machine.runWhile(() -> state == State.CATCHING_UP);
    state = State.PLAYING;
    trace.clear(machine.nextStamp());
    if (!requireNonNull(running()).isLive()) {
      throw new Abort();
    }
  }

  private void play() {
    Execution execution = requireNonNull(playing);
    AccessTrace.Step step = next;
    if (state == State.CATCHING_UP && (step == null || !execution.isLive())) {
      state = State.PLAYING;
    } else if (!execution.isLive()) {
      abort(machine.now());
    } else if (step == null) {
      scheduleChild(execution);
    } else if (step.writes) {
      write(step, execution);
    } else {
      advance(send(step.segment.module, step.service));
    }
  }

  /** A write is buffered, so the processor waits only for state that it has to save. */
  private void write(AccessTrace.Step step, Execution execution) {
    MemoryModules modules = machine.modules;
    MemoryModule module = step.segment.module;
    long service = -modules.serviceCycles();
    long copying = -modules.copyCycles();
    boolean done = module.write(step.segment, step.address, step.bits, step.pointer, execution);
    service += modules.serviceCycles();
    copying += modules.copyCycles();
    if (done) {
      send(module, service);
      advance(machine.now() + hitCycles + logCycles + copyingOwed + copying);
      copyingOwed = 0;
    } else {
      // The request waits at the module, and trying it again is free: many that did load the
      // network and the module in each period could keep the oldest task waiting for ever.
      copyingOwed += copying;
      counters.suspensions++;
      suspended = true;
      halt();
    }
  }

  private void advance(long cycle) {
    trace.advance();
    playFrom(cycle);
  }

  /** Is due again after the work before its next step. It has one access under way at a time. */
  private void playFrom(long cycle) {
    long ready = cycle + trace.workAhead();
    next = trace.next();
    machine.due(id, next == null ? ready : Math.max(ready, servedAt));
  }

  /** Sends an access, and gives the cycle at which its reply is back. */
  private long send(MemoryModule module, long service) {
    long reply = machine.access(id, module, service);
    servedAt = module.freeAt;
    return reply;
  }

  /**
   * Sees to one place among the children, or finishes. They are all there to be run only at the
   * end. An inherited child takes as long to keep as to cancel, and a new one goes into its queue.
   */
  private void scheduleChild(Execution execution) {
    List<Task> children = worker.children();
    if (scheduled < places) {
      int index = scheduled++;
      long cycle = machine.now();
      if (index < children.size()) {
        execution.plainCycles += plainQueueCycles;
        if (!execution.hasInherited(index, children.get(index))) {
          cycle = machine.useQueue(id, worker.destination(children.get(index))) + queueCycles;
        }
      }
      long undoing = index < execution.inherited() ? hardware.get(Parameter.UNDO_CYCLES) : 0;
      counters.rollbackCycles += undoing;
      machine.due(id, cycle + undoing);
    } else {
      for (int i = 0; i < execution.inherited(); i++) {
        undoingsCharged +=
            i < children.size() && execution.hasInherited(i, children.get(i)) ? 0 : 1;
      }
      worker.finish(execution);
      worker.send();
      fetch();
    }
  }

  private void abort(long until) {
    worker.finish(requireNonNull(running()));
    state = State.FETCHING;
    machine.due(id, until);
  }

  /** The first cycle at which mail can be seen to. */
  long readyForMail() {
    return machine.chargesVictims ? 0 : repairingUntil;
  }

  /**
   * Takes in mail, and pays for every rollback since the last time: the victim by being interrupted
   * for that long, or else its coprocessor.
   */
  void receive() {
    worker.receive();
    EngineCounts counts = worker.counts();
    long undoings = counts.cancellations() + port.retractions();
    long cost =
        (counts.rollbacks() - rollbacksCharged) * queueCycles
            + (undoings - undoingsCharged) * hardware.get(Parameter.UNDO_CYCLES)
            + (port.retractedWrites() - writesCharged) * logCycles;
    writesCharged = port.retractedWrites();
    rollbacksCharged = counts.rollbacks();
    undoingsCharged = undoings;
    Execution execution = running();
    boolean aborted = execution != null && !execution.isLive() && state != State.CATCHING_UP;
    if (aborted || (cost > 0 && machine.chargesVictims)) {
      cost += hardware.get(Parameter.INTERRUPT_CYCLES);
    }
    repairingUntil = Math.max(repairingUntil, machine.now()) + cost;
    counters.rollbackCycles += cost;
    if (aborted) {
      wake();
      abort(
          machine.chargesVictims
              ? repairingUntil
              : machine.now() + hardware.get(Parameter.INTERRUPT_CYCLES));
    } else if (machine.chargesVictims && !suspended && state != State.IDLE) {
      machine.delay(id, cost);
    }
  }

  /** Leaves it idle at the end of a run, when whatever it was running has been undone. */
  void stop() {
    wake();
    Execution execution = running();
    if (execution != null) {
      worker.finish(execution);
    }
    state = State.IDLE;
    halt();
  }
}
