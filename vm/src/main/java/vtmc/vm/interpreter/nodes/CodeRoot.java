package vtmc.vm.interpreter.nodes;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.runtime.CodeSite;
import vtmc.vm.interpreter.runtime.EventTask;
import vtmc.vm.interpreter.values.SlotLayout;

/** The root of one function, event or program. An event's only argument is its task. */
final class CodeRoot extends ModelRoot {
  private final @Nullable SlotLayout event;
  private final @Nullable Class<? extends EventTask> shape;
  private final @Nullable FrameSlot result;

  @CompilationFinal(dimensions = 1)
  private final FrameSlot[] parameters;

  @Child private StmtNode body;

  /**
   * Makes a root.
   *
   * @param event the layout of a task's arguments, or null if this is not an event
   * @param result where the body leaves its result, or null if it has none
   */
  CodeRoot(
      String name,
      FrameDescriptor frame,
      FrameSlot[] parameters,
      @Nullable SlotLayout event,
      StmtNode body,
      @Nullable FrameSlot result,
      @Nullable ToolInstrumenter instrumenter) {
    super(name, frame, event != null, instrumenter);
    this.parameters = parameters;
    this.event = event;
    this.shape = event == null ? null : EventTask.shape(event);
    this.body = body;
    this.result = result;
  }

  @Override
  @Nullable Object run(VirtualFrame frame) {
    if (event == null) {
      takeArguments(frame);
    } else {
      takeTask(frame, event);
    }
    body.execute(frame);
    return result == null ? null : result.load(frame);
  }

  @ExplodeLoop
  private void takeArguments(VirtualFrame frame) {
    for (int i = 0; i < parameters.length; i++) {
      parameters[i].store(frame, frame.getArguments()[CodeSite.FIRST_ARGUMENT + i]);
    }
  }

  @ExplodeLoop
  private void takeTask(VirtualFrame frame, SlotLayout layout) {
    EventTask task =
        CompilerDirectives.castExact(
            frame.getArguments()[CodeSite.FIRST_ARGUMENT], requireNonNull(shape));
    CodeSite.context(frame).noteTier();
    for (int i = 0; i < parameters.length; i++) {
      parameters[i].store(frame, task.argument(layout.slot(i)));
    }
  }
}
