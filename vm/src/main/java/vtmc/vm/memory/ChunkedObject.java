package vtmc.vm.memory;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * An object that can grow, and whose slots can be cut into chunks that are parts of their own. A
 * chunk is made when it is first used, under the object's monitor.
 */
public abstract class ChunkedObject extends GrowingObject {
  private static final int CHUNK_SHIFT = 4;

  /** The slots of a usual chunk. It begins at a multiple of this. */
  protected static final int CHUNK = 1 << CHUNK_SHIFT;

  /** Those of words and of references in turn. */
  private volatile @Nullable AtomicReferenceArray<@Nullable VersionedObject> chunks;

  protected ChunkedObject(int words, int references) {
    super(words, references);
  }

  /** Whether it has chunks, or will once it is large. If so, a rollback gives no room back. */
  public abstract boolean isCut();

  /** Where the chunk that begins at this slot ends. */
  protected int chunkEnd(int first) {
    return first + (1 << chunkShift());
  }

  /** The slots of its chunks as a power of two, which never changes. */
  protected int chunkShift() {
    return CHUNK_SHIFT;
  }

  /** Is told of each new chunk, under the object's monitor. */
  protected void chunkMade(boolean first) {}

  /** Drops its chunks. No task may be running, and none may be uncommitted. */
  public final void forgetChunks() {
    chunks = null;
  }

  /** The chunk of a slot. Only a doomed task can ask for one that the object does not have. */
  protected final VersionedObject chunk(boolean reference, int slot) {
    int index = (slot >> chunkShift()) * 2 + (reference ? 1 : 0);
    AtomicReferenceArray<@Nullable VersionedObject> known = chunks;
    VersionedObject chunk =
        known == null || index >= known.length() ? null : known.getAcquire(index);
    return chunk == null ? newChunk(reference, slot, index) : chunk;
  }

  private synchronized VersionedObject newChunk(boolean reference, int slot, int index) {
    if (slot >= (reference ? referenceCount() : wordCount())) {
      throw new IndexOutOfBoundsException(slot);
    }
    AtomicReferenceArray<@Nullable VersionedObject> table = chunks;
    boolean first = table == null;
    if (table == null || index >= table.length()) {
      AtomicReferenceArray<@Nullable VersionedObject> larger =
          new AtomicReferenceArray<>(
              2 * ((Math.max(wordCount(), referenceCount()) >> chunkShift()) + 1));
      for (int i = 0; table != null && i < table.length(); i++) {
        larger.setPlain(i, table.getPlain(i));
      }
      table = larger;
      chunks = larger;
    }
    VersionedObject chunk = table.getPlain(index);
    if (chunk == null) {
      chunk = new Chunk(index);
      table.setRelease(index, chunk);
      chunkMade(first);
    }
    return chunk;
  }

  /** Moving a row needs every lock. All other code holds one at a time, and not the monitor. */
  final synchronized void reserveWhileInUse(int wordCount, int referenceCount) {
    if (hasRoom(wordCount, referenceCount)) {
      return;
    }
    List<VersionedObject> parts = parts();
    parts.forEach(VersionedObject::lock);
    try {
      reserve(wordCount, referenceCount);
    } finally {
      parts.forEach(VersionedObject::unlock);
    }
  }

  /** Its root and the chunks that it has so far. Under its monitor it gets no more. */
  final List<VersionedObject> parts() {
    List<VersionedObject> parts = new ArrayList<>();
    VersionedObject root = root();
    if (root != null) {
      parts.add(root);
    }
    AtomicReferenceArray<@Nullable VersionedObject> table = chunks;
    for (int i = 0; table != null && i < table.length(); i++) {
      VersionedObject chunk = table.getAcquire(i);
      if (chunk != null) {
        parts.add(chunk);
      }
    }
    return parts;
  }

  private final class Chunk extends VersionedObject implements Located {
    private final int index;

    Chunk(int index) {
      this.index = index;
    }

    @Override
    public List<Stretch> stretches() {
      int first = (index / 2) << chunkShift();
      return List.of(new Stretch(ChunkedObject.this, index % 2 == 1, first, chunkEnd(first)));
    }

    @Override
    public Located location() {
      return this;
    }

    @Override
    public double affinity() {
      return (double) (index >> 1) / (double) (peers() + 1);
    }

    @Override
    public long peers() {
      return Math.max(index >> 1, Math.max(wordCount(), referenceCount()) >> chunkShift());
    }

    @Override
    public void blame() {
      ChunkedObject.this.blame();
    }

    @Override
    protected boolean restsLong() {
      return true;
    }
  }
}
