package vtmc.vm.interpreter.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Increment;
import vtmc.compiler.source.Diagnostic;
import vtmc.compiler.source.Source;
import vtmc.vm.interpreter.runtime.ModelTask;
import vtmc.vm.interpreter.runtime.RunStatements;
import vtmc.vm.interpreter.runtime.WorkCounter;

/**
 * All that a session has done. An interrupt of a look or of a rewind throws {@link
 * RunStatements.Interruption}, and leaves the present as it was.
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
   * @param input null if it went on with the paused input
   * @param pauseAt the count of gates at which it paused, or -1
   * @param now the time when it was over
   * @param cutAt the work counter's count at which it was cut short
   */
  private record Act(@Nullable InputCode input, long pauseAt, double now, long cutAt) {}

  /** A larger snapshot is followed by a longer gap, so that its share of the time stays small. */
  private static final long SMALL_SNAPSHOT = 160 << 10;

  private final InputRunner inputRunner;
  private final SessionProgram sessionProgram;
  private final Snapshots snapshots;
  private final long spacing;
  private final Consumer<Diagnostic> troubles;
  private final Consumer<Increment> undone;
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
      Consumer<Increment> undone) {
    this.inputRunner = new InputRunner(seed, lines);
    this.sessionProgram = inputRunner.sessionProgram();
    this.snapshots = new Snapshots(room);
    this.spacing = spacing;
    this.troubles = troubles;
    this.undone = undone;
    snapshots.add(Objects.requireNonNull(inputRunner.snapshot(Long.MAX_VALUE)));
    snapshotDue = spacing;
  }

  public SessionProgram sessionProgram() {
    return sessionProgram;
  }

  /** It is told of interrupts. */
  public WorkCounter workCounter() {
    return sessionProgram.workCounter();
  }

  /** The input that is paused, if any. */
  public @Nullable Source paused() {
    InputCode input = inputRunner.paused();
    return input == null ? null : input.piece().source();
  }

  public long snapshotBytes() {
    return snapshots.bytes();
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
  public PauseReason play(@Nullable Increment piece, Brake brake) {
    InputCode input = piece == null ? null : sessionProgram.input(piece);
    Source source = piece == null ? Objects.requireNonNull(paused()) : piece.source();
    InputRunner.Director director =
        new InputRunner.Director() {
          @Override
          public boolean pauses(@Nullable ModelTask next, double time) {
            return brake.holds(next) || workCounter().isInterrupted();
          }

          @Override
          public void atRest(InputCode running) {
            keepIfDue();
          }
        };
    PauseReason pauseReason;
    sessionProgram.ioLog().setLive(true);
    try {
      pauseReason =
          inputRunner.play(
              input == null ? null : RestartPoint.startOf(input), director, WorkCounter.NEVER);
    } catch (OutOfMemoryError | StackOverflowError _) {
      sessionProgram.forget();
      return undo(piece, source);
    } finally {
      sessionProgram.ioLog().setLive(false);
    }
    journal.add(
        new Act(
            input,
            pauseReason.kind() == PauseReason.Kind.PAUSED ? inputRunner.gates() : -1,
            sessionProgram.now(),
            pauseReason.kind() == PauseReason.Kind.CUT
                ? workCounter().turns()
                : WorkCounter.NEVER));
    sessionProgram.ioLog().flush().forEach(troubles);
    keepIfDue();
    return pauseReason;
  }

  /**
   * Goes back to the end of the journal. No interrupt can stop that, as there is no other state.
   */
  private PauseReason undo(@Nullable Increment piece, Source source) {
    sessionProgram.ioLog().setLive(false);
    int acts = journal.size();
    snapshots.drop(mark -> mark.act() >= acts);
    boolean whole = false;
    while (!whole) {
      workCounter().calm();
      Snapshot from = snapshots.latest(_ -> true);
      inputRunner.restore(from);
      try {
        replay(from, new ReplayTarget.Present(), true, _ -> {});
        whole = true;
      } catch (RunStatements.Interruption _) {
        // The next try starts from the snapshots that this one has left.
      }
    }
    sessionProgram.ioLog().cutBack().forEach(troubles);
    if (piece != null) {
      undone.accept(piece);
    }
    String message = "the input ran out of memory, and is undone";
    return new PauseReason(
        PauseReason.Kind.UNDONE, source, new Diagnostic(message, null, "", List.of()));
  }

  private void keepIfDue() {
    if (inputRunner.work() < snapshotDue) {
      return;
    }
    long bytes = 0;
    if (inputRunner.canBeSaved()) {
      Snapshot snapshot = inputRunner.snapshot(snapshots.largest());
      bytes = snapshot == null ? snapshots.largest() : snapshot.bytes();
      if (snapshot != null) {
        snapshots.add(snapshot);
      }
    }
    snapshotDue = inputRunner.work() + gapAfter(bytes);
  }

  private long gapAfter(long bytes) {
    return spacing * (1 + bytes / SMALL_SNAPSHOT);
  }

  /** Gives what {@code look} finds at a moment of the past. */
  public <T> T at(ReplayTarget target, Supplier<T> look) {
    Snapshot from = startFor(target);
    try (InputRunner.Visit _ = inputRunner.visit(from)) {
      replay(from, target, false, _ -> {});
      return look.get();
    }
  }

  /** Shows a listener all states up to the present, from one whose time is before {@code since}. */
  public void review(double since, Witness listener) {
    Snapshot from = snapshots.latest(mark -> mark.now() < since);
    try (InputRunner.Visit _ = inputRunner.visit(from)) {
      if (from.mark().work() > 0) {
        listener.saw(new Source("", null, "", false));
      }
      replay(from, new ReplayTarget.Present(), false, listener);
    }
  }

  /** Makes a moment of the past the present, with its input paused. All after it is forgotten. */
  public void rewind(ReplayTarget target) {
    Snapshot from = startFor(target);
    long due = snapshotDue;
    try (InputRunner.Visit visit = inputRunner.visit(from)) {
      if (replay(from, target, true, _ -> {})) {
        visit.stay();
        due = snapshotDue;
        forgetFuture();
      }
    } finally {
      snapshotDue = due;
    }
  }

  private void forgetFuture() {
    List<Act> later = journal.subList(inputRunner.act(), journal.size());
    for (Act act : later) {
      InputCode input = act.input();
      if (input != null) {
        undone.accept(input.piece());
      }
    }
    later.clear();
    long gates = inputRunner.gates();
    journal.add(
        new Act(journal.removeLast().input(), gates, sessionProgram.now(), WorkCounter.NEVER));
    snapshots.drop(mark -> mark.gates() >= gates);
    sessionProgram.ioLog().cutBack().forEach(troubles);
  }

  private Snapshot startFor(ReplayTarget target) {
    return snapshots.latest(
        mark ->
            switch (target) {
              case ReplayTarget.Event(long events) -> mark.events() <= events;
              case ReplayTarget.Before(double time) ->
                  mark.lastEvent() < time && mark.now() <= time;
              case ReplayTarget.Through(double time) -> mark.now() <= time;
              case ReplayTarget.Present _ -> true;
            });
  }

  /**
   * Plays the journal from a snapshot that has been put back. False if that ends before the target.
   */
  private boolean replay(Snapshot from, ReplayTarget target, boolean keeps, Witness listener) {
    if (keeps) {
      snapshotDue = from.mark().work() + gapAfter(from.bytes());
    }
    RestartPoint running = from.running();
    boolean arrived = false;
    while (!arrived && inputRunner.act() < journal.size()) {
      Act act = journal.get(inputRunner.act());
      InputCode input = act.input();
      Rerun rerun = new Rerun(act, target, keeps, listener);
      RestartPoint start = running != null || input == null ? running : RestartPoint.startOf(input);
      PauseReason pauseReason = inputRunner.play(start, rerun, act.cutAt());
      if (workCounter().isInterrupted()) {
        throw new RunStatements.Interruption();
      }
      listener.saw(pauseReason.source());
      running = null;
      arrived = rerun.arrived;
    }
    replayed += sessionProgram.events() - from.mark().events();
    return arrived;
  }

  /** Steers an act as it went the first time, unless it comes to the target. */
  private final class Rerun implements InputRunner.Director {
    private final Act act;
    private final ReplayTarget target;
    private final boolean keeps;
    private final Witness listener;
    boolean arrived;

    Rerun(Act act, ReplayTarget target, boolean keeps, Witness listener) {
      this.act = act;
      this.target = target;
      this.keeps = keeps;
      this.listener = listener;
    }

    @Override
    public void atRest(InputCode input) {
      listener.saw(input.piece().source());
      if (keeps) {
        keepIfDue();
      }
    }

    @Override
    public boolean pauses(@Nullable ModelTask next, double time) {
      boolean paused = inputRunner.gates() == act.pauseAt();
      // Where the act was paused, nothing ran, and the time moved only if that was by a rewind.
      boolean runs = next != null && !paused;
      double then = paused ? act.now() : time;
      double reached =
          switch (target) {
            case ReplayTarget.Event(long events) when runs && sessionProgram.events() == events ->
                sessionProgram.now();
            case ReplayTarget.Before(double t) when then > t || (runs && then >= t) -> t;
            case ReplayTarget.Through(double t) when then > t -> t;
            default -> Double.NaN;
          };
      arrived = !Double.isNaN(reached);
      if (arrived || paused) {
        sessionProgram.engine().moveTo(arrived ? reached : then);
      }
      return arrived || paused || workCounter().isInterrupted();
    }
  }

  /** Ends the paused input, and finishes the model's files. */
  public void close() {
    inputRunner.dropPaused();
    sessionProgram.ioLog().close().forEach(troubles);
  }
}
