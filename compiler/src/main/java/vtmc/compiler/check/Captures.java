package vtmc.compiler.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Local;

/** The locals around a function value that it uses. Each becomes a parameter of its code. */
final class Captures {
  private final Scope outer;
  private final LocalNumbering frame = new LocalNumbering();
  private final Map<String, Expr> copies = new HashMap<>();
  private final List<Expr> values = new ArrayList<>();
  private final List<Local> parameters = new ArrayList<>();

  Captures(Scope outer) {
    this.outer = outer;
  }

  Scope outer() {
    return outer;
  }

  LocalNumbering frame() {
    return frame;
  }

  /** What is kept, in terms of the code around. */
  List<Expr> values() {
    return values;
  }

  /** What holds each of those inside. */
  List<Local> parameters() {
    return parameters;
  }

  Scope.@Nullable Binding find(String name) {
    Scope.Binding binding = outer.find(name);
    Expr value = binding == null ? null : binding.value();
    if (binding == null || value == null) {
      return binding;
    }
    return binding.kind() == Scope.Kind.VAR
        ? new Scope.Binding(binding.name(), null, Scope.Kind.OUT_OF_REACH)
        : new Scope.Binding(binding.name(), copy(name, value), Scope.Kind.CAPTURED);
  }

  Expr self(Scope.Self self) {
    return copy("self", self.value());
  }

  private Expr copy(String name, Expr value) {
    return copies.computeIfAbsent(
        name,
        _ -> {
          values.add(value);
          parameters.add(frame.local(name, value.type()));
          return new Expr.LocalVariable(parameters.getLast());
        });
  }
}
