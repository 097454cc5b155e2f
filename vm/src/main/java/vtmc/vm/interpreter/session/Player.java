package vtmc.vm.interpreter.session;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.runtime.ModelTask;
import vtmc.vm.kernel.GatedEngine;
import vtmc.vm.kernel.Task;

/**
 * Runs one act after another: a new input, or more of the one that is paused. There is at most one
 * of those, since an input that runs events drops it.
 */
final class Player implements GatedEngine.Gate {
  /** Steers one act. */
  interface Director {
    /** As {@link GatedEngine.Gate#holds}, but it only decides. */
    boolean pauses(@Nullable ModelTask next, double time);

    /** Comes before that, and after each top-level statement. No event is under way. */
    void atRest(Script script);
  }

  // What other work counts for, beside an event.
  private static final int TURNS_PER_EVENT = 16;
  private static final int EVENTS_PER_ACT = 200;

  private final Stage stage;
  private @Nullable Director director;
  private @Nullable Strand running;
  private @Nullable Strand paused;
  private int act;
  private long gates;

  Player(long seed, Consumer<String> lines) {
    stage = new Stage(seed, lines, this);
  }

  Stage stage() {
    return stage;
  }

  int act() {
    return act;
  }

  long gates() {
    return gates;
  }

  long work() {
    return gates + stage.fuse().turns() / TURNS_PER_EVENT + (long) act * EVENTS_PER_ACT;
  }

  @Nullable Script paused() {
    return paused == null ? null : paused.script();
  }

  /** Plays an act from a bookmark, or goes on with the paused input if that is null. */
  Halt play(@Nullable Bookmark from, Director given, long cutAt) {
    Strand strand = from == null ? requireNonNull(paused) : strand(from);
    if (from == null) {
      paused = null;
    } else if (from.script().piece().source().path() != null) {
      stage.outside().readBeside(from.script().piece().source());
    }
    director = given;
    running = strand;
    stage.fuse().set(stage.fuse().turns(), cutAt);
    try {
      Halt halt = strand.resume();
      paused = halt.kind() == Halt.Kind.PAUSED ? strand : paused;
      act++;
      return halt;
    } finally {
      running = null;
    }
  }

  private Strand strand(Bookmark from) {
    return new Strand(stage, from, () -> requireNonNull(director).atRest(from.script()));
  }

  @Override
  public boolean holds(@Nullable Task next, double time, double until, boolean stopping) {
    Strand strand = requireNonNull(running);
    Director steering = requireNonNull(director);
    if (paused != null) {
      dropPaused();
    }
    strand.isRunning(until, stopping);
    steering.atRest(strand.script());
    gates++;
    if (!steering.pauses((ModelTask) next, time)) {
      return false;
    }
    strand.pause();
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
    GatedEngine engine = stage.engine();
    List<Task> pending = engine.tasks();
    Image image = Image.of(stage.roots(pending), limit - stage.bytes());
    return image == null
        ? null
        : new Snapshot(
            new Mark(act, gates, engine.events(), engine.now(), engine.lastEvent(), work()),
            image,
            saved(pending),
            image.bytes() + stage.bytes(),
            running == null ? null : running.bookmark(),
            paused == null ? null : paused.bookmark());
  }

  private Runnable saved(List<Task> pending) {
    Runnable rest = stage.saved(pending);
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
    Bookmark bookmark = snapshot.paused();
    paused = bookmark == null ? null : strand(bookmark);
  }

  /** Goes to a snapshot, and keeps the way back. */
  Visit visit(Snapshot snapshot) {
    Visit visit = new Visit(snapshot.image().again(), saved(stage.engine().tasks()));
    paused = null;
    restore(snapshot);
    return visit;
  }

  /**
   * A stay in the past. A replay can reach only the objects of its snapshot and those that it
   * makes, so the present needs only the former put back.
   */
  final class Visit implements AutoCloseable {
    private final Image present;
    private final Runnable rest;
    private final @Nullable Strand waiting = paused;
    private boolean stays;

    private Visit(Image present, Runnable rest) {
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
        stage.forget();
        dropPaused();
        present.restore();
        rest.run();
        paused = waiting;
      }
    }
  }
}
