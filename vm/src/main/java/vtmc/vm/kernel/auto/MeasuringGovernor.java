package vtmc.vm.kernel.auto;

import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;

/**
 * Keeps a run on whichever engine commits more events a second.
 *
 * <p>It measures the engine in use, and now and then gives the other a <em>trial</em>. A trial's
 * loss is its time, less what its events would have taken at the old rate. It ends as soon as that
 * exceeds a stake, or has clearly begun to fall. So a bad engine costs little, and a close race,
 * which costs nothing, is watched for longer. Each lost trial doubles the wait for the next, and
 * none begins unless all losses together would stay within a small share of the whole run's time.
 * That is forecast if the run's end is known, and is otherwise the time so far. So a run of a few
 * seconds gets no trial at all.
 *
 * <p>Each engine has its own compiled code. The first trials on threads only make that code hot,
 * and it is compiled on an idle core while the sequential engine goes on. They say nothing of the
 * speed to come, so they follow each other closely. A trial of threads that is <em>promising</em>,
 * with few rollbacks and not far behind, may go on past its stake for as long as the losses can be
 * afforded. More can be afforded the more threads could save, which is judged from how many uses of
 * state an event logs: that count is right even while the code is cold.
 *
 * <p>All times are in nanoseconds, on a clock that stands still between runs.
 */
public final class MeasuringGovernor implements Governor {
  private static final double MILLISECOND = 1e6;

  /** Until then the JVM is compiling, and the rate says little about the rest of the run. */
  private static final double FIRST_TRIAL = 1000 * MILLISECOND;

  /** No trial begins this close to the end, where little is left to gain. */
  private static final double LAST_TRIAL = 1000 * MILLISECOND;

  /** What the first trial costs beyond its stake, for threads, classes and speculative code. */
  private static final double SETUP = 40 * MILLISECOND;

  /** Code that is still interpreted after this long is taken as it is. */
  private static final double LONGEST_WARM_UP = 4000 * MILLISECOND;

  /** Code is cold if the interpreter takes a step at least this often. */
  private static final double COLD_STEP = 20_000;

  /** Code is still being compiled if an event takes less than this part of what it just took. */
  private static final double SPEEDING_UP = 0.75;

  /**
   * How fast events are believed to get slower, from one period to the next. A heap that grows, or
   * a busy computer, slows a few periods by far more.
   */
  private static final double RISE = 1.25;

  private static final double PERIOD = 100 * MILLISECOND;
  private static final int LEAST_EVENTS = 4;

  /** The least that speculation adds to an event. Threads that cannot make up for it stay idle. */
  private static final double EVENT_OVERHEAD = 400;

  /** What speculation adds for each use of state that it logs. */
  private static final double USE_OVERHEAD = 80;

  /** Waiting and rollbacks usually take a saving smaller than this. */
  private static final double WORTHWHILE = 0.2;

  /** The executions over which their uses are counted. */
  private static final int SAMPLE = 100;

  /** The JVM has compiled the kernel once the threads have run for about this long. */
  private static final double KERNEL_WARM_UP = 600 * MILLISECOND;

  /** What it costs to hand one pending task over, and back. */
  private static final double HANDOVER = 200;

  private static final double LEAST_STAKE = 40 * MILLISECOND;
  private static final double LEAST_LEAD = 30 * MILLISECOND;
  private static final double LONGEST_TRIAL = 2000 * MILLISECOND;

  /** A promising trial is at most this many times slower, and commits as many for each rollback. */
  private static final int PROMISING = 3;

  /** The share of a run's time that trials may lose. */
  private static final double SHARE = 0.025;

  /**
   * A run that is longer than this may lose more, and from half as long again all that threads are
   * likely to save in the time to pay back. Only there does it pay to warm up the kernel's code.
   */
  private static final double LONG_RUN = 10_000 * MILLISECOND;

  private static final double PAYBACK = 2400 * MILLISECOND;

  /** What more may be lost in going back to an engine that has been faster. */
  private static final double RETURN = 1000 * MILLISECOND;

  private static final double SHORTEST_WAIT = 150 * MILLISECOND;
  private static final double WAIT_AFTER_WIN = 1000 * MILLISECOND;
  private static final double LONGEST_WAIT = 30_000 * MILLISECOND;

  /** The sequential engine looks at the clock about this often. */
  private static final double GLANCE = MILLISECOND / 2;

  private static final int LONGEST_STRIDE = 1024;

  /** The counts at the start of a period or a trial. */
  private record Mark(double time, long events, long undone, long interpreted) {}

  private enum State {
    STEADY,
    ENTERING_TRIAL,
    TRIAL,
    LEAVING_TRIAL
  }

  private final int cores;
  private final double overhead;
  private final LongSupplier clock;
  private final LongSupplier interpreted;
  private State state = State.STEADY;
  private boolean parallel;
  private boolean threadsHaveWon;
  private RunForecast forecast = new RunForecast(() -> Double.POSITIVE_INFINITY, 0);
  private long offset;
  private double asked;
  private long undone;
  private int stride = 1;
  private Mark mark = new Mark(0, 0, 0, 0);

  /** The recent time for each event of the engine that is not on trial; 0 until it is known. */
  private double cost;

  /** The least time for an event that the sequential engine has lately shown. */
  private double leastCost = Double.POSITIVE_INFINITY;

  /** The recent times of both engines, as the last trial left them. */
  private double costAtTrial;

  private double rivalCost = Double.POSITIVE_INFINITY;
  private double lastTrial;
  private double wait = SHORTEST_WAIT;
  private double lost;
  private double stake;

  /** The greatest loss of this trial so far. */
  private double worst;

  /** How long the trials of threads have lasted together. */
  private double warmed;

  private long executedSeen;
  private long usesSeen;

  /** The uses that an execution has lately logged. */
  private double usesEach;

  public MeasuringGovernor(ComputerTiming timing) {
    this(timing, EVENT_OVERHEAD);
  }

  private MeasuringGovernor(ComputerTiming timing, double overhead) {
    this.cores = timing.cores();
    this.overhead = overhead;
    this.clock = timing.clock();
    this.interpreted = timing.interpreted();
  }

  /**
   * A governor whose events are the turns of a loop. Tasks take them in groups, so any may gain.
   */
  public static Governor ofTurns(ComputerTiming timing) {
    return new MeasuringGovernor(timing, 0);
  }

  @Override
  public void resume(DoubleSupplier left) {
    forecast = new RunForecast(left, (double) offset);
    offset -= clock.getAsLong();
  }

  @Override
  public boolean isOnTrial() {
    return state != State.STEADY;
  }

  @Override
  public void suspend() {
    offset += clock.getAsLong();
  }

  @Override
  public int stride() {
    return stride;
  }

  @Override
  public void speculated(long executed, long uses) {
    if (executed - executedSeen >= SAMPLE) {
      double latest = (double) (uses - usesSeen) / (double) (executed - executedSeen);
      usesEach = executedSeen == 0 ? latest : (usesEach + latest) / 2;
      executedSeen = executed;
      usesSeen = uses;
    }
  }

  @Override
  public boolean wantsSwitch(long events, long undone, long pending) {
    this.undone = undone;
    double now = time();
    if (!parallel) {
      stride = now - asked < GLANCE ? Math.min(2 * stride, LONGEST_STRIDE) : stride / 4 + 1;
    }
    asked = now;
    return state == State.TRIAL ? losesTrial(now, events) : beginsTrial(now, events, pending);
  }

  private boolean beginsTrial(double now, long events, long pending) {
    if (now - mark.time < PERIOD || events - mark.events < LEAST_EVENTS) {
      return false;
    }
    boolean cold = isCold(now);
    double latest = costSinceMark(now, events);
    forecast.update(now, !cold && latest > SPEEDING_UP * cost);
    cost = cost == 0 || cold || latest < cost ? latest : (cost + latest) / 2;
    leastCost = parallel ? leastCost : Math.min(latest, RISE * leastCost);
    mark = new Mark(now, events, undone, interpreted.getAsLong());
    costAtTrial = costAtTrial == 0 ? cost : costAtTrial;
    if (cost > rivalCost || cost > 2 * costAtTrial || 2 * cost < costAtTrial) {
      // The model has changed its ways, or the last trial misled.
      wait = Math.min(wait, SHORTEST_WAIT);
    }
    if (now < FIRST_TRIAL
        || now < lastTrial + wait
        || (cold && now < LONGEST_WARM_UP)
        || (!parallel && (saving(overhead) <= 0 || pending < 2))
        || isNearlyOver(now)
        || price(pending) > credit(now)) {
      return false;
    }
    stake =
        Math.max(LEAST_STAKE, LEAST_EVENTS * cost) + SHARE / 4 * Math.min(wait, now - lastTrial);
    state = State.ENTERING_TRIAL;
    return true;
  }

  private boolean losesTrial(double now, long events) {
    double loss = loss(now, events);
    worst = Math.max(worst, loss);
    boolean timeUp = now - mark.time > Math.max(LONGEST_TRIAL, 8 * LEAST_EVENTS * cost);
    boolean leads = worst - loss > Math.max(LEAST_LEAD, LEAST_EVENTS * cost);
    if (leads || (timeUp && loss < 0)) {
      // If the loser was only having a bad moment, this soon gives it another chance.
      rivalCost = Math.min(cost, costAtTrial);
      wait = WAIT_AFTER_WIN;
      threadsHaveWon = true;
      endTrial(now, events, loss);
      // A trial that began slowly says little about the rate to come.
      cost = 0;
      costAtTrial = 0;
      return false;
    }
    if (!timeUp && (loss < stake || (loss < credit(now) && isPromising(now, events)))) {
      return false;
    }
    rivalCost = costSinceMark(now, events);
    warmed += parallel ? now - mark.time : 0;
    if (!parallel) {
      wait = Math.clamp(2 * wait, WAIT_AFTER_WIN, LONGEST_WAIT);
    } else if (warmed > KERNEL_WARM_UP || !rollsBackLittle(events)) {
      wait = Math.min(wait * (isCold(now) ? 1.2 : 2), LONGEST_WAIT);
    }
    state = State.LEAVING_TRIAL;
    return true;
  }

  @Override
  public void switched(long events) {
    double now = time();
    parallel = !parallel;
    stride = 1;
    if (state == State.ENTERING_TRIAL) {
      lost += Math.max(0, loss(now, events));
      mark = new Mark(now, events, undone, interpreted.getAsLong());
      worst = 0;
      state = State.TRIAL;
    } else {
      endTrial(now, events, loss(now, events));
    }
  }

  private void endTrial(double now, long events, double loss) {
    lost += Math.max(0, loss);
    costAtTrial = cost;
    lastTrial = now;
    mark = new Mark(now, events, undone, interpreted.getAsLong());
    state = State.STEADY;
  }

  private boolean isPromising(double now, long events) {
    return parallel && rollsBackLittle(events) && costSinceMark(now, events) < PROMISING * cost;
  }

  private boolean rollsBackLittle(long events) {
    return PROMISING * (undone - mark.undone) <= events - mark.events;
  }

  /** The share of the time that threads would save if only this much were added to each event. */
  private double saving(double added) {
    double alone = parallel ? cost : Math.min(cost, leastCost);
    return 1 - (alone + added) / (cores * alone);
  }

  private double likelySaving() {
    return saving(overhead + USE_OVERHEAD * usesEach);
  }

  /** A program that has made many runs is taken to go on with as many more. */
  private boolean isNearlyOver(double now) {
    return forecast.end() - now + forecast.start() < LAST_TRIAL;
  }

  /**
   * What a trial costs if it is soon lost. Half a warm-up is of no use, so where threads are
   * unlikely to gain, the rest of it is part of the price.
   */
  private double price(long pending) {
    double rest = likelySaving() > WORTHWHILE || threadsHaveWon ? 0 : KERNEL_WARM_UP - warmed;
    return (lastTrial == 0 ? SETUP : 0) + Math.max(LEAST_STAKE, rest) + HANDOVER * (double) pending;
  }

  /** What trials may still lose. There is more for going back to an engine that has been faster. */
  private double credit(double now) {
    double length = forecast.length(now);
    if (state == State.STEADY && threadsHaveWon && (parallel || rivalCost < cost)) {
      return SHARE * length + RETURN - lost;
    }
    double extra = Math.clamp(likelySaving(), 0, 0.5) * PAYBACK;
    return SHARE * length + Math.clamp(2 * (length / LONG_RUN - 1), 0, 1) * extra - lost;
  }

  private double loss(double now, long events) {
    return now - mark.time - cost * (double) (events - mark.events);
  }

  private double costSinceMark(double now, long events) {
    return (now - mark.time) / (double) (events - mark.events);
  }

  private boolean isCold(double now) {
    return (double) (interpreted.getAsLong() - mark.interpreted) * COLD_STEP > now - mark.time;
  }

  private double time() {
    return (double) (clock.getAsLong() + offset);
  }
}
