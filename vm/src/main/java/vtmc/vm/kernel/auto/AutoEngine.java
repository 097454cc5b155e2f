package vtmc.vm.kernel.auto;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.Blame;
import vtmc.vm.kernel.Engine;
import vtmc.vm.kernel.EngineCounts;
import vtmc.vm.kernel.OptimisticEngine;
import vtmc.vm.kernel.Processor;
import vtmc.vm.kernel.SequentialEngine;
import vtmc.vm.kernel.Task;
import vtmc.vm.kernel.ThreadTimes;
import vtmc.vm.kernel.Workload;

/**
 * Runs a workload now on the sequential engine and now on an optimistic one, as a {@link Governor}
 * says. At a commit point with nothing speculative left, objects hold what a sequential run would,
 * so only the pending tasks change hands. Top-level code always schedules on the sequential engine.
 */
public final class AutoEngine implements Engine {
  private final SequentialEngine sequential;
  private final Supplier<OptimisticEngine> maker;
  private final Governor governor;

  /** Null until it is first wanted, so that a short run starts no thread. */
  private volatile @Nullable OptimisticEngine optimistic;

  private volatile Engine active;
  private volatile boolean interrupted;
  private volatile long switches;

  /** As {@link EngineCounts#chosen}. */
  private volatile boolean chosen;

  /** The events that the engine which is not active has committed. */
  private long resting;

  /** The optimistic engine's rollbacks, as of the last switch. */
  private long undone;

  /** Makes an engine, whose {@code maker} must use the same workload. */
  public AutoEngine(Workload workload, Supplier<OptimisticEngine> maker, Governor governor) {
    this.sequential = new SequentialEngine(workload);
    this.maker = maker;
    this.governor = governor;
    this.active = sequential;
  }

  @Override
  public Ending run(double until) {
    governor.resume(() -> until - active.now());
    Ending ending = null;
    while (ending == null) {
      ending =
          active instanceof OptimisticEngine engine ? speculate(engine, until) : runInOrder(until);
    }
    governor.suspend();
    return ending;
  }

  private @Nullable Ending runInOrder(double until) {
    Ending ending = sequential.advance(until, governor.stride());
    if (governor.wantsSwitch(resting + sequential.events(), undone, sequential.pending())) {
      OptimisticEngine engine = optimistic();
      engine.takeOver(sequential.handOver(), sequential.now());
      switchTo(engine, sequential.events());
    }
    return ending;
  }

  private @Nullable Ending speculate(OptimisticEngine engine, double until) {
    if (sequential.pending() > 0) {
      engine.takeOver(sequential.handOver(), engine.now());
    }
    Ending ending = engine.advance(until, () -> wantsToLeave(engine));
    if (engine.isLeaving()) {
      sequential.takeOver(engine.handOver(), engine.now());
      switchTo(sequential, engine.events());
    }
    return ending;
  }

  private boolean wantsToLeave(OptimisticEngine engine) {
    EngineCounts counts = engine.counts();
    governor.speculated(counts.executed(), engine.loggedUses());
    boolean leaves =
        governor.wantsSwitch(resting + counts.events(), counts.rollbacks(), engine.pending());
    if (!leaves && !governor.isOnTrial()) {
      chosen = true;
    }
    return leaves;
  }

  private OptimisticEngine optimistic() {
    OptimisticEngine engine = optimistic;
    if (engine == null) {
      engine = maker.get();
      optimistic = engine;
      if (interrupted) {
        engine.interrupt();
      }
    }
    return engine;
  }

  // Only the thread that drives the engine counts switches.
  @SuppressWarnings("NonAtomicVolatileUpdate")
  private void switchTo(Engine next, long eventsOfLast) {
    active = next;
    switches++;
    resting = eventsOfLast;
    EngineCounts counts = counts();
    undone = counts.rollbacks();
    governor.switched(counts.events());
  }

  @Override
  public Processor topLevel() {
    return sequential;
  }

  @Override
  public double now() {
    return active.now();
  }

  @Override
  public @Nullable Task oldest() {
    return active.oldest();
  }

  @Override
  public boolean isIdle() {
    return active.isIdle();
  }

  @Override
  public EngineCounts counts() {
    OptimisticEngine engine = optimistic;
    EngineCounts both =
        sequential.counts().plus(engine == null ? EngineCounts.NONE : engine.counts());
    return both.plus(EngineCounts.ofChoices(switches, chosen));
  }

  @Override
  public ThreadTimes times() {
    OptimisticEngine engine = optimistic;
    return engine == null ? ThreadTimes.NONE : engine.times();
  }

  @Override
  public Blame blame() {
    OptimisticEngine engine = optimistic;
    return engine == null ? Blame.NONE : engine.blame();
  }

  @Override
  public void interrupt() {
    interrupted = true;
    sequential.interrupt();
    OptimisticEngine engine = optimistic;
    if (engine != null) {
      engine.interrupt();
    }
  }

  @Override
  public void close() {
    OptimisticEngine engine = optimistic;
    if (engine != null) {
      engine.close();
    }
  }
}
