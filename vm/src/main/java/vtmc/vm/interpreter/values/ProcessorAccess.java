package vtmc.vm.interpreter.values;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.util.function.Consumer;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.Effect;
import vtmc.vm.kernel.Processor;
import vtmc.vm.kernel.Task;
import vtmc.vm.memory.Abort;
import vtmc.vm.memory.Memory;

/**
 * The way from running code to its {@link Processor}, for all but its memory. Any method may throw
 * {@link TaskUnwind}, as those of {@link StateAccess} may.
 */
@Contended
public abstract class ProcessorAccess {
  /** Allocations are reported to the processor once they add up to this many bytes. */
  private static final int REPORTED = 1 << 10;

  /** Null where nothing is speculative. */
  final @Nullable Memory memory;

  private final @Nullable Processor processor;
  private final int pollInterval;
  private @Nullable Consumer<Task> diversion;
  private long ticks;
  private long unreported;

  ProcessorAccess(@Nullable Processor processor) {
    this.processor = processor;
    this.memory = processor == null ? null : processor.memory();
    this.pollInterval = processor == null ? 0 : processor.pollInterval();
  }

  /**
   * Keeps tasks that run on a false state from using up the heap of those that do not. It comes
   * before making anything that can be kept, small or large.
   *
   * @param slots how many words and references that will take
   */
  public final void beforeAllocating(long slots) {
    if (memory != null) {
      unreported += slots * Long.BYTES;
      if (CompilerDirectives.injectBranchProbability(
          CompilerDirectives.UNLIKELY_PROBABILITY, unreported >= REPORTED)) {
        report();
      }
    }
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  private void report() {
    long bytes = unreported;
    unreported = 0;
    try {
      requireNonNull(processor).hold(bytes);
    } catch (Abort _) {
      throw new TaskUnwind();
    }
  }

  /** Counts one loop iteration or call, and now and then lets the engine abort the task. */
  public final void tick() {
    tick(1);
  }

  /** Counts up to {@link Processor#pollInterval} of them at once. */
  public final void tick(long count) {
    if (memory != null) {
      ticks += count;
      if (CompilerDirectives.injectBranchProbability(
          1.0 / Processor.POLL_INTERVAL, ticks >= pollInterval)) {
        ticks -= pollInterval;
        poll();
      }
    }
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  private void poll() {
    try {
      requireNonNull(processor).poll();
    } catch (Abort _) {
      throw new TaskUnwind();
    }
  }

  /** As {@link Processor#awaitOldest}. */
  @TruffleBoundary(transferToInterpreterOnException = false)
  public final void awaitOldest() {
    if (memory != null) {
      try {
        requireNonNull(processor).awaitOldest();
      } catch (Abort _) {
        throw new TaskUnwind();
      }
    }
  }

  /** As {@link Processor#emit}. */
  @TruffleBoundary(transferToInterpreterOnException = false)
  public final void emit(Effect effect) {
    if (memory == null) {
      effect.release();
      return;
    }
    try {
      requireNonNull(processor).emit(effect);
    } catch (Abort _) {
      throw new TaskUnwind();
    }
  }

  /** As {@link Processor#emitAlone}. */
  @TruffleBoundary(transferToInterpreterOnException = false)
  public final void emitAlone(Effect effect) {
    try {
      requireNonNull(processor).emitAlone(effect);
    } catch (Abort _) {
      throw new TaskUnwind();
    }
  }

  /** As {@link Processor#keepsTotals}. */
  public final boolean keepsTotals() {
    return processor != null && processor.keepsTotals();
  }

  /** As {@link Processor#schedule}; not for {@link StateAccess#DIRECT}. */
  @TruffleBoundary(transferToInterpreterOnException = false)
  public final Task schedule(Task task) {
    if (diversion != null) {
      diversion.accept(task);
      return task;
    }
    try {
      return requireNonNull(processor).schedule(task);
    } catch (Abort _) {
      throw new TaskUnwind();
    }
  }

  /** Has the tasks that are scheduled go here and not to the processor, unless this is null. */
  public final void divertTasks(@Nullable Consumer<Task> taker) {
    diversion = taker;
  }

  /** As {@link Processor#stop}; not for {@link StateAccess#DIRECT}. */
  @TruffleBoundary(transferToInterpreterOnException = false)
  public final void stop() {
    try {
      requireNonNull(processor).stop();
    } catch (Abort _) {
      throw new TaskUnwind();
    }
  }
}
