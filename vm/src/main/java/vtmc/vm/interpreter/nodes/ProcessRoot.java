package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.runtime.ProcessStepper;
import vtmc.vm.interpreter.runtime.ResumePoint;
import vtmc.vm.interpreter.runtime.SavedFrame;

/**
 * The root of a process, for a call and for a step alike; {@link ProcessStepper} describes its
 * arguments and results. Where a call is inlined, all that serves only steps folds away.
 */
final class ProcessRoot extends ModelRoot {
  private final int entry;
  private final SavedLocals started;
  private final @Nullable FrameSlot result;

  @CompilationFinal(dimensions = 1)
  private final FrameSlot[] parameters;

  @Child private StmtNode body;

  ProcessRoot(
      ResumePoint beginning,
      FrameSlot entry,
      FrameDescriptor frame,
      FrameSlot[] parameters,
      StmtNode body,
      @Nullable FrameSlot result,
      @Nullable ToolInstrumenter instrumenter) {
    super(beginning.code().function().name(), frame, true, instrumenter);
    this.entry = entry.index();
    this.started = new SavedLocals(beginning, parameters);
    this.parameters = parameters;
    this.body = body;
    this.result = result;
  }

  @Override
  @Nullable Object run(VirtualFrame frame) {
    SavedFrame saved = (SavedFrame) frame.getArguments()[ProcessStepper.SAVED];
    int pause = SavedFrame.pauseOf(saved);
    frame.setLongStatic(entry, pause);
    if (saved == null) {
      takeArguments(frame);
    } else if (pause == 0) {
      started.restore(frame);
    }
    try {
      body.execute(frame);
    } catch (JumpException jump) {
      if (jump != JumpException.RETURN) {
        return jump == JumpException.PAUSE ? ProcessStepper.PAUSED : ProcessStepper.INTERRUPTED;
      }
    }
    return result == null ? null : result.load(frame);
  }

  @ExplodeLoop
  private void takeArguments(VirtualFrame frame) {
    for (int i = 0; i < parameters.length; i++) {
      parameters[i].store(frame, frame.getArguments()[ProcessStepper.GIVEN + i]);
    }
  }
}
