package vtmc.vm.interpreter.builtins;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Type;
import vtmc.vm.interpreter.runtime.Call;
import vtmc.vm.interpreter.runtime.Fault;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.values.Access;
import vtmc.vm.interpreter.values.Equality;
import vtmc.vm.interpreter.values.Kind;
import vtmc.vm.interpreter.values.ListObject;
import vtmc.vm.interpreter.values.Refusal;

/** The methods of lists. */
final class ListOperations {
  private final Site site;
  private final Kind kind;
  private final Equality equality;

  ListOperations(Expr.BuiltinCall call, Site site) {
    Type element = ((Type.ListOf) call.arguments().getFirst().type()).element();
    this.site = site;
    this.kind = Kind.of(element);
    this.equality = new Equality(element);
  }

  Operation of(Builtin builtin) {
    return switch (builtin) {
      case LIST_LEN -> (frame, a) -> (long) length(frame, a);
      case LIST_IS_EMPTY -> (frame, a) -> length(frame, a) == 0;
      case LIST_PUSH -> (frame, a) -> push(site.access(frame), a, false);
      case LIST_PUSH_FRONT -> (frame, a) -> push(site.access(frame), a, true);
      case COLLECT ->
          (frame, a) -> {
            // The list's room doubles, so it has up to two slots for each element.
            site.access(frame).beforeAllocating(2);
            return push(Access.DIRECT, a, false);
          };
      case LIST_POP -> (frame, a) -> pop(frame, a, false);
      case LIST_POP_FRONT -> (frame, a) -> pop(frame, a, true);
      case LIST_INSERT ->
          (frame, a) -> {
            int length = length(frame, a);
            int index = site.index(frame, a.integer(1), length + 1, length);
            a.list(0).insert(site.access(frame), kind, length, index, a.get(2));
            return null;
          };
      case LIST_REMOVE_AT ->
          (frame, a) -> {
            int length = length(frame, a);
            int index = site.index(frame, a.integer(1), length, length);
            return a.list(0).remove(site.access(frame), kind, length, index);
          };
      case LIST_INDEX_OF ->
          (frame, a) -> {
            long index = indexOf(frame, a);
            return index < 0 ? null : index;
          };
      case LIST_CONTAINS -> (frame, a) -> indexOf(frame, a) >= 0;
      case LIST_COPY -> (frame, a) -> a.list(0).copy(site.access(frame), kind);
      case LIST_CLEAR ->
          (frame, a) -> {
            a.list(0).clear(site.access(frame), kind);
            return null;
          };
      case LIST_SORT ->
          (frame, a) -> {
            a.list(0).sort(site.access(frame), kind);
            return null;
          };
      default -> throw new IllegalArgumentException(builtin.declared());
    };
  }

  Operation deferredPush() {
    return (frame, a) -> pushLater(site.access(frame), a, Site.call(frame));
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  private @Nullable Object pushLater(Access access, Arguments arguments, @Nullable Call call) {
    access.emit(
        () -> {
          try {
            push(Access.DIRECT, arguments, false);
          } catch (Refusal refusal) {
            throw Fault.from(site.span(), call, refusal);
          }
        });
    return null;
  }

  private int length(VirtualFrame frame, Arguments arguments) {
    return arguments.list(0).length(site.access(frame));
  }

  private @Nullable Object push(Access access, Arguments arguments, boolean front) {
    ListObject list = arguments.list(0);
    int length = list.length(access);
    list.insert(access, kind, length, front ? 0 : length, arguments.get(1));
    return null;
  }

  private @Nullable Object pop(VirtualFrame frame, Arguments arguments, boolean front) {
    int length = length(frame, arguments);
    if (length <= 0) {
      throw site.fault(frame, "cannot take an element from an empty list");
    }
    return arguments.list(0).remove(site.access(frame), kind, length, front ? 0 : length - 1);
  }

  private int indexOf(VirtualFrame frame, Arguments arguments) {
    return arguments.list(0).indexOf(site.access(frame), kind, equality, arguments.get(1));
  }
}
