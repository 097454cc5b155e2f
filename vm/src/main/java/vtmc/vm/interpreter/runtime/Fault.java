package vtmc.vm.interpreter.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.ControlFlowException;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.values.Refusal;
import vtmc.vm.kernel.Meter;

/** A run-time error in the model, with its place. It has no Java stack trace. */
public final class Fault extends ControlFlowException {
  private static final long serialVersionUID = 1;

  private final transient Span span;
  private final transient @Nullable Call call;
  private final RuntimeException refusal;

  private Fault(Span span, @Nullable Call call, RuntimeException refusal) {
    this.span = span;
    this.call = call;
    this.refusal = refusal;
  }

  /** Gives a place to an exception whose message is meant for the model's author. */
  @TruffleBoundary
  public static Fault from(Span span, @Nullable Call call, RuntimeException refusal) {
    return new Fault(span, call, refusal);
  }

  /** A place at which a machine may later find a reason to end the run. */
  static Meter.Place at(Span span, @Nullable Call call) {
    return message -> from(span, call, Refusal.of("{}", message));
  }

  public Span span() {
    return span;
  }

  public @Nullable Call call() {
    return call;
  }

  @Override
  public String getMessage() {
    return String.valueOf(refusal.getMessage());
  }
}
