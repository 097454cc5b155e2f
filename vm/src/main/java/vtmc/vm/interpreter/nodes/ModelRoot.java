package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.TruffleStackTraceElement;
import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.SourceSection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the roots of all the model's code have in common. */
abstract class ModelRoot extends RootNode {
  /** More arguments than Truffle keeps a profile of. */
  private static final Object[] PRIMING = new Object[257];

  private final String name;
  private final @Nullable ToolInstrumenter instrumenter;
  private boolean due;
  private boolean hasRun;

  /** Makes a root; {@code entered} says whether tasks begin in it. */
  ModelRoot(
      String name,
      FrameDescriptor frame,
      boolean entered,
      @Nullable ToolInstrumenter instrumenter) {
    super(instrumenter == null ? null : instrumenter.language(), frame);
    this.instrumenter = instrumenter;
    this.name = name;
    this.due = entered;
  }

  /**
   * Gives the call target, after one call of it that does nothing. Code must be linked to no other.
   *
   * <p>Truffle begins a target's profile of argument types at the first call from the interpreter,
   * and that of its result at the first return there. Compiled code casts to those types unchecked,
   * and trusts the other side of the call to have checked them. But code that was compiled before a
   * profile began never checks, and is not thrown away when it begins. That happens to a caller
   * whose call had never run, and to a recursion that got hot on its way down. This call comes
   * before any compilation, and turns both profiles off.
   */
  final CallTarget primedTarget() {
    CallTarget target = getCallTarget();
    target.call((Node) null, PRIMING);
    return target;
  }

  @Override
  public final @Nullable Object execute(VirtualFrame frame) {
    if (CompilerDirectives.inInterpreter() && !hasRun) {
      if (frame.getArguments() == PRIMING) {
        return null;
      }
      hasRun = true;
    }
    return run(frame);
  }

  abstract @Nullable Object run(VirtualFrame frame);

  /**
   * Declines code that has never run, and a function's first turn to be compiled alone. Most are
   * about to be compiled into their callers, and one that is not stays hot and soon asks again.
   */
  @Override
  protected final boolean prepareForCompilation(boolean alone, int tier, boolean lastTier) {
    if (!hasRun) {
      return false;
    }
    boolean ready = due || !alone;
    due |= alone;
    return ready;
  }

  @Override
  public final @Nullable SourceSection getSourceSection() {
    return instrumenter == null ? null : instrumenter.section();
  }

  @Override
  public final boolean isInternal() {
    return instrumenter != null && instrumenter.isLibrary();
  }

  @Override
  protected final @Nullable List<TruffleStackTraceElement> findAsynchronousFrames(Frame frame) {
    return instrumenter == null ? null : instrumenter.places(frame);
  }

  @Override
  public final String getName() {
    return name;
  }

  @Override
  public final String toString() {
    return name;
  }
}
