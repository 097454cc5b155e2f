package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.GenerateWrapper;
import com.oracle.truffle.api.instrumentation.InstrumentableNode;
import com.oracle.truffle.api.instrumentation.ProbeNode;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.Tag;
import com.oracle.truffle.api.source.SourceSection;
import org.jspecify.annotations.Nullable;

/** A call to which an instrument can listen. */
@GenerateWrapper
abstract class TaggedCall extends ExprNode implements InstrumentableNode {
  @Override
  public boolean isInstrumentable() {
    return true;
  }

  @Override
  public WrapperNode createWrapper(ProbeNode probe) {
    return new TaggedCallWrapper(this, probe);
  }

  /** Only these values mean anything outside the language. */
  @GenerateWrapper.OutgoingConverter
  final @Nullable Object shown(@Nullable Object value) {
    boolean plain =
        value instanceof Long
            || value instanceof Double
            || value instanceof Boolean
            || value instanceof String;
    return plain ? value : null;
  }

  static final class Of extends TaggedCall {
    private final SourceSection section;
    @Child private ExprNode call;

    Of(ExprNode call, SourceSection section) {
      this.call = call;
      this.section = section;
    }

    @Override
    @Nullable Object execute(VirtualFrame frame) {
      return call.execute(frame);
    }

    @Override
    public boolean hasTag(Class<? extends Tag> tag) {
      return tag == StandardTags.CallTag.class;
    }

    @Override
    public SourceSection getSourceSection() {
      return section;
    }
  }
}
