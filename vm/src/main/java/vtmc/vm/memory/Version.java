package vtmc.vm.memory;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An object's state from one task's first write to the next task's, with the log of who read it.
 * The object holds the top version's values, and each version holds only what it overwrote. All of
 * it is guarded by the object's lock.
 */
final class Version extends UndoLog {
  private static final Accessor[] NO_READERS = {};

  final SpaceObject object;

  /** Null for the bottom of the stack: the state at GVT. */
  @Nullable Accessor writer;

  @Nullable Version below;

  /** The version that the same writer made before this one, in another object. */
  @Nullable Version sibling;

  boolean popped;

  /** The latest entry of the reader log, which for most versions is the only one. */
  @Nullable Accessor lastReader;

  private Accessor[] readers = NO_READERS;
  private int readerCount;

  Version(SpaceObject object, @Nullable Accessor writer, @Nullable Version below) {
    this.object = object;
    this.writer = writer;
    this.below = below;
  }

  /** Whether a task later than {@code accessor} wrote this version. */
  boolean isAfter(Accessor accessor) {
    return writer != null && writer != accessor && accessor.position().isBefore(writer.position());
  }

  /**
   * Logs a read.
   *
   * @param rivals how many other tasks can be running. Looking back that far keeps tasks that read
   *     in turns from filling the log.
   */
  void log(Accessor reader, int rivals) {
    Accessor previous = lastReader;
    if (previous == reader) {
      return;
    }
    if (previous != null) {
      int index = recentIndex(reader, rivals);
      if (index < 0) {
        makeRoom();
        index = readerCount++;
      }
      readers[index] = previous;
    }
    lastReader = reader;
  }

  private int recentIndex(Accessor reader, int lookBack) {
    for (int i = readerCount - 1; i >= Math.max(0, readerCount - lookBack); i--) {
      if (readers[i] == reader) {
        return i;
      }
    }
    return -1;
  }

  /** Drops readers that are no longer live, so a log is as long as the work past GVT at most. */
  private void makeRoom() {
    if (readerCount < readers.length) {
      return;
    }
    int kept = 0;
    for (Accessor reader : readers) {
      if (reader.isLive()) {
        readers[kept++] = reader;
      }
    }
    readerCount = kept;
    if (2 * kept >= readers.length || 8 * kept + 8 < readers.length) {
      readers = Arrays.copyOf(readers, 2 * kept + 4);
    }
  }

  /**
   * Dooms the readers that are later than a task which now writes. The writer's own read leaves the
   * log too, because its version stands for it.
   */
  void doomReadersAfter(Accessor writing) {
    if (lastReader != null && !survives(lastReader, writing)) {
      lastReader = null;
    }
    int kept = 0;
    for (int i = 0; i < readerCount; i++) {
      if (survives(readers[i], writing)) {
        readers[kept++] = readers[i];
      }
    }
    readerCount = kept;
  }

  private static boolean survives(Accessor reader, Accessor writing) {
    if (reader == writing || !reader.isLive()) {
      return false;
    }
    if (writing.position().isBefore(reader.position())) {
      reader.doom();
      return false;
    }
    return true;
  }

  /** Takes this version off the top of its stack, and dooms all who depend on it. */
  void pop() {
    if (writer != null) {
      writer.doom();
    }
    if (lastReader != null) {
      lastReader.doom();
    }
    for (int i = 0; i < readerCount; i++) {
      readers[i].doom();
    }
    restore(object);
    popped = true;
    object.top = below;
  }

  /** Makes this version the bottom of its stack, which frees all below it. */
  void fossilize() {
    writer = null;
    below = null;
    sibling = null;
    forget();
  }
}
