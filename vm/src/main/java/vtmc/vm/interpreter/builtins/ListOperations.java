package vtmc.vm.interpreter.builtins;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.runtime.CallChain;
import vtmc.vm.interpreter.runtime.ModelFault;
import vtmc.vm.interpreter.values.KeyOrder;
import vtmc.vm.interpreter.values.ListObject;
import vtmc.vm.interpreter.values.ListShape;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.interpreter.values.ValueException;

/** The methods of lists. */
public final class ListOperations {
  private ListOperations() {}

  public static long length(StateAccess access, ListShape shape, ListObject list) {
    return list.length(access);
  }

  public static boolean isEmpty(StateAccess access, ListShape shape, ListObject list) {
    return list.length(access) == 0;
  }

  public static void push(
      StateAccess access, ListShape shape, ListObject list, @Nullable Object element) {
    int length = list.length(access);
    list.insert(access, shape.kind(), length, length, element);
  }

  public static void pushFront(
      StateAccess access, ListShape shape, ListObject list, @Nullable Object element) {
    list.insert(access, shape.kind(), list.length(access), 0, element);
  }

  /** A push onto a list that no task reads, as an effect. */
  @TruffleBoundary(transferToInterpreterOnException = false)
  public static void pushLater(
      StateAccess access,
      ListShape shape,
      Span span,
      @Nullable CallChain call,
      ListObject list,
      @Nullable Object element) {
    access.emit(
        () -> {
          try {
            push(StateAccess.DIRECT, shape, list, element);
          } catch (ValueException error) {
            throw ModelFault.from(span, call, error);
          }
        });
  }

  public static void collect(
      StateAccess access, ListShape shape, ListObject list, @Nullable Object element) {
    // The list's room doubles, so it has up to two slots for each element.
    access.beforeAllocating(2);
    push(StateAccess.DIRECT, shape, list, element);
  }

  public static @Nullable Object pop(StateAccess access, ListShape shape, ListObject list) {
    int length = filled(list.length(access));
    return list.remove(access, shape.kind(), length, length - 1);
  }

  public static @Nullable Object popFront(StateAccess access, ListShape shape, ListObject list) {
    return list.remove(access, shape.kind(), filled(list.length(access)), 0);
  }

  private static int filled(int length) {
    if (length <= 0) {
      throw ValueException.of("cannot take an element from an empty list");
    }
    return length;
  }

  public static void insert(
      StateAccess access, ListShape shape, ListObject list, long index, @Nullable Object element) {
    int length = list.length(access);
    int place = index == length ? length : ListObject.checked(index, length);
    list.insert(access, shape.kind(), length, place, element);
  }

  public static @Nullable Object removeAt(
      StateAccess access, ListShape shape, ListObject list, long index) {
    int length = list.length(access);
    return list.remove(access, shape.kind(), length, ListObject.checked(index, length));
  }

  public static @Nullable Long indexOf(
      StateAccess access, ListShape shape, ListObject list, @Nullable Object element) {
    long index = list.indexOf(access, shape.kind(), shape.equality(), element);
    return index < 0 ? null : index;
  }

  public static boolean contains(
      StateAccess access, ListShape shape, ListObject list, @Nullable Object element) {
    return list.indexOf(access, shape.kind(), shape.equality(), element) >= 0;
  }

  public static void clear(StateAccess access, ListShape shape, ListObject list) {
    list.clear(access, shape.kind());
  }

  public static ListObject copy(StateAccess access, ListShape shape, ListObject list) {
    return list.copy(access, shape.kind());
  }

  public static void sort(StateAccess access, ListShape shape, ListObject list) {
    list.sort(access, shape.kind());
  }

  public static ListObject ascendingOrder(StateAccess access, ListShape shape, ListObject keys) {
    return KeyOrder.ascending(access, shape, keys);
  }
}
