package vtmc.vm.interpreter.runtime;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.interpreter.values.ValueException;

/**
 * A place in the code, and its way to the running task. Every frame's arguments are the {@link
 * TaskContext}, the {@link CallChain} that made the frame, and then the function's own.
 */
public final class CodeSite {
  public static final int CONTEXT = 0;
  public static final int CALL = 1;
  public static final int FIRST_ARGUMENT = 2;

  private final Assumption silence;
  private final Span span;
  private final CodeForm.Mode mode;
  private final boolean direct;

  /** Until the first fault here, compiled code has no path that makes one. */
  @CompilationFinal private boolean faulted;

  public CodeSite(Assumption silence, Span span, CodeForm.Mode mode) {
    this(silence, span, mode, mode == CodeForm.Mode.DIRECT);
  }

  private CodeSite(Assumption silence, Span span, CodeForm.Mode mode, boolean direct) {
    this.silence = silence;
    this.span = span;
    this.mode = mode;
    this.direct = direct;
  }

  /** The same place, for what is not versioned. */
  public CodeSite direct() {
    return new CodeSite(silence, span, mode, true);
  }

  public static TaskContext context(VirtualFrame frame) {
    return (TaskContext) frame.getArguments()[CONTEXT];
  }

  public static @Nullable CallChain call(VirtualFrame frame) {
    return (CallChain) frame.getArguments()[CALL];
  }

  public static SimulationState simulation(VirtualFrame frame) {
    return context(frame).simulation();
  }

  public Span span() {
    return span;
  }

  public StateAccess access(VirtualFrame frame) {
    if (direct) {
      return StateAccess.DIRECT;
    }
    mark(frame);
    return context(frame);
  }

  /** Makes this the place of what the running task does next. */
  public void mark(VirtualFrame frame) {
    if (mode == CodeForm.Mode.AUDITED_EVENTS) {
      mark(context(frame), call(frame));
    }
  }

  @TruffleBoundary
  private void mark(TaskContext context, @Nullable CallChain call) {
    context.cycleCounter().place = ModelFault.at(span, call);
  }

  public boolean isInTree() {
    return mode == CodeForm.Mode.TREE;
  }

  public boolean isDirect() {
    return direct;
  }

  /** Comes at each call and each turn of a loop, so that no code can keep from being ended. */
  public void heed(VirtualFrame frame) {
    context(frame).noteTier();
    if (!silence.isValid()) {
      simulation(frame).runs().heedInterrupt(context(frame), span.source().library());
    }
  }

  /** The time for which a task is scheduled here. */
  public double due(VirtualFrame frame, DueTime due, double written) {
    mark(frame);
    try {
      return due.from(written, context(frame).now());
    } catch (ValueException error) {
      throw fault(frame, error);
    }
  }

  /** As {@link ModelFault#from}. */
  public ModelFault fault(VirtualFrame frame, RuntimeException error) {
    if (!faulted) {
      CompilerDirectives.transferToInterpreterAndInvalidate();
      faulted = true;
    }
    return ModelFault.from(span, call(frame), error);
  }
}
