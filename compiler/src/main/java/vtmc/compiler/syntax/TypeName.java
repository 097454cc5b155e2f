package vtmc.compiler.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Span;

/**
 * A type as it is written. A tuple and a function have one of the names below, which no program can
 * declare. The arguments of a function are its parameters, and then its result if it has one.
 */
public record TypeName(Name name, List<TypeName> arguments, boolean optional, Span span) {
  public static final String TUPLE = "(,)";
  public static final String FUNCTION = "fn() ->";
  public static final String FUNCTION_WITHOUT_RESULT = "fn()";

  public boolean isTuple() {
    return name.text().equals(TUPLE);
  }

  public boolean isFunction() {
    return name.text().startsWith(FUNCTION_WITHOUT_RESULT);
  }

  /** Those of a function. */
  public List<TypeName> parameters() {
    return result() == null ? arguments : arguments.subList(0, arguments.size() - 1);
  }

  public @Nullable TypeName result() {
    return name.text().equals(FUNCTION) ? arguments.getLast() : null;
  }
}
