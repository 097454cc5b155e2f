package vtmc.vm.interpreter.session;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.runtime.ReferenceWalker;
import vtmc.vm.interpreter.runtime.WatchLists;
import vtmc.vm.interpreter.values.RecordValue;
import vtmc.vm.kernel.Task;
import vtmc.vm.memory.GrowingObject;
import vtmc.vm.memory.SlotObject;
import vtmc.vm.stats.Statistic;

/**
 * The contents of some objects at one moment. They are put back into the same objects, so whatever
 * refers to those, a task or a paused thread, needs no copy.
 */
final class HeapImage {
  /** At least what an object takes besides its slots, together with its entry here. */
  private static final int OBJECT_BYTES = 128;

  private final List<SlotObject> objects;
  private final List<Statistic> statistics;
  private final List<Runnable> savedStatistics;
  private final long bytes;

  /** For each object, how many words it has and then how many references. */
  private final int[] sizes;

  private final long[] words;
  private final @Nullable Object[] references;

  /** For the few objects that have any, who waits for a write to them. */
  private final IdentityHashMap<SlotObject, @Nullable Object[]> watchers = new IdentityHashMap<>();

  private HeapImage(List<SlotObject> objects, List<Statistic> statistics, long bytes) {
    this.objects = objects;
    this.statistics = statistics;
    this.bytes = bytes;
    savedStatistics = statistics.stream().map(Statistic::saved).toList();
    sizes = new int[2 * objects.size()];
    words = new long[Math.toIntExact(objects.stream().mapToLong(SlotObject::wordCount).sum())];
    references =
        new Object[Math.toIntExact(objects.stream().mapToLong(SlotObject::referenceCount).sum())];
    int size = 0;
    int word = 0;
    int reference = 0;
    for (SlotObject object : objects) {
      @Nullable Object[] lists = WatchLists.saved(object);
      if (lists != null) {
        watchers.put(object, lists);
      }
      sizes[size++] = object.wordCount();
      sizes[size++] = object.referenceCount();
      for (int slot = 0; slot < object.wordCount(); slot++) {
        words[word++] = object.word(slot);
      }
      for (int slot = 0; slot < object.referenceCount(); slot++) {
        references[reference++] = object.reference(slot);
      }
    }
  }

  /** Of all that the roots can reach; null if that would take more than {@code limit} bytes. */
  static @Nullable HeapImage of(List<Object> roots, long limit) {
    List<SlotObject> objects = new ArrayList<>();
    List<Statistic> statistics = new ArrayList<>();
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> open = new ArrayDeque<>(roots);
    Consumer<@Nullable Object> reach =
        object -> {
          if (object != null) {
            open.push(object);
          }
        };
    long bytes = 0;
    while (!open.isEmpty() && bytes <= limit) {
      Object next = open.pop();
      // Only one root leads to a task.
      if (!(next instanceof Task) && !seen.add(next)) {
        continue;
      }
      bytes += OBJECT_BYTES;
      switch (next) {
        case SlotObject object -> {
          bytes += 2 * (8L * object.wordCount() + 8L * object.referenceCount());
          for (int slot = 0; bytes <= limit && slot < object.referenceCount(); slot++) {
            reach.accept(object.reference(slot));
          }
          if (!(object instanceof RecordValue)) {
            objects.add(object);
          }
        }
        case Statistic statistic -> {
          bytes += 2 * statistic.bytes();
          statistics.add(statistic);
        }
        case String text -> bytes += 2L * text.length();
        default -> bytes += 8L * ReferenceWalker.of(next, reach);
      }
    }
    return bytes > limit ? null : new HeapImage(objects, statistics, bytes);
  }

  /** Of the same objects, as they are now. */
  HeapImage again() {
    return new HeapImage(objects, statistics, bytes);
  }

  /** The memory that it takes, and that of all which it keeps from being collected. */
  long bytes() {
    return bytes;
  }

  void restore() {
    savedStatistics.forEach(Runnable::run);
    int size = 0;
    int word = 0;
    int reference = 0;
    for (SlotObject object : objects) {
      WatchLists.restore(object, watchers.get(object));
      int wordCount = sizes[size++];
      int referenceCount = sizes[size++];
      if (object instanceof GrowingObject growing) {
        growing.shrink(wordCount, referenceCount);
        growing.reserve(wordCount, referenceCount);
      }
      for (int slot = 0; slot < wordCount; slot++) {
        object.setWord(slot, words[word++]);
      }
      for (int slot = 0; slot < referenceCount; slot++) {
        object.setReference(slot, references[reference++]);
      }
    }
  }
}
