package vtmc.compiler.program;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Span;

/**
 * One instantiation of a piece of code, equal only to itself. Its body is given after it is made,
 * because the body may call it.
 */
public final class Function {
  /** What the code was declared as. */
  public enum Kind {
    /** The top-level statements of all files. */
    MAIN,
    FUNCTION,
    /** Makes an entity, sets its fields, runs its {@code init} and returns it. */
    CONSTRUCTOR,
    EVENT,
    /** In a {@link Program} its body is cut: every wait is a {@link Stmt.Pause}. */
    PROCESS,
    /**
     * The body of a {@link ParallelConstruct}, or a copy of a function for those to call. It is cut
     * too.
     */
    FORKING
  }

  private final String name;
  private final Kind kind;
  private final @Nullable EntityType owner;
  private final List<Local> parameters;
  private final Type result;
  private final Span span;
  private boolean dispatches;
  private @Nullable Stmt body;

  public Function(
      String name,
      Kind kind,
      @Nullable EntityType owner,
      List<Local> parameters,
      Type result,
      Span span) {
    this.name = name;
    this.kind = kind;
    this.owner = owner;
    this.parameters = List.copyOf(parameters);
    this.result = result;
    this.span = span;
  }

  /** A function that stands for whichever code the first argument of one call picks. */
  public static Function dispatcher(Kind kind, List<Local> parameters, Type result, Span call) {
    Function function = new Function("(dispatcher)", kind, null, parameters, result, call);
    function.dispatches = true;
    return function;
  }

  /** Only a program that grows has such functions. In any other, they are written out in place. */
  public boolean isDispatcher() {
    return dispatches;
  }

  /**
   * {@code name}, or {@code Entity.name} for a member, without type arguments. An event's random
   * stream depends on it.
   */
  public String name() {
    return name;
  }

  public Kind kind() {
    return kind;
  }

  /** Whether a call of it may wait, and go on in another task. */
  public boolean isCut() {
    return kind == Kind.PROCESS || kind == Kind.FORKING;
  }

  /** The entity whose method or event this is; its first parameter is then {@code self}. */
  public @Nullable EntityType owner() {
    return owner;
  }

  public List<Local> parameters() {
    return parameters;
  }

  public Type result() {
    return result;
  }

  /** The name in the declaration. */
  public Span span() {
    return span;
  }

  /** The code. If the function has a result, control never reaches the end of it. */
  public Stmt body() {
    return Objects.requireNonNull(body);
  }

  /** The bodies of some functions, but for generic ones whose check was left to each use. */
  public static Map<Function, Stmt> bodiesOf(List<Function> functions) {
    Map<Function, Stmt> bodies = new LinkedHashMap<>();
    for (Function function : functions) {
      if (function.body != null) {
        bodies.put(function, function.body);
      }
    }
    return bodies;
  }

  public void define(Stmt body) {
    this.body = body;
  }

  @Override
  public String toString() {
    return name;
  }
}
