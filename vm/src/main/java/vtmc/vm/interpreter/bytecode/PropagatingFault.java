package vtmc.vm.interpreter.bytecode;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.nodes.ControlFlowException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.runtime.CallChain;
import vtmc.vm.interpreter.runtime.ModelFault;

/**
 * A run-time error on its way up through generated code, which learns of each call as it leaves it.
 */
final class PropagatingFault extends ControlFlowException {
  private static final long serialVersionUID = 1;

  private final transient Span span;
  private final RuntimeException error;

  /** Innermost first. */
  private final transient List<SiteTable.Row> calls = new ArrayList<>();

  PropagatingFault(Span span, RuntimeException error) {
    this.span = span;
    this.error = error;
  }

  void leave(SiteTable.Row call) {
    calls.add(call);
  }

  /** The whole fault, once it has risen to code that these calls led to. */
  ModelFault under(@Nullable CallChain outer) {
    CallChain call = outer;
    for (SiteTable.Row row : calls.reversed()) {
      call =
          new CallChain(
              row.span(), requireNonNull(row.callee()), call, CallChain.depthOf(call) + 1);
    }
    return ModelFault.from(span, call, error);
  }
}
