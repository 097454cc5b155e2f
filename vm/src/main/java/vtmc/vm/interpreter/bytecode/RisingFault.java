package vtmc.vm.interpreter.bytecode;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.nodes.ControlFlowException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.runtime.Call;
import vtmc.vm.interpreter.runtime.Fault;

/**
 * A run-time error on its way up through generated code, which learns of each call as it leaves it.
 */
final class RisingFault extends ControlFlowException {
  private static final long serialVersionUID = 1;

  private final transient Span span;
  private final RuntimeException refusal;

  /** Innermost first. */
  private final transient List<SiteTable.Row> calls = new ArrayList<>();

  RisingFault(Span span, RuntimeException refusal) {
    this.span = span;
    this.refusal = refusal;
  }

  void leave(SiteTable.Row call) {
    calls.add(call);
  }

  /** The whole fault, once it has risen to code that these calls led to. */
  Fault under(@Nullable Call outer) {
    Call call = outer;
    for (SiteTable.Row row : calls.reversed()) {
      call = new Call(row.span(), requireNonNull(row.callee()), call, Call.depthOf(call) + 1);
    }
    return Fault.from(span, call, refusal);
  }
}
