package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.runtime.Context;
import vtmc.vm.interpreter.runtime.EventCode;
import vtmc.vm.interpreter.runtime.EventTask;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.values.Layout;
import vtmc.vm.memory.SpaceObject;

/** Schedules an event, and gives its handle if that is wanted. */
final class ScheduleNode extends ExprNode {
  private final EventCode code;
  private final Class<? extends EventTask> shape;
  private final boolean absolute;
  private final boolean handled;
  private final Site site;
  @Children private final ExprNode[] arguments;
  @Child private ExprNode time;
  @Child private ExprNode priority;

  ScheduleNode(
      EventCode code,
      ExprNode[] arguments,
      ExprNode time,
      boolean absolute,
      ExprNode priority,
      boolean handled,
      Site site) {
    this.code = code;
    this.shape = EventTask.shape(code.arguments());
    this.arguments = arguments;
    this.time = time;
    this.absolute = absolute;
    this.priority = priority;
    this.handled = handled;
    this.site = site;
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
    double due = due(frame, written, context.now());
    SpaceObject handle = handled ? new SpaceObject(1, 0) : null;
    EventTask.Header header =
        new EventTask.Header(code, due, urgency, handle, context.nextChild(code));
    context.schedule(EventTask.of(shape, header, words, references));
    return handle;
  }

  private double due(VirtualFrame frame, double written, double now) {
    // Adding zero turns -0.0 into 0.0.
    double due = written + (absolute ? 0.0 : now);
    if (written >= (absolute ? now : 0) && due < Double.POSITIVE_INFINITY) {
      return due;
    }
    throw site.fault(frame, complaint(written, now), written);
  }

  private String complaint(double written, double now) {
    if (absolute) {
      return written < now
          ? "cannot schedule an event at {}, which is in the past"
          : "cannot schedule an event at {}";
    }
    if (written < 0) {
      return "cannot schedule an event after {}: a negative delay is in the past";
    }
    return written < Double.POSITIVE_INFINITY
        ? "cannot schedule an event after {}: its time would be inf"
        : "cannot schedule an event after {}";
  }
}
