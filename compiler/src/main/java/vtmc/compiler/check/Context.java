package vtmc.compiler.check;

import java.util.Map;
import vtmc.compiler.source.Diagnostics;
import vtmc.compiler.source.Span;

/** What all parts of the checker share during one compilation. */
final class Context {
  /** How deep expressions may nest, counting the initial values and defaults that they lead to. */
  private static final int DEEPEST = 2000;

  private final Errors errors;
  private final Names names;
  private final Instances instances;
  private final TypeResolver types;
  private final Globals globals;
  private final Defaults defaults;
  private final Frame main = new Frame();
  private final Trail trail = new Trail();
  private int depth;

  Context(Library library, Diagnostics diagnostics) {
    errors = new Errors(diagnostics);
    names = new Names(library, errors);
    instances = new Instances(this);
    types = new TypeResolver(this);
    globals = new Globals(this);
    defaults = new Defaults();
  }

  Errors errors() {
    return errors;
  }

  Names names() {
    return names;
  }

  Instances instances() {
    return instances;
  }

  TypeResolver types() {
    return types;
  }

  Globals globals() {
    return globals;
  }

  Trail trail() {
    return trail;
  }

  Defaults defaults() {
    return defaults;
  }

  /** A scope for top-level code. */
  Scope topLevel(Scope.Role role) {
    return Scope.of(this, main, role, Map.of());
  }

  /** Goes into an expression; {@link #ascend} must undo it. */
  void descend(Span span) {
    if (depth == DEEPEST) {
      throw errors.report(
          span,
          "this is at the end of too long a chain of initial values or defaults",
          "write out the types of the variables on the way");
    }
    depth++;
  }

  void ascend() {
    depth--;
  }
}
