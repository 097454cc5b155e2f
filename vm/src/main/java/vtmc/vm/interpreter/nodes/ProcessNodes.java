package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.runtime.CallChain;
import vtmc.vm.interpreter.runtime.CodeSite;
import vtmc.vm.interpreter.runtime.DueTime;
import vtmc.vm.interpreter.runtime.ProcessObject;
import vtmc.vm.interpreter.runtime.ProcessStepper;
import vtmc.vm.interpreter.runtime.ResumePoint;
import vtmc.vm.interpreter.runtime.SavedFrame;
import vtmc.vm.interpreter.runtime.Scheduling;
import vtmc.vm.interpreter.runtime.TaskContext;
import vtmc.vm.interpreter.values.ValueException;

/** The nodes that start processes, and that leave and enter their code. */
final class ProcessNodes {
  private ProcessNodes() {}

  static final class Start extends ExprNode {
    private final ResumePoint beginning;
    private final DueTime due;
    private final boolean handled;
    private final CodeSite site;

    /** As {@link Scheduling#origin}. */
    private final @Nullable CallChain origin;

    @Children private final ExprNode[] arguments;
    @Child private ExprNode time;
    @Child private ExprNode priority;

    Start(
        ResumePoint beginning,
        @Nullable CallChain origin,
        CodeSite site,
        boolean handled,
        ExprNode[] arguments,
        ExprNode time,
        DueTime due,
        ExprNode priority) {
      this.origin = origin;
      this.handled = handled;
      this.site = site;
      this.beginning = beginning;
      this.arguments = arguments;
      this.time = time;
      this.due = due;
      this.priority = priority;
    }

    @Override
    @ExplodeLoop
    @Nullable Object execute(VirtualFrame frame) {
      SavedFrame saved = SavedFrame.at(beginning, origin);
      for (int i = 0; i < arguments.length; i++) {
        saved.set(beginning.locals().slot(i), arguments[i].execute(frame));
      }
      double written = time.executeDouble(frame);
      long urgency = priority.executeLong(frame);
      TaskContext context = CodeSite.context(frame);
      double at = site.due(frame, due, written);
      return site.isInTree()
          ? Scheduling.startFromTree(context, beginning.code(), saved, at, urgency, handled)
          : ProcessObject.start(context, beginning.code(), saved, at, urgency);
    }
  }

  static final class Wait extends ExprNode {
    private final CodeSite site;
    @Child private ExprNode delay;
    @Child private ExprNode priority;

    Wait(ExprNode delay, ExprNode priority, CodeSite site) {
      this.delay = delay;
      this.priority = priority;
      this.site = site;
    }

    @Override
    Object execute(VirtualFrame frame) {
      double written = delay.executeDouble(frame);
      long urgency = priority.executeLong(frame);
      try {
        return Scheduling.delay(CodeSite.context(frame), written, urgency);
      } catch (ValueException error) {
        throw site.fault(frame, error);
      }
    }
  }

  /** Begins a wait or a call that may wait, or else goes on after it in a later step. */
  static final class Pause extends StmtNode {
    private final int entry;
    private final SavedLocals locals;
    private final @Nullable FrameSlot result;
    private final long cycles;
    private final BranchCounts resumes;
    private final BranchCounts pauses;
    private final BranchCounts interrupts;
    @Child private ExprNode cause;

    /** Makes a pause; {@code cycles} is what it costs to save the frame, or to restore it. */
    Pause(
        ExprNode cause,
        FrameSlot entry,
        SavedLocals locals,
        @Nullable FrameSlot result,
        long cycles,
        Supplier<BranchCounts> branches) {
      this.resumes = branches.get();
      this.pauses = branches.get();
      this.interrupts = branches.get();
      this.cause = cause;
      this.entry = entry.index();
      this.locals = locals;
      this.result = result;
      this.cycles = cycles;
    }

    @Override
    void execute(VirtualFrame frame) {
      Object outcome;
      if (resumes.profile(frame.getLongStatic(entry) != 0)) {
        MeteredNodes.spend(frame, cycles);
        locals.restore(frame);
        outcome = frame.getArguments()[ProcessStepper.GIVEN];
        frame.setLongStatic(entry, 0);
        // An interrupt comes only as a step begins, so no call that is under way can give one.
        if (interrupts.profile(outcome == ProcessStepper.INTERRUPTED)) {
          throw JumpException.INTERRUPT;
        }
      } else {
        frame.setLongStatic(entry, 0);
        outcome = cause.execute(frame);
        if (pauses.profile(outcome == ProcessStepper.PAUSED)) {
          MeteredNodes.spend(frame, cycles);
          locals.save(frame);
          throw JumpException.PAUSE;
        }
      }
      if (result != null) {
        result.store(frame, outcome);
      }
    }
  }

  static final class Try extends StmtNode {
    private final FrameSlot reason;
    @Child private ExprNode skipsBody;
    @Child private StmtNode body;
    @Child private StmtNode handler;

    Try(ExprNode skipsBody, StmtNode body, FrameSlot reason, StmtNode handler) {
      this.skipsBody = skipsBody;
      this.body = body;
      this.reason = reason;
      this.handler = handler;
    }

    @Override
    void execute(VirtualFrame frame) {
      if (!skipsBody.executeBoolean(frame)) {
        try {
          body.execute(frame);
          return;
        } catch (JumpException jump) {
          if (jump != JumpException.INTERRUPT) {
            throw jump;
          }
          reason.store(frame, CodeSite.context(frame).stepper().reason());
        }
      }
      handler.execute(frame);
    }
  }
}
