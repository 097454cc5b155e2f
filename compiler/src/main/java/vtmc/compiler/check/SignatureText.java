package vtmc.compiler.check;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import vtmc.compiler.source.Span;
import vtmc.compiler.syntax.Declaration;
import vtmc.compiler.syntax.Expression;
import vtmc.compiler.syntax.Name;
import vtmc.compiler.syntax.TypeName;

/** Words the declarations of code and of types, without their bodies. */
final class SignatureText {
  private SignatureText() {}

  /** A line for each declaration that an expression names, or nothing if it is a value. */
  static String of(Expression expression, Scope scope) {
    List<? extends Declaration> named =
        switch (expression) {
          case Expression.Reference reference -> scope.context().names().value(reference.name());
          case Expression.Member member
              when ReferenceChecker.enumNamed(member.owner(), scope) == null ->
              ReferenceChecker.methods(
                  ExpressionChecker.definite(member.owner(), scope).type(), member.name(), scope);
          default -> List.of();
        };
    return String.join("\n", named.stream().map(SignatureText::of).toList());
  }

  private static String of(Declaration declaration) {
    String name = declaration.name().text();
    return switch (declaration) {
      case Declaration.Code code -> {
        TypeName result = code.result();
        yield code.form().name().toLowerCase(Locale.ROOT)
            + " "
            + header(name, code.typeParameters(), code.parameters())
            + (result == null ? "" : " -> " + text(result));
      }
      case Declaration.Structure type ->
          (type.entity() ? "entity " : "record ")
              + header(name, type.typeParameters(), type.parameters());
      case Declaration.Enumeration type -> "enum " + name + " { " + names(type.values()) + " }";
      default -> "";
    };
  }

  private static String header(
      String name, List<Name> types, List<Declaration.Parameter> parameters) {
    return name
        + (types.isEmpty() ? "" : "<" + names(types) + ">")
        + parameters.stream().map(SignatureText::parameter).collect(joining(", ", "(", ")"));
  }

  private static String parameter(Declaration.Parameter parameter) {
    String text = parameter.name().text() + ": " + text(parameter.type());
    Expression fallback = parameter.fallback();
    if (fallback == null) {
      return text;
    }
    Span span = fallback.span();
    return text + " = " + span.source().text().substring(span.start(), span.end());
  }

  private static String names(List<Name> names) {
    return names.stream().map(Name::text).collect(joining(", "));
  }

  private static String text(TypeName type) {
    String arguments = type.arguments().stream().map(SignatureText::text).collect(joining(", "));
    return type.name().text()
        + (arguments.isEmpty() ? "" : "<" + arguments + ">")
        + (type.optional() ? "?" : "");
  }
}
