package vtmc.vm.interpreter.values;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.LongAdder;
import vtmc.vm.memory.ChunkedObject;

/**
 * Frees the objects of single elements, which trees make as they go through lists. Each takes a
 * dozen times the room of its element.
 */
public final class ElementObjectCollector {
  /** Fewer are kept for the next tree, which often uses the same lists. */
  private static final int KEPT = 1 << 16;

  private static final int MOST = 1 << 20;

  private final Queue<ChunkedObject> lists = new ConcurrentLinkedQueue<>();

  /** The objects made since the last sweep. A list counts for more, since this keeps it alive. */
  private final LongAdder load = new LongAdder();

  private boolean open;

  public ElementObjectCollector() {}

  /** Comes before the tasks of a tree run. */
  public void open() {
    open = true;
  }

  /** Is told of each new object of a list, on any thread. */
  void note(ChunkedObject list, boolean first) {
    if (open) {
      load.add(first ? Math.min(list.wordCount() + list.referenceCount(), KEPT) : 1);
      if (first) {
        lists.add(list);
      }
    }
  }

  /** Whether the tree should leave off for a moment, so that this can be closed. */
  public boolean isOverdue() {
    return load.sum() > MOST;
  }

  /** Comes when nothing is speculative any more. */
  public void close() {
    open = false;
    if (load.sum() > KEPT) {
      lists.forEach(ChunkedObject::forgetChunks);
      lists.clear();
      load.reset();
    }
  }
}
