package vtmc.vm.interpreter.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.ControlFlowException;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.values.ValueException;
import vtmc.vm.kernel.CycleCounter;

/** A run-time error in the model, with its place. It has no Java stack trace. */
public final class ModelFault extends ControlFlowException {
  private static final long serialVersionUID = 1;

  private final transient Span span;
  private final transient @Nullable CallChain call;
  private final RuntimeException error;

  private ModelFault(Span span, @Nullable CallChain call, RuntimeException error) {
    this.span = span;
    this.call = call;
    this.error = error;
  }

  /** Gives a place to an exception whose message is meant for the model's author. */
  @TruffleBoundary
  public static ModelFault from(Span span, @Nullable CallChain call, RuntimeException error) {
    return new ModelFault(span, call, error);
  }

  /** A place at which a machine may later find a reason to end the run. */
  public static CycleCounter.Place at(Span span, @Nullable CallChain call) {
    return new CycleCounter.Place() {
      @Override
      public RuntimeException fault(String message) {
        return from(span, call, ValueException.of("{}", message));
      }

      @Override
      public boolean isInModel() {
        Span site = span;
        for (CallChain outer = call;
            site.source().library() && outer != null;
            outer = outer.caller()) {
          site = outer.site();
        }
        return !site.source().library();
      }
    };
  }

  public Span span() {
    return span;
  }

  public @Nullable CallChain call() {
    return call;
  }

  @Override
  public String getMessage() {
    return String.valueOf(error.getMessage());
  }
}
