package vtmc.vm.kernel;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.Accessor;
import vtmc.vm.memory.Part;

/**
 * Records a {@link Slice} of a run, under any engine. The length of the run is not known, so it
 * films slices ever further apart and keeps the latest. One with a conflict goes before one
 * without, and a whole one before a short one.
 */
public final class Recorder {
  /** Puts words to tasks and objects. Any thread may ask, while other tasks run. */
  public interface Names {
    String of(Task task);

    /** Empty if it has none. */
    String entityOf(Task task);

    String of(Part part);
  }

  /** A slice begins after this many times as many tasks as had committed when the last ended. */
  private static final int SPACING = 4;

  private final Names names;

  /** Null between slices. It changes only while no other task's code runs. */
  private volatile @Nullable Film film;

  private long committed;
  private long nextAt;
  private Slice best = Slice.EMPTY;
  private int bestMerit;

  public Recorder(Names names) {
    this.names = names;
    film = new Film(names);
  }

  /** The same workload, but recorded. */
  public Workload watch(Workload workload) {
    return new Workload(
        processor -> new WatchedProcessor(this, processor, workload.runners()),
        workload.trace(),
        workload.regroup(),
        this);
  }

  /** After the last run. */
  public Slice slice() {
    close();
    return best;
  }

  @Nullable Film film() {
    return film;
  }

  /** A trace for an optimistic engine, which tells this recorder before the given one. */
  Consumer<Task> before(@Nullable Consumer<Task> trace) {
    Consumer<Task> own = this::commit;
    return trace == null ? own : own.andThen(trace);
  }

  /** Is told of each committed task, in order, after it has run. */
  void commit(Task task) {
    Film open = film;
    if (open != null && !open.commit(task, committed)) {
      close();
    }
    if (++committed == nextAt) {
      film = new Film(names);
    }
  }

  void blame(Attempt victim, Part part, @Nullable Accessor culprit) {
    Film open = film;
    if (open != null) {
      open.blame(victim, part, culprit);
    }
  }

  private void close() {
    Film open = film;
    if (open == null) {
      return;
    }
    film = null;
    nextAt = SPACING * (committed + 1);
    Slice slice = open.develop();
    int merit = (slice.hasConflict() ? 2 : 0) + (open.isWhole() ? 1 : 0);
    if (!slice.executions().isEmpty() && merit >= bestMerit) {
      best = slice;
      bestMerit = merit;
    }
  }
}
