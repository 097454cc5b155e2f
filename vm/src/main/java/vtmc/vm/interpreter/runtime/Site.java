package vtmc.vm.interpreter.runtime;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.values.Access;
import vtmc.vm.interpreter.values.Refusal;

/**
 * A place in the code, and its way to the running task. Every frame's arguments are the {@link
 * Context}, the {@link Call} that made the frame, and then the function's own.
 */
public final class Site {
  public static final int CONTEXT = 0;
  public static final int CALL = 1;
  public static final int FIRST_ARGUMENT = 2;

  private final Assumption silence;
  private final Span span;
  private final Form.Mode mode;
  private final boolean direct;

  /** Until the first fault here, compiled code has no path that makes one. */
  @CompilationFinal private boolean faulted;

  public Site(Assumption silence, Span span, Form.Mode mode) {
    this(silence, span, mode, mode == Form.Mode.DIRECT);
  }

  private Site(Assumption silence, Span span, Form.Mode mode, boolean direct) {
    this.silence = silence;
    this.span = span;
    this.mode = mode;
    this.direct = direct;
  }

  /** The same place, for what is not versioned. */
  public Site direct() {
    return new Site(silence, span, mode, true);
  }

  public static Context context(VirtualFrame frame) {
    return (Context) frame.getArguments()[CONTEXT];
  }

  public static @Nullable Call call(VirtualFrame frame) {
    return (Call) frame.getArguments()[CALL];
  }

  public static World world(VirtualFrame frame) {
    return context(frame).world();
  }

  public Span span() {
    return span;
  }

  public Access access(VirtualFrame frame) {
    if (direct) {
      return Access.DIRECT;
    }
    mark(frame);
    return context(frame);
  }

  /** Makes this the place of what the running task does next. */
  public void mark(VirtualFrame frame) {
    if (mode == Form.Mode.AUDITED_EVENTS) {
      mark(context(frame), call(frame));
    }
  }

  @TruffleBoundary
  private void mark(Context context, @Nullable Call call) {
    context.meter().place = Fault.at(span, call);
  }

  public boolean isInTree() {
    return mode == Form.Mode.TREE;
  }

  public boolean isDirect() {
    return direct;
  }

  /** Comes at each call and each turn of a loop, so that no code can keep from being ended. */
  public void heed(VirtualFrame frame) {
    context(frame).noteTier();
    if (!silence.isValid()) {
      world(frame).runs().heedInterrupt(context(frame), span.source().library());
    }
  }

  /** The time for which a task is scheduled here. */
  public double due(VirtualFrame frame, DueTime due, double written) {
    mark(frame);
    try {
      return due.from(written, context(frame).now());
    } catch (Refusal refusal) {
      throw fault(frame, refusal);
    }
  }

  /** As {@link Fault#from}. */
  public Fault fault(VirtualFrame frame, RuntimeException refusal) {
    if (!faulted) {
      CompilerDirectives.transferToInterpreterAndInvalidate();
      faulted = true;
    }
    return Fault.from(span, call(frame), refusal);
  }
}
