package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.RootCallTarget;
import com.oracle.truffle.api.TruffleContext;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.SourceSection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import vtmc.compiler.source.Span;

/**
 * What ties a program's nodes to a polyglot context, so that Truffle's tools can see them. A plain
 * run has none, and so none of the nodes that serve tools.
 *
 * <p>Truffle's sampler sees only roots. So sampled code tells it of statements as asynchronous
 * frames, each with a root that stands for the statement and is named {@link #PLACE}.
 */
public final class PolyglotBinding {
  /** The name of the roots that stand for a statement or a call in a sample. */
  public static final String PLACE = "(place)";

  /** The tools that the nodes serve. */
  public enum Purpose {
    INSTRUMENTS,
    SAMPLER
  }

  private final TruffleLanguage<?> language;
  private final TruffleContext context;
  private final SourceSections sections;
  private final Purpose purpose;
  private final Map<Span, RootCallTarget> places = new ConcurrentHashMap<>();

  public PolyglotBinding(
      TruffleLanguage<?> language,
      TruffleContext context,
      SourceSections sections,
      Purpose purpose) {
    this.language = language;
    this.context = context;
    this.sections = sections;
    this.purpose = purpose;
  }

  /** Does some work inside the context, which is where nodes have to be built and run. */
  public <T> T entered(Supplier<T> work) {
    Object previous = context.enter(null);
    try {
      return work.get();
    } finally {
      context.leave(null, previous);
    }
  }

  TruffleLanguage<?> language() {
    return language;
  }

  SourceSection section(Span span) {
    return sections.of(span);
  }

  Purpose purpose() {
    return purpose;
  }

  RootCallTarget place(Span span) {
    return places.computeIfAbsent(span, _ -> new Place(language, section(span)).getCallTarget());
  }

  private static final class Place extends RootNode {
    private final SourceSection section;

    Place(TruffleLanguage<?> language, SourceSection section) {
      super(language);
      this.section = section;
    }

    @Override
    public Object execute(VirtualFrame frame) {
      throw new IllegalStateException("a place is never called");
    }

    @Override
    public SourceSection getSourceSection() {
      return section;
    }

    @Override
    public String getName() {
      return PLACE;
    }
  }
}
