package vtmc.vm.interpreter.session;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.runtime.ModelTask;
import vtmc.vm.kernel.Task;

/**
 * Runs one act after another: a new input, or more of the one that is paused. There is at most one
 * of those, since an input that runs events drops it.
 */
final class InputRunner implements GatedEngine.Gate {
  /** Steers one act. */
  interface Director {
    /** As {@link GatedEngine.Gate#holds}, but it only decides. */
    boolean pauses(@Nullable ModelTask next, double time);

    /** Comes before that, and after each top-level statement. No event is under way. */
    void atRest(InputCode input);
  }

  // What other work counts for, beside an event.
  private static final int TURNS_PER_EVENT = 16;
  private static final int EVENTS_PER_ACT = 200;

  private final SessionProgram sessionProgram;
  private @Nullable Director director;
  private @Nullable InputThread running;
  private @Nullable InputThread paused;
  private int act;
  private long gates;

  InputRunner(long seed, Consumer<String> lines) {
    sessionProgram = new SessionProgram(seed, lines, this);
  }

  SessionProgram sessionProgram() {
    return sessionProgram;
  }

  int act() {
    return act;
  }

  long gates() {
    return gates;
  }

  long work() {
    return gates
        + sessionProgram.workCounter().turns() / TURNS_PER_EVENT
        + (long) act * EVENTS_PER_ACT;
  }

  @Nullable InputCode paused() {
    return paused == null ? null : paused.input();
  }

  /** Plays an act from a bookmark, or goes on with the paused input if that is null. */
  PauseReason play(@Nullable RestartPoint from, Director given, long cutAt) {
    InputThread inputThread = from == null ? requireNonNull(paused) : inputThread(from);
    if (from == null) {
      paused = null;
    } else if (from.input().piece().source().path() != null) {
      sessionProgram.ioLog().readBeside(from.input().piece().source());
    }
    director = given;
    running = inputThread;
    sessionProgram.workCounter().set(sessionProgram.workCounter().turns(), cutAt);
    try {
      PauseReason pauseReason = inputThread.resume();
      paused = pauseReason.kind() == PauseReason.Kind.PAUSED ? inputThread : paused;
      act++;
      return pauseReason;
    } finally {
      running = null;
    }
  }

  private InputThread inputThread(RestartPoint from) {
    return new InputThread(
        sessionProgram, from, () -> requireNonNull(director).atRest(from.input()));
  }

  @Override
  public boolean holds(@Nullable Task next, double time, double until, boolean stopping) {
    InputThread inputThread = requireNonNull(running);
    Director steering = requireNonNull(director);
    if (paused != null) {
      dropPaused();
    }
    inputThread.isRunning(until, stopping);
    steering.atRest(inputThread.input());
    gates++;
    if (!steering.pauses((ModelTask) next, time)) {
      return false;
    }
    inputThread.pause();
    return true;
  }

  void dropPaused() {
    if (paused != null) {
      paused.drop();
    }
    paused = null;
  }

  /** Whether no input is at a place that only its thread knows. */
  boolean canBeSaved() {
    return (running == null || running.bookmark() != null)
        && (paused == null || paused.bookmark() != null);
  }

  /** Null if it would take more than {@code limit} bytes. */
  @Nullable Snapshot snapshot(long limit) {
    GatedEngine engine = sessionProgram.engine();
    List<Task> pending = engine.tasks();
    HeapImage image = HeapImage.of(sessionProgram.roots(pending), limit - sessionProgram.bytes());
    return image == null
        ? null
        : new Snapshot(
            new SessionPosition(
                act, gates, engine.events(), engine.now(), engine.lastEvent(), work()),
            image,
            saved(pending),
            image.bytes() + sessionProgram.bytes(),
            running == null ? null : running.bookmark(),
            paused == null ? null : paused.bookmark());
  }

  private Runnable saved(List<Task> pending) {
    Runnable rest = sessionProgram.saved(pending);
    int savedAct = act;
    long savedGates = gates;
    return () -> {
      rest.run();
      act = savedAct;
      gates = savedGates;
    };
  }

  /** Goes to a snapshot for good. */
  void restore(Snapshot snapshot) {
    dropPaused();
    snapshot.image().restore();
    snapshot.rest().run();
    RestartPoint bookmark = snapshot.paused();
    paused = bookmark == null ? null : inputThread(bookmark);
  }

  /** Goes to a snapshot, and keeps the way back. */
  Visit visit(Snapshot snapshot) {
    Visit visit = new Visit(snapshot.image().again(), saved(sessionProgram.engine().tasks()));
    paused = null;
    restore(snapshot);
    return visit;
  }

  /**
   * A stay in the past. A replay can reach only the objects of its snapshot and those that it
   * makes, so the present needs only the former put back.
   */
  final class Visit implements AutoCloseable {
    private final HeapImage present;
    private final Runnable rest;
    private final @Nullable InputThread waiting = paused;
    private boolean stays;

    private Visit(HeapImage present, Runnable rest) {
      this.present = present;
      this.rest = rest;
    }

    /** Gives up the present. */
    void stay() {
      stays = true;
      if (waiting != null) {
        waiting.drop();
      }
    }

    @Override
    public void close() {
      if (!stays) {
        sessionProgram.forget();
        dropPaused();
        present.restore();
        rest.run();
        paused = waiting;
      }
    }
  }
}
