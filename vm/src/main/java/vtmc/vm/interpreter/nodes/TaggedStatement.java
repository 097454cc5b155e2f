package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.GenerateWrapper;
import com.oracle.truffle.api.instrumentation.InstrumentableNode;
import com.oracle.truffle.api.instrumentation.ProbeNode;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.Tag;
import com.oracle.truffle.api.source.SourceSection;

/** A statement, or the body of a function, to which an instrument can listen. */
@GenerateWrapper
abstract class TaggedStatement extends StmtNode implements InstrumentableNode {
  @Override
  public boolean isInstrumentable() {
    return true;
  }

  @Override
  public WrapperNode createWrapper(ProbeNode probe) {
    return new TaggedStatementWrapper(this, probe);
  }

  static final class Of extends TaggedStatement {
    private final SourceSection section;
    private final boolean body;
    @Child private StmtNode statement;

    Of(StmtNode statement, SourceSection section, boolean body) {
      this.statement = statement;
      this.section = section;
      this.body = body;
    }

    @Override
    void execute(VirtualFrame frame) {
      statement.execute(frame);
    }

    @Override
    public boolean hasTag(Class<? extends Tag> tag) {
      return body
          ? tag == StandardTags.RootTag.class || tag == StandardTags.RootBodyTag.class
          : tag == StandardTags.StatementTag.class;
    }

    @Override
    public SourceSection getSourceSection() {
      return section;
    }
  }
}
