package vtmc.compiler.check;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Type;
import vtmc.compiler.syntax.Declaration;
import vtmc.compiler.syntax.Expression;
import vtmc.compiler.syntax.Name;
import vtmc.compiler.syntax.TypeName;

/**
 * What a call names.
 *
 * @param name the name as it stands in the call
 * @param candidates a function, an event or a type, or a built-in's overloads
 * @param receiver the value whose method it is
 * @param bindings the type arguments of the receiver
 */
record Callee(
    Name name, List<Declaration> candidates, @Nullable Expr receiver, Map<String, Type> bindings) {

  static Callee of(Expression callee, Scope scope) {
    if (callee instanceof Expression.Member member
        && ReferenceChecker.enumNamed(member.owner(), scope) == null) {
      return method(ExpressionChecker.definite(member.owner(), scope), member.name(), scope);
    }
    if (!(callee instanceof Expression.Reference(Name name))) {
      ExpressionChecker.check(callee, null, scope);
      throw scope.errors().report(callee.span(), "only a function can be called", "");
    }
    Scope.Binding binding = scope.find(name.text());
    if (binding != null) {
      throw binding.local() == null ? new CheckAbandoned() : notCallable(name, "a variable", scope);
    }
    Scope.Self self = ReferenceChecker.ownerOf(name, scope);
    if (self != null) {
      return method(self.value(), name, scope);
    }
    List<Declaration> found = ReferenceChecker.topLevel(name, true, scope);
    return switch (found.getFirst()) {
      case Declaration.Code _, Declaration.Structure _ -> new Callee(name, found, null, Map.of());
      case Declaration.Refused _ -> throw new CheckAbandoned();
      case Declaration.Variable _ -> throw notCallable(name, "a variable", scope);
      case Declaration.Param _ -> throw notCallable(name, "a param", scope);
      case Declaration.Enumeration type ->
          throw scope
              .errors()
              .report(
                  name.span(),
                  name.quoted() + " is an enum, not a function",
                  ReferenceChecker.exampleOf(type));
    };
  }

  private static Callee method(Expr receiver, Name name, Scope scope) {
    Type type = receiver.type();
    List<Declaration> methods = List.copyOf(ReferenceChecker.methods(type, name, scope));
    TypeInstance shape = ReferenceChecker.shapeOf(type, scope);
    if (methods.isEmpty()) {
      throw shape != null && shape.member(name.text()) != null && !shape.hides(name)
          ? notCallable(name, "a field", scope)
          : ReferenceChecker.noMember(type, true, name, scope);
    }
    Declaration.Structure owner =
        shape != null ? shape.declaration() : scope.context().names().methodsOf(type);
    List<Name> parameters = Objects.requireNonNull(owner).typeParameters();
    return new Callee(
        name, methods, receiver, TypeFacts.bind(Map.of(), parameters, TypeFacts.arguments(type)));
  }

  private static CheckAbandoned notCallable(Name name, String what, Scope scope) {
    String advice =
        scope.context().names().isBuiltInFunction(name)
            ? "it hides the built-in function here, so rename it"
            : "leave out the parentheses";
    return scope
        .errors()
        .report(name.span(), name.quoted() + " is " + what + ", not a function", advice);
  }

  static List<Declaration.Parameter> parameters(Declaration candidate) {
    return candidate instanceof Declaration.Code code
        ? code.parameters()
        : ((Declaration.Structure) candidate).parameters();
  }

  /** Overloads differ only in their types, so the first speaks for all. */
  Declaration first() {
    return candidates.getFirst();
  }

  List<Name> typeParameters() {
    return first() instanceof Declaration.Code code
        ? code.typeParameters()
        : ((Declaration.Structure) first()).typeParameters();
  }

  /** The type of a call, in terms of the type parameters. */
  @Nullable TypeName result() {
    if (first() instanceof Declaration.Code code) {
      return code.result();
    }
    List<TypeName> arguments =
        typeParameters().stream().map(n -> new TypeName(n, List.of(), false, n.span())).toList();
    return new TypeName(first().name(), arguments, false, first().span());
  }

  boolean is(Declaration.Form form) {
    return first() instanceof Declaration.Code code && code.form() == form;
  }

  boolean isBuiltIn() {
    return first() instanceof Declaration.Code code
        && code.body() == null
        && code.span().source().library();
  }

  /** Whether it is the built-in function that carries out this operation. */
  boolean is(Builtin builtin) {
    return isBuiltIn() && receiver == null && name.text().equals(builtin.declared());
  }

  /** The entity whose method or event it is. */
  @Nullable TypeInstance owner(Scope scope) {
    return receiver == null ? null : ReferenceChecker.shapeOf(receiver.type(), scope);
  }
}
