package vtmc.vm.kernel;

import jdk.internal.vm.annotation.Contended;
import vtmc.vm.order.PaddedList;

/**
 * One stretch of a round's events, which one worker merges from all batches while the others merge
 * theirs. It gives each event its rank, and lines up their ordered effects. It looks at an event
 * itself only where two times are equal.
 */
@Contended
final class MergeSlice {
  final PaddedList<Effect> effects = new PaddedList<>();

  private final CommitBatch[] batches;
  private final int[] next;
  private final int[] ends;

  /** The batches that have events left, as a binary heap by their next one. */
  private final int[] heap;

  MergeSlice(CommitBatch[] batches) {
    this.batches = batches;
    next = new int[batches.length];
    ends = new int[batches.length];
    heap = new int[batches.length];
  }

  /** Merges what lies between two events of a batch. The second may be its end. */
  void merge(CommitBatch guide, int from, int to) {
    effects.clear();
    int rank = 0;
    int count = 0;
    for (int b = 0; b < batches.length; b++) {
      next[b] = from == 0 ? 0 : batches[b].countBefore(guide, from);
      ends[b] = to == guide.size ? batches[b].size : batches[b].countBefore(guide, to);
      rank += next[b];
      if (next[b] < ends[b]) {
        heap[count++] = b;
      }
    }
    for (int place = count / 2 - 1; place >= 0; place--) {
      sink(place, count);
    }
    while (count > 0) {
      int b = heap[0];
      CommitBatch batch = batches[b];
      int index = next[b]++;
      batch.ranks[index] = rank++;
      for (int i = batch.orderedStart(index); i < batch.orderedEnds[index]; i++) {
        effects.add(batch.ordered.get(i));
      }
      if (index + 1 == ends[b]) {
        heap[0] = heap[--count];
      }
      sink(0, count);
    }
  }

  private void sink(int from, int count) {
    int place = from;
    for (int child = 2 * place + 1; child < count; child = 2 * place + 1) {
      if (child + 1 < count && leads(heap[child + 1], heap[child])) {
        child++;
      }
      int sinking = heap[place];
      if (!leads(heap[child], sinking)) {
        return;
      }
      heap[place] = heap[child];
      heap[child] = sinking;
      place = child;
    }
  }

  private boolean leads(int a, int b) {
    return batches[a].isBefore(next[a], batches[b], next[b]);
  }
}
