package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.TruffleStackTraceElement;
import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.source.SourceSection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import vtmc.compiler.program.Function;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.runtime.CallChain;
import vtmc.vm.interpreter.runtime.CodeSite;
import vtmc.vm.interpreter.values.ValueKind;

/**
 * Adds to one function the nodes through which tools see it. They see no more of the library than
 * its roots.
 */
final class ToolInstrumenter {
  private final PolyglotBinding polyglot;
  private final Function function;
  private final boolean sampled;

  /** In sampled code, the slot that holds the span of the running statement. */
  private final int running;

  ToolInstrumenter(PolyglotBinding polyglot, Function function, FrameLayout frame) {
    this.polyglot = polyglot;
    this.function = function;
    this.sampled = polyglot.purpose() == PolyglotBinding.Purpose.SAMPLER;
    this.running = sampled ? frame.add(ValueKind.OBJECT).index() : -1;
  }

  StmtNode body(StmtNode body) {
    if (!sampled) {
      return new TaggedStatement.Of(body, section(), true);
    }
    // A function of the library has its caller on the stack, but a step of a process may not.
    return isLibrary() && !function.isCut()
        ? body
        : new SampledStatement(body, function.span(), running);
  }

  StmtNode statement(StmtNode statement, Span span) {
    return sampled
        ? new SampledStatement(statement, span, running)
        : new TaggedStatement.Of(statement, polyglot.section(span), false);
  }

  ExprNode call(ExprNode call, Span span) {
    return sampled || span.source().library()
        ? call
        : new TaggedCall.Of(call, polyglot.section(span));
  }

  TruffleLanguage<?> language() {
    return polyglot.language();
  }

  boolean isLibrary() {
    return function.span().source().library();
  }

  /** The function's name in its declaration, or for top-level code the whole file. */
  SourceSection section() {
    Span name = function.span();
    return polyglot.section(
        function.kind() == Function.Kind.MAIN
            ? new Span(name.source(), 0, name.source().text().length())
            : name);
  }

  /**
   * For the sampler: the running statement and then the calls that led to it, leaving out the
   * library's. There are none if the function has yet to begin, since that time is its caller's.
   */
  List<TruffleStackTraceElement> places(Frame frame) {
    if (!sampled || !(frame.getObjectStatic(running) instanceof Span statement)) {
      return List.of();
    }
    Set<Span> spans = new LinkedHashSet<>(List.of(statement));
    for (CallChain call = (CallChain) frame.getArguments()[CodeSite.CALL];
        call != null;
        call = call.caller()) {
      spans.add(call.site());
    }
    return spans.stream()
        .filter(span -> !span.source().library())
        .map(span -> TruffleStackTraceElement.create(null, polyglot.place(span), null))
        .toList();
  }
}
