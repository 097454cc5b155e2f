package vtmc.vm.interpreter.runtime;

import static java.util.Objects.requireNonNull;

import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Span;

/**
 * Runs the steps of processes on one processor.
 *
 * <p>A step enters only the innermost saved frame, and a caller's only when that returns, so it
 * costs the same at any depth. Code that is to wait says what for, and then each call under way
 * saves its frame and gives {@link #PAUSED} to its caller.
 */
@Contended
public final class ProcessStepper {
  /** The argument of a process's code that is the frame to resume, or null for a fresh call. */
  public static final int SAVED = CodeSite.FIRST_ARGUMENT;

  /** The argument that is the outcome of a resumed frame's wait, or a fresh call's first value. */
  public static final int GIVEN = SAVED + 1;

  /** Stands for the result of code that waits. */
  public static final Object PAUSED = new Object();

  /** Stands for the result of code that an interrupt has left. */
  public static final Object INTERRUPTED = new Object();

  /** The reason that a preemption gives. No string of a program is this very one. */
  @SuppressWarnings("StringConstructor")
  public static final String PREEMPTED = new String("preempted");

  private final TaskContext context;
  private final BlockedProcesses.Share blocked;
  private @Nullable ProcessObject running;
  private String reason = "";

  // What the running process is to wait for.
  private ProcessPhase phase = ProcessPhase.DELAYED;
  private double time;
  private long priority;

  /** The process whose end it waits for; or itself, if it waits for a write. */
  private @Nullable ProcessObject joined;

  // The ends of the chain of frames that this step has saved.
  private @Nullable SavedFrame innermost;
  private @Nullable SavedFrame outermost;

  ProcessStepper(TaskContext context, BlockedProcesses blocked) {
    this.context = context;
    this.blocked = blocked.newShare();
  }

  /** Null in an event and in top-level code. */
  public @Nullable ProcessObject running() {
    return running;
  }

  /** The reason of the interrupt that began this step. */
  public String reason() {
    return reason;
  }

  /** Begins a {@code wait}. */
  public Object delay(double until, long urgency) {
    return pause(ProcessPhase.DELAYED, until, urgency);
  }

  /** Begins a {@code suspend}, whose timeout may be at inf. */
  public Object suspend(double until) {
    return pause(ProcessPhase.SUSPENDED, until, 0);
  }

  /** The same, and a write to what the process's test has read wakes it too. */
  public Object awaitWrite(double until) {
    joined = running;
    return suspend(until);
  }

  /** Begins a {@code join} of another process, which is alive. */
  public Object join(ProcessObject other, double until) {
    joined = other;
    return pause(ProcessPhase.JOINING, until, 0);
  }

  private Object pause(ProcessPhase next, double until, long urgency) {
    phase = next;
    time = until;
    priority = urgency;
    return PAUSED;
  }

  /** Takes the frame of a call under way, after those of the calls inside it. */
  public void save(SavedFrame frame) {
    if (outermost == null) {
      innermost = frame;
    } else {
      outermost.caller = frame;
    }
    outermost = frame;
  }

  /**
   * For code that has forked: gives the frames that it has saved, which return to {@code outer}.
   */
  public SavedFrame takeFrames(@Nullable SavedFrame outer) {
    SavedFrame frames = requireNonNull(innermost);
    requireNonNull(outermost).caller = outer;
    dropFrames();
    return frames;
  }

  /** Forgets the saved frames. A task that is aborted after it has paused leaves some behind. */
  public void dropFrames() {
    innermost = null;
    outermost = null;
  }

  void run(ProcessStep step) {
    running = step.process();
    try {
      advance(step, step.process());
    } finally {
      running = null;
      joined = null;
      dropFrames();
    }
  }

  private void advance(ProcessStep step, ProcessObject process) {
    SavedFrame frame = process.frame(context);
    Span wasBlockedAt = frame.blockedAt();
    context.begin(step);
    ProcessPhase cause = ProcessPhase.of(step.ticket());
    Object outcome = cause == ProcessPhase.WOKEN;
    if (cause == ProcessPhase.INTERRUPTED) {
      reason = process.takeInterrupt(context);
      outcome = INTERRUPTED;
      frame = frame.point().number() == 0 ? null : frame;
    }
    for (; frame != null && outcome != PAUSED; frame = frame.caller) {
      outcome = frame.point().code().entry(context).resume(context, frame, outcome);
    }
    if (outcome == PAUSED) {
      requireNonNull(outermost).caller = frame;
      process.setFrame(context, requireNonNull(innermost));
      context.keepFor(process);
      await(process, step.ticket());
    } else {
      if (outcome == INTERRUPTED) {
        noteUncaught(process.frame(context));
      }
      process.end(context, step.ticket());
    }
    blocked.move(context, wasBlockedAt, innermost == null ? null : innermost.blockedAt());
  }

  @SuppressWarnings("ReferenceEquality") // See PREEMPTED.
  private void noteUncaught(SavedFrame frame) {
    Span place = frame.place();
    if (reason == PREEMPTED && place != null) {
      ResourceAudit audit = context.simulation().runs().audit();
      context.emit(() -> audit.countUncaught(place));
    }
  }

  private void await(ProcessObject process, long ticket) {
    if (process.hasInterrupts(context)) {
      process.enter(context, ProcessPhase.INTERRUPTED.after(ticket), context.now(), 0);
      return;
    }
    long state = phase.after(ticket);
    process.enter(context, state, time, priority);
    if (joined != null) {
      leaveWord(joined, process, state);
    }
  }

  /** Tells whoever is to wake a process that has gone to sleep in this state. */
  private void leaveWord(ProcessObject awaited, ProcessObject process, long state) {
    if (awaited == process) {
      context.watches().join(process, state);
    } else {
      awaited.addJoiner(context, process, state);
    }
  }
}
