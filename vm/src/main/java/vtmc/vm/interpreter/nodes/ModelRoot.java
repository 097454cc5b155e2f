package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.TruffleStackTraceElement;
import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.SourceSection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the roots of all the model's code have in common. */
abstract class ModelRoot extends RootNode {
  private final String name;
  private final @Nullable Exposure exposure;
  private boolean due;

  /** Makes a root; {@code entered} says whether tasks begin in it. */
  ModelRoot(String name, FrameDescriptor frame, boolean entered, @Nullable Exposure exposure) {
    super(exposure == null ? null : exposure.language(), frame);
    this.exposure = exposure;
    this.name = name;
    this.due = entered;
  }

  /**
   * Declines a function's first turn to be compiled alone. Most are about to be compiled into their
   * callers, and one that is not stays hot and soon asks again.
   */
  @Override
  protected final boolean prepareForCompilation(boolean alone, int tier, boolean lastTier) {
    boolean ready = due || !alone;
    due |= alone;
    return ready;
  }

  @Override
  public final @Nullable SourceSection getSourceSection() {
    return exposure == null ? null : exposure.section();
  }

  @Override
  public final boolean isInternal() {
    return exposure != null && exposure.isLibrary();
  }

  @Override
  protected final @Nullable List<TruffleStackTraceElement> findAsynchronousFrames(Frame frame) {
    return exposure == null ? null : exposure.places(frame);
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
