package vtmc.vm.interpreter.builtins;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.runtime.Call;
import vtmc.vm.interpreter.runtime.Fault;
import vtmc.vm.interpreter.values.Access;
import vtmc.vm.interpreter.values.ListObject;
import vtmc.vm.interpreter.values.ListShape;
import vtmc.vm.interpreter.values.Refusal;

/** The methods of lists. */
public final class ListOperations {
  private ListOperations() {}

  public static long length(Access access, ListShape shape, ListObject list) {
    return list.length(access);
  }

  public static boolean isEmpty(Access access, ListShape shape, ListObject list) {
    return list.length(access) == 0;
  }

  public static void push(
      Access access, ListShape shape, ListObject list, @Nullable Object element) {
    int length = list.length(access);
    list.insert(access, shape.kind(), length, length, element);
  }

  public static void pushFront(
      Access access, ListShape shape, ListObject list, @Nullable Object element) {
    list.insert(access, shape.kind(), list.length(access), 0, element);
  }

  /** A push onto a list that no task reads, as an effect. */
  @TruffleBoundary(transferToInterpreterOnException = false)
  public static void pushLater(
      Access access,
      ListShape shape,
      Span span,
      @Nullable Call call,
      ListObject list,
      @Nullable Object element) {
    access.emit(
        () -> {
          try {
            push(Access.DIRECT, shape, list, element);
          } catch (Refusal refusal) {
            throw Fault.from(span, call, refusal);
          }
        });
  }

  public static void collect(
      Access access, ListShape shape, ListObject list, @Nullable Object element) {
    // The list's room doubles, so it has up to two slots for each element.
    access.beforeAllocating(2);
    push(Access.DIRECT, shape, list, element);
  }

  public static @Nullable Object pop(Access access, ListShape shape, ListObject list) {
    int length = filled(list.length(access));
    return list.remove(access, shape.kind(), length, length - 1);
  }

  public static @Nullable Object popFront(Access access, ListShape shape, ListObject list) {
    return list.remove(access, shape.kind(), filled(list.length(access)), 0);
  }

  private static int filled(int length) {
    if (length <= 0) {
      throw Refusal.of("cannot take an element from an empty list");
    }
    return length;
  }

  public static void insert(
      Access access, ListShape shape, ListObject list, long index, @Nullable Object element) {
    int length = list.length(access);
    int place = index == length ? length : ListObject.checked(index, length);
    list.insert(access, shape.kind(), length, place, element);
  }

  public static @Nullable Object removeAt(
      Access access, ListShape shape, ListObject list, long index) {
    int length = list.length(access);
    return list.remove(access, shape.kind(), length, ListObject.checked(index, length));
  }

  public static @Nullable Long indexOf(
      Access access, ListShape shape, ListObject list, @Nullable Object element) {
    long index = list.indexOf(access, shape.kind(), shape.equality(), element);
    return index < 0 ? null : index;
  }

  public static boolean contains(
      Access access, ListShape shape, ListObject list, @Nullable Object element) {
    return list.indexOf(access, shape.kind(), shape.equality(), element) >= 0;
  }

  public static void clear(Access access, ListShape shape, ListObject list) {
    list.clear(access, shape.kind());
  }

  public static ListObject copy(Access access, ListShape shape, ListObject list) {
    return list.copy(access, shape.kind());
  }

  public static void sort(Access access, ListShape shape, ListObject list) {
    list.sort(access, shape.kind());
  }
}
