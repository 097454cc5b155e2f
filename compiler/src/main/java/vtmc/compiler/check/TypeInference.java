package vtmc.compiler.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import vtmc.compiler.program.Composite;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.syntax.Name;
import vtmc.compiler.syntax.TypeName;

/** Works out the type arguments of one call from its arguments and from the type expected of it. */
final class TypeInference {
  private final List<Name> parameters;
  private final Scope scope;

  /** What a parameter must be, since it stands inside a type that does not convert. */
  private final Map<String, Type> exact = new HashMap<>();

  /** What a parameter must at least hold. */
  private final Map<String, Type> least = new HashMap<>();

  TypeInference(List<Name> parameters, Scope scope) {
    this.parameters = parameters;
    this.scope = scope;
  }

  TypeInference copy() {
    TypeInference copy = new TypeInference(parameters, scope);
    copy.exact.putAll(exact);
    copy.least.putAll(least);
    return copy;
  }

  private boolean isParameter(TypeName pattern) {
    return parameters.stream().anyMatch(name -> name.text().equals(pattern.name().text()));
  }

  boolean dependsOnParameters(TypeName pattern) {
    return isParameter(pattern) || pattern.arguments().stream().anyMatch(this::dependsOnParameters);
  }

  void argument(TypeName pattern, Expr value, boolean literal) {
    match(pattern, value.type(), false, literal || TypeFacts.isOpen(value.type()));
  }

  /** Takes from the expected type what the arguments have left free. */
  void result(TypeName pattern, Type expected) {
    if (!isParameter(pattern)) {
      match(pattern, Type.present(expected), false, false);
    } else if (TypeFacts.isOpen(least.getOrDefault(pattern.name().text(), TypeFacts.UNKNOWN))) {
      match(pattern, expected, true, false);
    }
  }

  private void match(TypeName pattern, Type type, boolean fixed, boolean literal) {
    if (isParameter(pattern)) {
      Type value = pattern.optional() ? Type.present(type) : type;
      String name = pattern.name().text();
      // `T?` is the same type for a T that is optional and for one that is not.
      if (fixed && !pattern.optional()) {
        exact.putIfAbsent(name, value);
      } else {
        least.merge(name, value, (a, b) -> Objects.requireNonNullElse(TypeFacts.join(a, b), a));
      }
      return;
    }
    Type plain = seenAs(pattern, Type.present(type));
    List<Type> arguments = TypeFacts.arguments(plain);
    if (arguments.size() == pattern.arguments().size() && isNamedBy(plain, pattern)) {
      boolean converts =
          (literal && (plain instanceof Type.ListOf || plain instanceof Type.MapOf))
              || (!fixed && pattern.isTuple());
      for (int i = 0; i < arguments.size(); i++) {
        match(pattern.arguments().get(i), arguments.get(i), !converts, converts && literal);
      }
    }
  }

  /** The interface of an entity that the pattern names, or else the type itself. */
  private static Type seenAs(TypeName pattern, Type type) {
    if (type instanceof EntityType entity) {
      for (EntityType each : entity.interfaces()) {
        if (isNamedBy(each, pattern)) {
          return each;
        }
      }
    }
    return type;
  }

  private static boolean isNamedBy(Type type, TypeName pattern) {
    if (pattern.isTuple() || pattern.isFunction()) {
      return pattern.isTuple()
          ? TypeFacts.isTuple(type)
          : type instanceof RecordType function
              && TypeFacts.isFunction(function)
              && function.parameters().size() == pattern.parameters().size();
    }
    String name =
        type instanceof Composite composite
            ? composite.name()
            : type instanceof Type.ListOf ? "List" : TypeFacts.isSet(type) ? "Set" : "Map";
    return name.equals(pattern.name().text());
  }

  /** Whether an argument could fit the pattern for some type arguments. */
  boolean couldFit(TypeName pattern, Type type) {
    Type plain = seenAs(pattern, pattern.optional() ? Type.present(type) : type);
    return isParameter(pattern)
        || plain instanceof Type.Parameter
        || (!TypeFacts.arguments(plain).isEmpty() && isNamedBy(plain, pattern));
  }

  /** The function type of a pattern, in which what is not yet inferred is unknown. */
  Type expectedFunction(TypeName pattern, Map<String, Type> outer) {
    Map<String, Type> bindings = new HashMap<>(outer);
    parameters.forEach(parameter -> bindings.put(parameter.text(), soFar(parameter.text())));
    TypeName result = pattern.result();
    return RecordType.function(
        pattern.parameters().stream().map(each -> resolved(each, bindings)).toList(),
        result == null ? Basic.VOID : resolved(result, bindings));
  }

  private Type resolved(TypeName pattern, Map<String, Type> bindings) {
    return isInferred(pattern)
        ? scope.context().types().resolve(pattern, bindings)
        : TypeFacts.UNKNOWN;
  }

  private boolean isInferred(TypeName pattern) {
    return isParameter(pattern)
        ? !TypeFacts.isOpen(soFar(pattern.name().text()))
        : pattern.arguments().stream().allMatch(this::isInferred);
  }

  private Type soFar(String parameter) {
    return exact.getOrDefault(parameter, least.getOrDefault(parameter, TypeFacts.UNKNOWN));
  }

  /**
   * The type arguments.
   *
   * @param anyWillDo whether a type that is left open may be closed in any way
   */
  List<Type> solve(Name callee, boolean anyWillDo) {
    List<Type> arguments = new ArrayList<>();
    for (Name parameter : parameters) {
      Type type = soFar(parameter.text());
      if (TypeFacts.isOpen(type) && !anyWillDo) {
        if (scope.isOpaque()) {
          throw new CheckAbandoned();
        }
        throw scope
            .errors()
            .report(
                callee.span(),
                "the type " + parameter.quoted() + " of " + callee.quoted() + " cannot be inferred",
                "write it out, as in `" + example(callee) + "(...)`");
      }
      arguments.add(TypeFacts.closed(type));
    }
    return arguments;
  }

  private String example(Name callee) {
    return TypeFacts.applied(callee.text(), Collections.nCopies(parameters.size(), Basic.INT));
  }
}
