package vtmc.vm.interpreter.runtime;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.values.Access;

/**
 * A place in the code, and its way to the running task. Every frame's arguments are the {@link
 * Context}, the {@link Call} that made the frame, and then the function's own.
 */
public final class Site {
  public static final int CONTEXT = 0;
  public static final int CALL = 1;
  public static final int FIRST_ARGUMENT = 2;

  /** What runs the code. */
  public enum Mode {
    /** A processor that has no memory. */
    DIRECT,
    EVENTS,
    /** A host, whose errors have to say where an access or a scheduling stands. */
    AUDITED_EVENTS,
    TREE
  }

  private final Alarm alarm;
  private final Span span;
  private final Mode mode;
  private final boolean direct;

  /** Until the first fault here, compiled code has no path that makes one. */
  @CompilationFinal private boolean faulted;

  public Site(Alarm alarm, Span span, Mode mode) {
    this(alarm, span, mode, mode == Mode.DIRECT);
  }

  private Site(Alarm alarm, Span span, Mode mode, boolean direct) {
    this.alarm = alarm;
    this.span = span;
    this.mode = mode;
    this.direct = direct;
  }

  /** The same place, for what is not versioned. */
  public Site direct() {
    return new Site(alarm, span, mode, true);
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
    if (mode == Mode.AUDITED_EVENTS) {
      mark(context(frame), call(frame));
    }
  }

  @TruffleBoundary
  private void mark(Context context, @Nullable Call call) {
    context.meter().place = Fault.at(span, call);
  }

  public boolean isInTree() {
    return mode == Mode.TREE;
  }

  public boolean isDirect() {
    return direct;
  }

  /** Comes at each call and each turn of a loop, so that no code can keep from being ended. */
  public void heed(VirtualFrame frame) {
    context(frame).noteTier();
    if (alarm.hasRung()) {
      world(frame).runs().heedInterrupt(context(frame), span.source().library());
    }
  }

  /** As {@link Fault#of}. */
  public Fault fault(VirtualFrame frame, String template, Object... values) {
    expectFaults();
    return Fault.of(span, call(frame), template, values);
  }

  /** As {@link Fault#from}. */
  public Fault fault(VirtualFrame frame, RuntimeException refusal) {
    expectFaults();
    return Fault.from(span, call(frame), refusal);
  }

  /** The index, if it is at least 0 and less than {@code limit}. */
  public int index(VirtualFrame frame, long index, int limit, int length) {
    if (index < 0 || index >= limit) {
      throw fault(frame, "index {} is out of range for a list of length {}", index, length);
    }
    return (int) index;
  }

  private void expectFaults() {
    if (!faulted) {
      CompilerDirectives.transferToInterpreterAndInvalidate();
      faulted = true;
    }
  }
}
