package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.runtime.Context;
import vtmc.vm.interpreter.runtime.EventCode;
import vtmc.vm.interpreter.runtime.EventTask;
import vtmc.vm.interpreter.runtime.Handle;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.values.Layout;
import vtmc.vm.kernel.Task;
import vtmc.vm.memory.SpaceObject;

/** Schedules an event, and gives its handle if that is wanted. */
final class ScheduleNode extends ExprNode {
  private final EventCode code;
  private final Class<? extends EventTask> shape;
  private final DueTime due;
  private final boolean handled;
  private final boolean inTree;

  @Children private final ExprNode[] arguments;
  @Child private ExprNode time;
  @Child private ExprNode priority;

  ScheduleNode(
      EventCode code,
      ExprNode[] arguments,
      ExprNode time,
      DueTime due,
      ExprNode priority,
      boolean handled,
      boolean inTree) {
    this.inTree = inTree;
    this.code = code;
    this.shape = EventTask.shape(code.arguments());
    this.arguments = arguments;
    this.time = time;
    this.due = due;
    this.priority = priority;
    this.handled = handled;
  }

  @Override
  @ExplodeLoop
  @Nullable Object execute(VirtualFrame frame) {
    Layout layout = code.arguments();
    long[] words = new long[layout.words()];
    @Nullable Object[] references = new Object[layout.references()];
    for (int i = 0; i < arguments.length; i++) {
      Layout.Slot slot = layout.slot(i);
      Object value = arguments[i].execute(frame);
      if (slot.kind().isWord()) {
        words[slot.index()] = slot.kind().toWord(value);
      } else {
        references[slot.index()] = value;
      }
    }
    double written = time.executeDouble(frame);
    long urgency = priority.executeLong(frame);
    Context context = Site.context(frame);
    double at = due.of(frame, written);
    SpaceObject handle = handled ? new Handle(code) : null;
    if (inTree) {
      later(context, at, urgency, handle, words, references);
      return handle;
    }
    Task scheduled = schedule(context, at, urgency, handle, words, references);
    return handled ? scheduled.handle() : null;
  }

  private Task schedule(
      Context context,
      double at,
      long urgency,
      @Nullable SpaceObject handle,
      long[] words,
      @Nullable Object[] references) {
    EventTask.Header header =
        new EventTask.Header(code, at, urgency, handle, context.nextChild(code));
    return context.schedule(EventTask.of(shape, header, words, references));
  }

  /** An event's key depends on how many came before it, so a tree makes it only at commit. */
  @TruffleBoundary(transferToInterpreterOnException = false)
  private void later(
      Context context,
      double at,
      long urgency,
      @Nullable SpaceObject handle,
      long[] words,
      @Nullable Object[] references) {
    context.tree().onCommit(top -> schedule(top, at, urgency, handle, words, references));
  }
}
