package vtmc.vm.memory;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The data dependence arcs of one version of an object: who wrote it, and who has read it. A kind
 * of memory adds the version's values and its place in a stack.
 */
public abstract class AccessLog {
  private static final Accessor[] NO_READERS = {};

  private static final int LEAST_ROOM = 5;

  /** A reference in a log that is half full. */
  private static final int ENTRY_BYTES = 8;

  /** Null for the bottom of a stack: the state at GVT. */
  @Nullable Accessor writer;

  /** The version that the same writer made before this one, in another object. */
  private @Nullable AccessLog sibling;

  /** The latest entry of the reader log, which for most versions is the only one. */
  @Nullable Accessor lastReader;

  private Accessor[] readers = NO_READERS;
  private int readerCount;

  // The time of the last reader, and the greatest of the others. With these, most reads and writes
  // need not fetch any reader.
  private double lastTime;
  private double greatestTime;

  /** Starts a log, and adds it to its writer's writes. */
  protected AccessLog(@Nullable Accessor writer) {
    this.writer = writer;
    if (writer != null) {
      sibling = writer.writes;
      writer.writes = this;
    }
  }

  /** What this is a version of. */
  protected abstract VersionedObject part();

  public final @Nullable Accessor writer() {
    return writer;
  }

  /** Unlinks and gives the next of its writer's versions; see {@link Accessor#takeWrites}. */
  public final @Nullable AccessLog takeSibling() {
    AccessLog next = sibling;
    sibling = null;
    return next;
  }

  /** Makes this the state at GVT. Its readers stay. */
  protected final void forgetWriter() {
    writer = null;
  }

  final boolean hasLiveReaders() {
    boolean found = lastReader != null && lastReader.isLive();
    for (int i = 0; i < readerCount && !found; i++) {
      found = readers[i].isLive();
    }
    return found;
  }

  /** Dooms all who depend on this version, because of a {@linkplain Accessor#lostAt culprit}. */
  protected final void doomAll(@Nullable Accessor culprit) {
    if (writer != null) {
      doom(writer, culprit);
    }
    if (lastReader != null) {
      doom(lastReader, culprit);
    }
    for (int i = 0; i < readerCount; i++) {
      doom(readers[i], culprit);
    }
  }

  private void doom(Accessor victim, @Nullable Accessor culprit) {
    victim.doomAt(part(), culprit);
  }

  /** Whether a task later than {@code accessor} wrote this version. */
  public final boolean isAfter(Accessor accessor) {
    // The writer's worker may forget it at any moment.
    Accessor wrote = writer;
    return wrote != null && wrote != accessor && accessor.isBefore(wrote);
  }

  /**
   * Logs a read.
   *
   * @param rivals how many other tasks can be running. Looking back that far keeps tasks that read
   *     in turns from filling the log.
   */
  public final void log(Accessor reader, int rivals) {
    Accessor previous = lastReader;
    if (previous == reader) {
      return;
    }
    if (readerCount > 0 && greatestTime < reader.gvt) {
      readers = NO_READERS;
      readerCount = 0;
    }
    if (previous != null && lastTime >= reader.gvt) {
      greatestTime = Math.max(greatestTime, lastTime);
      int index = recentIndex(reader, rivals);
      if (index < 0) {
        makeRoom();
        index = readerCount++;
        reader.hold(ENTRY_BYTES);
      }
      readers[index] = previous;
    }
    lastReader = reader;
    lastTime = reader.time();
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
      readers = Arrays.copyOf(readers, 2 * kept + LEAST_ROOM);
    }
  }

  /**
   * Dooms the readers that are later than a task which now writes. The writer's own read leaves the
   * log too, because its version stands for it.
   */
  public final void doomReadersAfter(Accessor writing) {
    if (lastReader != null && lastTime >= writing.time() && !survives(lastReader, writing)) {
      lastReader = null;
    }
    if (greatestTime < writing.time()) {
      return;
    }
    int kept = 0;
    for (int i = 0; i < readerCount; i++) {
      if (survives(readers[i], writing)) {
        readers[kept++] = readers[i];
      }
    }
    readerCount = kept;
  }

  private boolean survives(Accessor reader, Accessor writing) {
    if (reader == writing || !reader.isLive()) {
      return false;
    }
    if (writing.isBefore(reader)) {
      doom(reader, writing);
      return false;
    }
    return true;
  }
}
