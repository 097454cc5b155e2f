package vtmc.vm.order;

import static java.util.Objects.checkIndex;
import static java.util.Objects.requireNonNull;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.RandomAccess;
import java.util.function.Predicate;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;

/**
 * A list that one thread adds to all the time. Unlike an {@code ArrayList}, it writes no cache line
 * that another object lies on, wherever the collector puts it.
 *
 * @param <E> the kind of element
 */
@Contended
public final class PaddedList<E> extends AbstractList<E> implements RandomAccess {
  /** The unused elements at each end of the array. */
  private static final int MARGIN = 16;

  private static final int LEAST_ROOM = 16;

  private @Nullable Object[] elements = new Object[LEAST_ROOM + 2 * MARGIN];
  private int size;

  public PaddedList() {}

  @Override
  public int size() {
    return size;
  }

  @Override
  @SuppressWarnings("unchecked") // Only an E gets in.
  public E get(int index) {
    return (E) requireNonNull(elements[MARGIN + checkIndex(index, size)]);
  }

  @Override
  public boolean add(E element) {
    if (size + 2 * MARGIN == elements.length) {
      elements = Arrays.copyOf(elements, 2 * size + 2 * MARGIN);
    }
    elements[MARGIN + size++] = element;
    return true;
  }

  @Override
  public void add(int index, E element) {
    int after = size - checkIndex(index, size + 1);
    add(element);
    System.arraycopy(elements, MARGIN + index, elements, MARGIN + index + 1, after);
    elements[MARGIN + index] = element;
  }

  @Override
  public E set(int index, E element) {
    E old = get(index);
    elements[MARGIN + index] = element;
    return old;
  }

  @Override
  public E removeLast() {
    E last = get(size - 1);
    truncate(size - 1);
    return last;
  }

  @Override
  public boolean removeIf(Predicate<? super E> unwanted) {
    int before = size;
    int kept = 0;
    for (int i = 0; i < before; i++) {
      E element = get(i);
      if (!unwanted.test(element)) {
        elements[MARGIN + kept++] = element;
      }
    }
    truncate(kept);
    return kept < before;
  }

  @Override
  public void clear() {
    truncate(0);
  }

  /** Drops all elements from an index on. */
  public void truncate(int length) {
    for (int i = length; i < size; i++) {
      elements[MARGIN + i] = null;
    }
    size = length;
  }
}
