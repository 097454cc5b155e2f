package vtmc.vm.machine.spacetime;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.CycleCounter;
import vtmc.vm.kernel.EngineCounts;
import vtmc.vm.kernel.Execution;
import vtmc.vm.kernel.Rounds;
import vtmc.vm.kernel.Scheduler;
import vtmc.vm.kernel.Worker;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.MachineCounters;
import vtmc.vm.machine.MachineUsage;
import vtmc.vm.machine.Measurements;
import vtmc.vm.machine.Parameter;
import vtmc.vm.machine.WakeUpQueue;
import vtmc.vm.memory.VersionedMemory;

/**
 * The clock of a machine, and the scheduler of the one engine that runs on it. Each processor, each
 * processor's mail and the computation of GVT act when their cycle comes. GVT and fossil collection
 * are done by hardware of their own, and hold no processor up.
 */
public final class Machine implements Scheduler {
  /** A task of a tree should take as long as this many uses of a queue. Handling it takes four. */
  private static final long QUEUEINGS_PER_TASK = 40;

  private static final int LEAST_QUEUEING = 25;

  final Hardware hardware;
  final MachineCounters counters;
  final MemoryModules modules;
  final boolean chargesVictims;

  /** Whether it runs execution trees, and not events. */
  final boolean runsTrees;

  private final int processors;
  private final boolean globalQueue;
  private final Network network;

  /** When each processor next acts. */
  private final WakeUpQueue wakeUps;

  /** When each processor next sees to its mail. */
  private final WakeUpQueue mail;

  private long gvtDue;
  private final List<Cpu> cpus = new ArrayList<>();

  /** Those that wait for the global queue, longest first. */
  private final Deque<Cpu> idle = new ArrayDeque<>();

  private @Nullable Rounds engine;
  private long now;
  private long stamps;
  private long queueFreeAt;

  /** Processors that are neither idle nor suspended. */
  private int active;

  public Machine(Hardware hardware) {
    this(hardware, null);
  }

  /** The same machine, with the same memory and clock, for an engine of execution trees. */
  public Machine forTrees() {
    return new Machine(hardware, this);
  }

  private Machine(Hardware hardware, @Nullable Machine ofEvents) {
    this.hardware = hardware;
    runsTrees = ofEvents != null;
    counters = ofEvents == null ? new MachineCounters() : ofEvents.counters;
    processors = hardware.processors();
    globalQueue = runsTrees || hardware.is(Parameter.QUEUE, "global");
    chargesVictims = hardware.is(Parameter.ROLLBACK, "victim");
    modules = ofEvents == null ? new MemoryModules(hardware, counters) : ofEvents.modules;
    network = new Network(hardware);
    wakeUps = new WakeUpQueue(processors);
    mail = new WakeUpQueue(processors);
  }

  /** Before the first run: has it keep account of its use. */
  public MachineUsage record() {
    counters.usage = new MachineUsage(processors, counters);
    return counters.usage;
  }

  /** What it has done in all runs so far, given the counts of its engines. */
  public Measurements measurements(EngineCounts counts) {
    return Measurements.of(hardware, counters.cycles, counts, counters);
  }

  @Override
  public int workers() {
    return processors;
  }

  @Override
  public int reach() {
    return hardware.get(Parameter.RUN_AHEAD);
  }

  @Override
  public boolean throttles() {
    return false;
  }

  @Override
  public boolean sharesQueue() {
    return globalQueue;
  }

  @Override
  public VersionedMemory memoryOf(Worker worker) {
    cpus.add(new Cpu(this, worker));
    return cpus.getLast().port();
  }

  @Override
  public void poll(Worker worker) {
    cpus.get(worker.id()).poll();
  }

  @Override
  public CycleCounter cycleCounterOf(Worker worker) {
    return cpus.get(worker.id()).cycleCounter();
  }

  @Override
  public long clock(Worker worker) {
    return cycleCounterOf(worker).cycles;
  }

  @Override
  public long usefulWork() {
    return QUEUEINGS_PER_TASK * Math.max(hardware.get(Parameter.QUEUE_CYCLES), LEAST_QUEUEING);
  }

  /** The processors share the work of a rescale, and do nothing else meanwhile. */
  @Override
  public void rescaled(long steps) {
    long cycles = Math.ceilDiv(steps * hardware.get(Parameter.RESCALE_CYCLES), processors);
    if (cycles > 0) {
      cpus.forEach(cpu -> cpu.stall(cycles));
    }
  }

  @Override
  public void posted(int worker) {
    if (mail.cycleOf(worker) == WakeUpQueue.NEVER) {
      long cycle = Math.max(now + network.latency(), cpus.get(worker).readyForMail());
      mail.set(worker, cycle);
    }
  }

  @Override
  public void drive(Rounds driven) {
    engine = driven;
    now = counters.cycles;
    cpus.forEach(Cpu::switchOn);
    nextPeriod();
    runWhile(() -> true);
    cpus.forEach(Cpu::stop);
    modules.unloadAll();
    counters.cycles = now;
  }

  void runWhile(BooleanSupplier condition) {
    Rounds driven = requireNonNull(engine);
    while (!driven.isOver() && condition.getAsBoolean()) {
      // Mail may have been posted before the clock moved on under the other engine.
      now = Math.max(now, Math.min(wakeUps.firstCycle(), Math.min(mail.firstCycle(), gvtDue)));
      if (now >= wakeUps.firstCycle()) {
        cpus.get(wakeUps.first()).act();
      } else if (now >= mail.firstCycle()) {
        int processor = mail.first();
        mail.set(processor, WakeUpQueue.NEVER);
        deliver(cpus.get(processor));
      } else {
        round(driven);
      }
    }
  }

  private void round(Rounds driven) {
    MachineUsage usage = counters.usage;
    if (usage != null) {
      usage.notePages();
    }
    driven.pause();
    cancelBack();
    nextPeriod();
    if (usage != null) {
      usage.endRound(now);
    }
  }

  private void deliver(Cpu cpu) {
    cpu.receive();
    if (globalQueue) {
      offerWork();
    } else if (cpu.isIdle()) {
      cpu.wake();
    }
  }

  /**
   * Frees a processor for a task that suspended ones keep waiting, since it may be the oldest. In a
   * global queue, any other processor that is idle or at work will come to that task.
   */
  private void cancelBack() {
    Execution latest = null;
    for (Cpu cpu : cpus) {
      Execution execution = cpu.running();
      if (execution == null || !execution.isLive() || !cpu.isSuspended()) {
        if (globalQueue) {
          return;
        }
      } else if (cpu.holdsUpEarlierTask()) {
        if (!globalQueue) {
          cancelBack(execution);
        } else if (latest == null || latest.task().isBefore(execution.task())) {
          latest = execution;
        }
      }
    }
    if (latest != null) {
      cancelBack(latest);
    }
  }

  private void cancelBack(Execution execution) {
    counters.cancelbacks++;
    execution.doom();
  }

  private void nextPeriod() {
    gvtDue = now + hardware.get(Parameter.GVT_PERIOD);
    idle.clear();
    cpus.forEach(Cpu::wake);
  }

  long now() {
    return now;
  }

  long nextStamp() {
    return stamps++;
  }

  void due(int processor, long cycle) {
    wakeUps.set(processor, cycle);
  }

  void delay(int processor, long cycles) {
    wakeUps.set(processor, wakeUps.cycleOf(processor) + cycles);
  }

  void started(int processor, long cycle) {
    active++;
    due(processor, cycle);
  }

  void halted(int processor) {
    due(processor, WakeUpQueue.NEVER);
    if (--active == 0) {
      gvtDue = Math.min(gvtDue, now + hardware.get(Parameter.GVT_CYCLES));
    }
  }

  void foundNothing(Cpu cpu) {
    if (globalQueue) {
      idle.addLast(cpu);
    }
  }

  /** Wakes one of those that wait for the global queue. If it finds a task, it wakes the next. */
  void offerWork() {
    if (!idle.isEmpty()) {
      idle.removeFirst().wake();
    }
  }

  /** Sends an access now, and gives the cycle at which its reply is back. */
  long access(int processor, MemoryModule module, long service) {
    long start = Math.max(network.send(processor, module.id, now), module.freeAt);
    counters.contentionCycles += start - now - network.latency();
    module.freeAt = start + service;
    return module.freeAt + network.latency();
  }

  /**
   * Gives the cycle by which a processor has reached a queue. Its own is at hand. Another's, or the
   * global one, is across the network, and the global one serves one access at a time.
   */
  long useQueue(int processor, int owner) {
    if (!globalQueue && owner == processor) {
      return now;
    }
    long start = now + network.latency();
    int memory = hardware.get(Parameter.MEMORY_CYCLES);
    if (globalQueue) {
      counters.contentionCycles += Math.max(0, queueFreeAt - start);
      start = Math.max(start, queueFreeAt);
      queueFreeAt = start + memory;
    }
    return start + memory + network.latency();
  }
}
