package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.runtime.CodeSite;
import vtmc.vm.interpreter.runtime.DueTime;
import vtmc.vm.interpreter.runtime.EventCode;
import vtmc.vm.interpreter.runtime.EventTask;
import vtmc.vm.interpreter.runtime.Scheduling;
import vtmc.vm.interpreter.runtime.TaskContext;

/** Schedules an event, and gives its handle if that is wanted. */
final class ScheduleNode extends ExprNode {
  private final EventCode code;
  private final DueTime due;
  private final boolean handled;
  private final CodeSite site;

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
      CodeSite site) {
    this.site = site;
    this.code = code;

    this.arguments = arguments;
    this.time = time;
    this.due = due;
    this.priority = priority;
    this.handled = handled;
  }

  @Override
  @ExplodeLoop
  @Nullable Object execute(VirtualFrame frame) {
    @Nullable Object[] values = new Object[arguments.length];
    for (int i = 0; i < arguments.length; i++) {
      values[i] = arguments[i].execute(frame);
    }
    double written = time.executeDouble(frame);
    long urgency = priority.executeLong(frame);
    TaskContext context = CodeSite.context(frame);
    double at = site.due(frame, due, written);
    if (site.isInTree()) {
      return Scheduling.scheduleBoxed(context, code, at, urgency, handled, values, true);
    }
    EventTask.Header header = Scheduling.header(context, code, at, urgency, handled);
    return Scheduling.schedule(context, EventTask.of(code.arguments(), header, values));
  }
}
