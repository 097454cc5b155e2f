package vtmc.vm.interpreter.runtime;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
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

  private final World world;
  private final Span span;
  private final boolean direct;
  private final boolean inTree;

  /** Until the first fault here, compiled code has no path that makes one. */
  @CompilationFinal private boolean faulted;

  /**
   * Makes a site.
   *
   * @param direct whether this code never runs on a processor that has a memory
   * @param inTree whether it is run by the tasks of a tree
   */
  public Site(World world, Span span, boolean direct, boolean inTree) {
    this.inTree = inTree;
    this.world = world;
    this.span = span;
    this.direct = direct;
  }

  /** The same place, for what is not versioned. */
  public Site direct() {
    return new Site(world, span, true, inTree);
  }

  public static Context context(VirtualFrame frame) {
    return (Context) frame.getArguments()[CONTEXT];
  }

  public static @Nullable Call call(VirtualFrame frame) {
    return (Call) frame.getArguments()[CALL];
  }

  public World world() {
    return world;
  }

  public Span span() {
    return span;
  }

  public Access access(VirtualFrame frame) {
    return direct ? Access.DIRECT : context(frame);
  }

  public boolean isInTree() {
    return inTree;
  }

  public boolean isDirect() {
    return direct;
  }

  /** Comes at each call and each turn of a loop, so that no code can keep from being ended. */
  public void heed(VirtualFrame frame) {
    context(frame).noteTier();
    world.runs().heedInterrupt(context(frame));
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
