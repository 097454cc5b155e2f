package vtmc.vm.interpreter.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.ControlFlowException;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Span;
import vtmc.vm.kernel.Meter;
import vtmc.vm.text.Numbers;

/**
 * A run-time error in the model. Most of those that speculation throws are never shown, so it has
 * no Java stack trace, and its message is put together only when it is asked for.
 */
public final class Fault extends ControlFlowException {
  private static final long serialVersionUID = 1;

  private final transient Span span;
  private final transient @Nullable Call call;
  private final String template;
  private final transient Object[] values;

  private Fault(Span span, @Nullable Call call, String template, Object[] values) {
    this.span = span;
    this.call = call;
    this.template = template;
    this.values = values;
  }

  /**
   * Makes a fault.
   *
   * @param template the message, with a pair of braces for each of the values, which never change
   */
  @TruffleBoundary
  public static Fault of(Span span, @Nullable Call call, String template, Object... values) {
    return new Fault(span, call, template, values);
  }

  /** Gives a place to an exception whose message is meant for the model's author. */
  @TruffleBoundary
  public static Fault from(Span span, @Nullable Call call, RuntimeException refusal) {
    return of(span, call, "{}", String.valueOf(refusal.getMessage()));
  }

  /** A place at which a machine may later find a reason to end the run. */
  static Meter.Place at(Span span, @Nullable Call call) {
    return message -> of(span, call, "{}", message);
  }

  public Span span() {
    return span;
  }

  public @Nullable Call call() {
    return call;
  }

  @Override
  public String getMessage() {
    StringBuilder message = new StringBuilder();
    int from = 0;
    for (Object value : values) {
      int at = template.indexOf("{}", from);
      message.append(template, from, at);
      message.append(value instanceof Double x ? Numbers.shortest(x) : value);
      from = at + 2;
    }
    return message.append(template, from, template.length()).toString();
  }
}
