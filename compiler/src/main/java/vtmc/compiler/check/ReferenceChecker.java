package vtmc.compiler.check;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Composite;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Field;
import vtmc.compiler.program.Type;
import vtmc.compiler.source.Span;
import vtmc.compiler.syntax.Declaration;
import vtmc.compiler.syntax.Expression;
import vtmc.compiler.syntax.Name;

/** Checks names that are used as values: variables, fields and enum values. */
final class ReferenceChecker {
  private ReferenceChecker() {}

  static Expr self(Expression.Self use, Scope scope) {
    Scope.Self self = scope.self();
    if (self == null) {
      throw scope.errors().report(use.span(), "`self` can be used only inside an entity", "");
    }
    return self.value();
  }

  /** The entity of the running code, if it has a member of this name. */
  static Scope.@Nullable Self ownerOf(Name name, Scope scope) {
    Scope.Self self = scope.self();
    return self != null && self.shape().member(name.text()) != null ? self : null;
  }

  /** The top-level declarations that a name means; at least one. */
  static List<Declaration> topLevel(Name name, boolean called, Scope scope) {
    TopLevelNames names = scope.context().names();
    List<Declaration> found = names.value(name);
    if (found.isEmpty()) {
      throw names.type(name) != null || scope.typeArguments().containsKey(name.text())
          ? scope.errors().report(name.span(), name.quoted() + " is a type, not a value", "")
          : names.unknown(name, false, scope.names(name, called));
    }
    return found;
  }

  static Expr variable(Name name, Scope scope) {
    Scope.Binding binding = scope.find(name.text());
    if (binding != null) {
      return new Expr.LocalVariable(CheckAbandoned.ifAbsent(binding.local()));
    }
    Scope.Self self = ownerOf(name, scope);
    if (self != null) {
      return field(self.value(), name, name.span(), scope);
    }
    GlobalSymbols globals = scope.context().globals();
    return switch (topLevel(name, false, scope).getFirst()) {
      case Declaration.Refused _ -> throw new CheckAbandoned();
      case Declaration.Variable variable when variable.value() == null -> builtIn(name, scope);
      case Declaration.Variable variable -> {
        refuseInParam(name, scope);
        yield globals.variable(variable, name.span());
      }
      case Declaration.Param param -> {
        if (!globals.isEarlierParam(param)) {
          refuseInParam(name, scope);
        }
        yield globals.param(param, name.span());
      }
      case Declaration.Code code -> throw notCalled(name, code, scope);
      case Declaration.Structure _ ->
          throw scope
              .errors()
              .report(
                  name.span(),
                  name.quoted() + " is a type, not a value",
                  "make one with `" + name.text() + "(...)`");
      case Declaration.Enumeration type ->
          throw scope
              .errors()
              .report(name.span(), name.quoted() + " is a type, not a value", exampleOf(type));
    };
  }

  static String exampleOf(Declaration.Enumeration type) {
    return "name a value, as in `"
        + type.name().text()
        + "."
        + type.values().getFirst().text()
        + "`";
  }

  private static Expr builtIn(Name name, Scope scope) {
    return switch (name.text()) {
      case "pi" -> ExpressionChecker.constant(Math.PI);
      case "inf" -> ExpressionChecker.constant(Double.POSITIVE_INFINITY);
      case "now" -> {
        refuseInParam(name, scope);
        yield new Expr.Now();
      }
      default -> throw new IllegalStateException("no built-in variable " + name.text());
    };
  }

  /** Refuses the name if it stands in the default of a param. */
  static void refuseInParam(Name name, Scope scope) {
    if (scope.role() == Scope.Role.PARAM_DEFAULT) {
      throw scope
          .errors()
          .report(
              name.span(),
              "the default of a param cannot use " + name.quoted(),
              "it may use literals, operators, number functions and earlier params");
    }
  }

  private static CheckAbandoned notCalled(Name name, Declaration.Code code, Scope scope) {
    String how =
        switch (code.form()) {
          case FN -> "call it: `";
          case EVENT -> "write `schedule ";
          case PROCESS ->
              scope.role() == Scope.Role.PROCESS || code.body() == null
                  ? "call it: `"
                  : "write `start ";
        };
    String call = name.text() + (code.parameters().isEmpty() ? "()`" : "(...)`");
    return scope
        .errors()
        .report(
            name.span(), name.quoted() + " is " + code.form().noun() + ", not a value", how + call);
  }

  /** The enum that the expression names, or null if it is anything else. */
  static Declaration.@Nullable Enumeration enumNamed(Expression expression, Scope scope) {
    if (expression instanceof Expression.Reference(Name name)
        && scope.find(name.text()) == null
        && ownerOf(name, scope) == null) {
      List<Declaration> found = scope.context().names().value(name);
      if (!found.isEmpty() && found.getFirst() instanceof Declaration.Enumeration type) {
        return type;
      }
    }
    return null;
  }

  static Expr member(Expression.Member member, Scope scope) {
    Name name = member.name();
    Declaration.Enumeration declaration = enumNamed(member.owner(), scope);
    if (declaration == null) {
      return field(ExpressionChecker.definite(member.owner(), scope), name, member.span(), scope);
    }
    Type.EnumType type = scope.context().types().enumType(declaration);
    int index = scope.context().types().indexOf(declaration, name);
    if (index < 0) {
      scope.context().names().offer(name, type.values());
      String advice = NameSuggestions.nearMiss(name.text(), type.values());
      throw scope.errors().report(name.span(), type + " has no value " + name.quoted(), advice);
    }
    scope.context().names().requireVisible(name, declaration.values().get(index));
    return new Expr.Constant((long) index, type);
  }

  private static Expr field(Expr owner, Name name, Span span, Scope scope) {
    List<Declaration.Code> methods = methods(owner.type(), name, scope);
    if (!methods.isEmpty()) {
      throw notCalled(name, methods.getFirst(), scope);
    }
    TypeInstance shape = shapeOf(owner.type(), scope);
    Field field = shape == null ? null : shape.field(name);
    if (field == null) {
      throw noMember(owner.type(), false, name, scope);
    }
    return new Expr.Member(owner, field, span);
  }

  static @Nullable TypeInstance shapeOf(Type type, Scope scope) {
    return type instanceof Composite composite
        ? scope.context().instances().shapeOf(composite)
        : null;
  }

  /** The type's methods and events of this name. A member that is private elsewhere is refused. */
  static List<Declaration.Code> methods(Type type, Name name, Scope scope) {
    TypeInstance shape = shapeOf(type, scope);
    if (shape == null) {
      return builtInMethods(type, scope).stream()
          .filter(method -> method.name().text().equals(name.text()))
          .toList();
    }
    Name declared = shape.member(name.text());
    if (declared != null) {
      scope.context().names().requireVisible(name, declared);
    }
    Declaration.Code method = shape.method(name.text());
    return method == null ? List.of() : List.of(method);
  }

  private static List<Declaration.Code> builtInMethods(Type type, Scope scope) {
    Declaration.Structure listing = scope.context().names().methodsOf(type);
    return listing == null
        ? List.of()
        : listing.members().stream().map(Declaration.Code.class::cast).toList();
  }

  static CheckAbandoned noMember(Type type, boolean called, Name name, Scope scope) {
    String kind = called ? "method" : "field";
    TypeInstance shape = shapeOf(type, scope);
    List<String> known =
        shape != null
            ? shape.memberNames(name, called)
            : builtInMethods(type, scope).stream().map(method -> method.name().text()).toList();
    scope.context().names().offer(name, known);
    String advice =
        type instanceof Type.OptionalOf
            ? NameSuggestions.toOpen(type)
            : NameSuggestions.forMember(name.text(), known);
    return scope
        .errors()
        .unsuited(name.span(), type + " has no " + kind + " " + name.quoted(), advice, type);
  }
}
