package vtmc.vm.interpreter.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Piece;
import vtmc.compiler.source.Diagnostic;
import vtmc.compiler.source.Source;
import vtmc.vm.interpreter.runtime.Fuse;
import vtmc.vm.interpreter.runtime.ModelTask;
import vtmc.vm.interpreter.runtime.Runs;

/**
 * All that a session has done. An interrupt of a look or of a rewind throws {@link
 * Runs.Interruption}, and leaves the present as it was.
 */
public final class Timeline {
  /** Is shown each state that a replay goes through. */
  @FunctionalInterface
  public interface Witness {
    /** Takes the input that is running. */
    void saw(Source input);
  }

  /**
   * One entry of the journal.
   *
   * @param script null if it went on with the paused input
   * @param pauseAt the count of gates at which it paused, or -1
   * @param now the time when it was over
   * @param cutAt the fuse's count at which it was cut short
   */
  private record Act(@Nullable Script script, long pauseAt, double now, long cutAt) {}

  /** A larger snapshot is followed by a longer gap, so that its share of the time stays small. */
  private static final long SMALL_SNAPSHOT = 160 << 10;

  private final Player player;
  private final Stage stage;
  private final Album album;
  private final long spacing;
  private final Consumer<Diagnostic> troubles;
  private final Consumer<Piece> undone;
  private final List<Act> journal = new ArrayList<>();
  private long snapshotDue;
  private long replayed;

  /**
   * Starts an empty one.
   *
   * @param room the bytes that snapshots may take
   * @param spacing the least work between two snapshots, in events
   * @param troubles takes the failures of files that no code of the model meets
   * @param undone is told of each input that is no longer part of the past
   */
  public Timeline(
      long seed,
      long room,
      long spacing,
      Consumer<String> lines,
      Consumer<Diagnostic> troubles,
      Consumer<Piece> undone) {
    this.player = new Player(seed, lines);
    this.stage = player.stage();
    this.album = new Album(room);
    this.spacing = spacing;
    this.troubles = troubles;
    this.undone = undone;
    album.add(Objects.requireNonNull(player.snapshot(Long.MAX_VALUE)));
    snapshotDue = spacing;
  }

  public Stage stage() {
    return stage;
  }

  /** It is told of interrupts. */
  public Fuse fuse() {
    return stage.fuse();
  }

  /** The input that is paused, if any. */
  public @Nullable Source paused() {
    Script script = player.paused();
    return script == null ? null : script.piece().source();
  }

  public long snapshotBytes() {
    return album.bytes();
  }

  /** How many events all replays have run. */
  public long replayed() {
    return replayed;
  }

  /** Decides where an input that runs for the first time is to pause. */
  @FunctionalInterface
  public interface Brake {
    /** Takes the task that would run next, or null if the run would end. */
    boolean holds(@Nullable ModelTask next);
  }

  /** Runs a piece that has been linked, or more of the paused input if that is null. */
  public Halt play(@Nullable Piece piece, Brake brake) {
    Script script = piece == null ? null : stage.script(piece);
    Source source = piece == null ? Objects.requireNonNull(paused()) : piece.source();
    Player.Director director =
        new Player.Director() {
          @Override
          public boolean pauses(@Nullable ModelTask next, double time) {
            return brake.holds(next) || fuse().isInterrupted();
          }

          @Override
          public void atRest(Script running) {
            keepIfDue();
          }
        };
    Halt halt;
    stage.outside().setLive(true);
    try {
      halt = player.play(script == null ? null : Bookmark.startOf(script), director, Fuse.NEVER);
    } catch (OutOfMemoryError | StackOverflowError _) {
      stage.forget();
      return undo(piece, source);
    } finally {
      stage.outside().setLive(false);
    }
    journal.add(
        new Act(
            script,
            halt.kind() == Halt.Kind.PAUSED ? player.gates() : -1,
            stage.now(),
            halt.kind() == Halt.Kind.CUT ? fuse().turns() : Fuse.NEVER));
    stage.outside().flush().forEach(troubles);
    keepIfDue();
    return halt;
  }

  /**
   * Goes back to the end of the journal. No interrupt can stop that, as there is no other state.
   */
  private Halt undo(@Nullable Piece piece, Source source) {
    stage.outside().setLive(false);
    int acts = journal.size();
    album.drop(mark -> mark.act() >= acts);
    boolean whole = false;
    while (!whole) {
      fuse().calm();
      Snapshot from = album.latest(_ -> true);
      player.restore(from);
      try {
        replay(from, new Goal.Present(), true, _ -> {});
        whole = true;
      } catch (Runs.Interruption _) {
        // The next try starts from the snapshots that this one has left.
      }
    }
    stage.outside().cutBack().forEach(troubles);
    if (piece != null) {
      undone.accept(piece);
    }
    String message = "the input ran out of memory, and is undone";
    return new Halt(Halt.Kind.UNDONE, source, new Diagnostic(message, null, "", List.of()));
  }

  private void keepIfDue() {
    if (player.work() < snapshotDue) {
      return;
    }
    long bytes = 0;
    if (player.canBeSaved()) {
      Snapshot snapshot = player.snapshot(album.largest());
      bytes = snapshot == null ? album.largest() : snapshot.bytes();
      if (snapshot != null) {
        album.add(snapshot);
      }
    }
    snapshotDue = player.work() + gapAfter(bytes);
  }

  private long gapAfter(long bytes) {
    return spacing * (1 + bytes / SMALL_SNAPSHOT);
  }

  /** Gives what {@code look} finds at a moment of the past. */
  public <T> T at(Goal goal, Supplier<T> look) {
    Snapshot from = startFor(goal);
    try (Player.Visit _ = player.visit(from)) {
      replay(from, goal, false, _ -> {});
      return look.get();
    }
  }

  /** Shows a witness all states up to the present, from one whose time is before {@code since}. */
  public void review(double since, Witness witness) {
    Snapshot from = album.latest(mark -> mark.now() < since);
    try (Player.Visit _ = player.visit(from)) {
      if (from.mark().work() > 0) {
        witness.saw(new Source("", null, "", false));
      }
      replay(from, new Goal.Present(), false, witness);
    }
  }

  /** Makes a moment of the past the present, with its input paused. All after it is forgotten. */
  public void rewind(Goal goal) {
    Snapshot from = startFor(goal);
    long due = snapshotDue;
    try (Player.Visit visit = player.visit(from)) {
      if (replay(from, goal, true, _ -> {})) {
        visit.stay();
        due = snapshotDue;
        forgetFuture();
      }
    } finally {
      snapshotDue = due;
    }
  }

  private void forgetFuture() {
    List<Act> later = journal.subList(player.act(), journal.size());
    for (Act act : later) {
      Script script = act.script();
      if (script != null) {
        undone.accept(script.piece());
      }
    }
    later.clear();
    long gates = player.gates();
    journal.add(new Act(journal.removeLast().script(), gates, stage.now(), Fuse.NEVER));
    album.drop(mark -> mark.gates() >= gates);
    stage.outside().cutBack().forEach(troubles);
  }

  private Snapshot startFor(Goal goal) {
    return album.latest(
        mark ->
            switch (goal) {
              case Goal.Event(long events) -> mark.events() <= events;
              case Goal.Before(double time) -> mark.lastEvent() < time && mark.now() <= time;
              case Goal.Through(double time) -> mark.now() <= time;
              case Goal.Present _ -> true;
            });
  }

  /**
   * Plays the journal from a snapshot that has been put back. False if that ends before the goal.
   */
  private boolean replay(Snapshot from, Goal goal, boolean keeps, Witness witness) {
    if (keeps) {
      snapshotDue = from.mark().work() + gapAfter(from.bytes());
    }
    Bookmark running = from.running();
    boolean arrived = false;
    while (!arrived && player.act() < journal.size()) {
      Act act = journal.get(player.act());
      Script script = act.script();
      Rerun rerun = new Rerun(act, goal, keeps, witness);
      Bookmark start = running != null || script == null ? running : Bookmark.startOf(script);
      Halt halt = player.play(start, rerun, act.cutAt());
      if (fuse().isInterrupted()) {
        throw new Runs.Interruption();
      }
      witness.saw(halt.source());
      running = null;
      arrived = rerun.arrived;
    }
    replayed += stage.events() - from.mark().events();
    return arrived;
  }

  /** Steers an act as it went the first time, unless it comes to the goal. */
  private final class Rerun implements Player.Director {
    private final Act act;
    private final Goal goal;
    private final boolean keeps;
    private final Witness witness;
    boolean arrived;

    Rerun(Act act, Goal goal, boolean keeps, Witness witness) {
      this.act = act;
      this.goal = goal;
      this.keeps = keeps;
      this.witness = witness;
    }

    @Override
    public void atRest(Script script) {
      witness.saw(script.piece().source());
      if (keeps) {
        keepIfDue();
      }
    }

    @Override
    public boolean pauses(@Nullable ModelTask next, double time) {
      boolean paused = player.gates() == act.pauseAt();
      // Where the act was paused, nothing ran, and the time moved only if that was by a rewind.
      boolean runs = next != null && !paused;
      double then = paused ? act.now() : time;
      double reached =
          switch (goal) {
            case Goal.Event(long events) when runs && stage.events() == events -> stage.now();
            case Goal.Before(double t) when then > t || (runs && then >= t) -> t;
            case Goal.Through(double t) when then > t -> t;
            default -> Double.NaN;
          };
      arrived = !Double.isNaN(reached);
      if (arrived || paused) {
        stage.engine().moveTo(arrived ? reached : then);
      }
      return arrived || paused || fuse().isInterrupted();
    }
  }

  /** Ends the paused input, and finishes the model's files. */
  public void close() {
    player.dropPaused();
    stage.outside().close().forEach(troubles);
  }
}
