package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import vtmc.vm.interpreter.runtime.CodeSite;
import vtmc.vm.interpreter.runtime.ProcessStepper;
import vtmc.vm.interpreter.runtime.ResumePoint;
import vtmc.vm.interpreter.runtime.SavedFrame;

/** Moves the locals that are live at one point between a running frame and a saved one. */
final class SavedLocals {
  private final ResumePoint point;

  @CompilationFinal(dimensions = 1)
  private final FrameSlot[] slots;

  SavedLocals(ResumePoint point, FrameSlot[] slots) {
    this.point = point;
    this.slots = slots;
  }

  @ExplodeLoop
  void save(VirtualFrame frame) {
    SavedFrame saved = SavedFrame.at(point, CodeSite.call(frame));
    for (int i = 0; i < slots.length; i++) {
      saved.set(point.locals().slot(i), slots[i].load(frame));
    }
    CodeSite.context(frame).stepper().save(saved);
  }

  @ExplodeLoop
  void restore(VirtualFrame frame) {
    CodeSite.context(frame).noteTier();
    SavedFrame saved = SavedFrame.from(point, frame.getArguments()[ProcessStepper.SAVED]);
    for (int i = 0; i < slots.length; i++) {
      slots[i].store(frame, saved.get(point.locals().slot(i)));
    }
  }
}
