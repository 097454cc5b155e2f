package vtmc.vm.interpreter.values;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.ControlFlowException;
import vtmc.vm.text.Numbers;

/**
 * An operation cannot be done. The code that asked for it adds the place. Most of those that
 * speculation throws are never shown, so its message is put together only when it is asked for.
 */
public final class ValueException extends ControlFlowException {
  private static final long serialVersionUID = 1;

  private final String template;
  private final transient Object[] values;

  private ValueException(String template, Object[] values) {
    this.template = template;
    this.values = values;
  }

  /**
   * Makes a refusal.
   *
   * @param template the message, with a pair of braces for each of the values, which never change
   */
  @TruffleBoundary
  public static ValueException of(String template, Object... values) {
    return new ValueException(template, values);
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
