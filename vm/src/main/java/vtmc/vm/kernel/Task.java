package vtmc.vm.kernel;

import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.Located;
import vtmc.vm.memory.Memory;
import vtmc.vm.memory.OwnedAccess;
import vtmc.vm.memory.SlotObject;
import vtmc.vm.order.EventQueue;
import vtmc.vm.order.Position;

/**
 * The unit of computation, which is run whole or rolled back whole. A subclass carries its code and
 * arguments, and does not change them: a task may run many times.
 */
public abstract class Task extends Position {
  /** The word of a handle that says whether its task is still to run. */
  public static final int STATE = 0;

  public static final long PENDING = 0;

  /** The task has run, or has been withdrawn. */
  public static final long GONE = 1;

  /** The affinity of a task that has no data of its own. */
  public static final double ANYWHERE = -1;

  /** The flag of a task that has asked to run with all later work undone. */
  static final int NEEDS_ALONE = 1;

  /** It has been placed and has no entity, so it may go to the state that it uses. */
  static final int ROAMS = 2;

  /** It has gone there. */
  static final int FORWARDED = 4;

  /** No worker but the one that runs it can cancel it. */
  static final int STAYS_WITH_PARENT = 8;

  private static final AtomicReferenceFieldUpdater<Task, @Nullable Execution> EXECUTION =
      AtomicReferenceFieldUpdater.newUpdater(Task.class, Execution.class, "execution");

  private final @Nullable SlotObject handle;

  /**
   * Its execution, from when that begins until it is committed, or is undone and spares no child.
   */
  public volatile @Nullable Execution execution;

  /** Whether it has asked to be the oldest, and so is not worth starting before that. */
  public boolean needsOldest;

  /** Its block in the {@link EntityMapping}, where tasks are placed one by one. */
  short block = EntityMapping.NONE;

  /** In one byte, since a larger task slows every engine. Only the worker that has it sets them. */
  private byte flags;

  /** How often it has been aborted only because it ran long while an earlier task waited. */
  byte preemptions;

  /**
   * Makes a task.
   *
   * @param time finite, and not in the past
   * @param handle an object whose {@link #STATE} is this task's {@link #ticket}, or null if no one
   *     will ask after this task. Raising that word, as to {@link #GONE}, withdraws the task, and
   *     rolls back like any other write.
   */
  protected Task(double time, long priority, @Nullable SlotObject handle) {
    super(time, priority);
    this.handle = handle;
  }

  /**
   * Where this task's data lies, from 0 up to but not including 1, or {@link #ANYWHERE}. Tasks with
   * close affinities share a worker. It changes speed only, never a result.
   */
  protected abstract double affinity();

  /** What it has in common with the tasks that run the same code. */
  protected Object kind() {
    return getClass();
  }

  /** Its entity, if that knows what it should stay beside. */
  protected @Nullable Located location() {
    return null;
  }

  /**
   * What its handle holds while this task is still to run. Running it adds 1. The word never falls,
   * so one handle can serve a series of tasks with rising tickets.
   */
  public long ticket() {
    return PENDING;
  }

  /**
   * Whether a task that an undone execution scheduled would do just what this one would. Their
   * parent, place, time and priority are the same. If so, it stands for this one, with its handle.
   */
  protected boolean repeats(Task earlier) {
    return false;
  }

  @Override
  protected final long dueRank() {
    Execution last = execution;
    return last == null ? NO_RANK : last.dueRank();
  }

  /** Marks the task as gone, or gives false if it was withdrawn and must not run. */
  final boolean claim(OwnedAccess owned, Memory memory) {
    if (handle == null || !owned.mayWrite(handle) || handle.word(STATE) != ticket()) {
      return claim(memory);
    }
    long ticket = handle.word(STATE);
    owned.saveWord(handle, handle, STATE, ticket);
    handle.setWord(STATE, ticket + 1);
    return true;
  }

  /** The same with no fast path. The memory is null where nothing is speculative. */
  final boolean claim(@Nullable Memory memory) {
    if (handle == null) {
      return true;
    }
    long ticket = ticket();
    if ((memory == null ? handle.word(STATE) : memory.word(handle, STATE)) != ticket) {
      return false;
    }
    if (memory == null) {
      handle.setWord(STATE, ticket + 1);
    } else {
      memory.setWord(handle, STATE, ticket + 1);
    }
    return true;
  }

  /** Whether it has run or been withdrawn. It reads directly, so all writes must be committed. */
  final boolean isGone() {
    return handle != null && handle.word(STATE) > ticket();
  }

  /** Drops tasks that are gone from the head of a queue, and gives whether that empties it. */
  static boolean areAllGone(EventQueue<Task> queue) {
    for (Task task = queue.peek(); task != null; task = queue.peek()) {
      if (!task.isGone()) {
        return false;
      }
      queue.remove(task);
    }
    return true;
  }

  /**
   * Sets its execution, before the caller reads whether it is cancelled. A canceller does the
   * opposite, so one of the two sees the other. That takes a fence, if they may be two threads.
   */
  final void setExecution(Execution begun) {
    if (has(STAYS_WITH_PARENT)) {
      EXECUTION.lazySet(this, begun);
    } else {
      execution = begun;
    }
  }

  /** Whoever still sees the execution finds that it is no longer live, so this needs no fence. */
  final void forgetExecution() {
    EXECUTION.lazySet(this, null);
  }

  final boolean has(int flag) {
    return (flags & flag) != 0;
  }

  final void set(int flag, boolean value) {
    flags = (byte) (value ? flags | flag : flags & ~flag);
  }

  public final @Nullable SlotObject handle() {
    return handle;
  }
}
