package vtmc.compiler.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.syntax.Declaration;
import vtmc.compiler.syntax.Name;
import vtmc.compiler.syntax.Statement;

/** One instantiation of a function, a method, an event or a process. */
final class FunctionInstance {
  private final Declaration.Code code;
  private final Scope scope;
  private final @Nullable Function function;

  FunctionInstance(
      CheckerState context,
      Declaration.Code code,
      @Nullable TypeInstance owner,
      List<Type> arguments) {
    this.code = code;
    Map<String, Type> bindings =
        TypeFacts.bind(
            owner == null ? Map.of() : owner.bindings(), code.typeParameters(), arguments);
    Scope.Role role =
        switch (code.form()) {
          case FN -> Scope.Role.FUNCTION;
          case EVENT -> Scope.Role.EVENT;
          case PROCESS -> Scope.Role.PROCESS;
        };
    Type result = CheckAbandoned.attempt(() -> context.types().result(code.result(), bindings));
    Scope outer =
        Scope.of(context, new LocalNumbering(), role, bindings).insideFunction(code.name(), result);
    List<Local> parameters = new ArrayList<>();
    if (owner != null) {
      parameters.add(outer.frame().local("self", owner.type()));
    }
    Scope inner =
        owner == null
            ? outer
            : outer.insideEntity(owner, new Expr.LocalVariable(parameters.getFirst()));
    boolean whole = true;
    for (Declaration.Parameter parameter : code.parameters()) {
      Type type = CheckAbandoned.attempt(() -> inner.resolve(parameter.type()));
      Local local = inner.declare(parameter.name(), type, Scope.Kind.PARAMETER);
      if (local == null) {
        whole = false;
      } else {
        parameters.add(local);
      }
    }
    scope = inner;
    function = whole && result != null ? header(code, owner, parameters, result) : null;
    if (function != null) {
      context.instances().add(function);
    }
  }

  private static Function header(
      Declaration.Code code, @Nullable TypeInstance owner, List<Local> parameters, Type result) {
    String prefix = owner == null ? "" : owner.declaration().name().text() + ".";
    return new Function(
        prefix + code.name().text(),
        switch (code.form()) {
          case FN -> Function.Kind.FUNCTION;
          case EVENT -> Function.Kind.EVENT;
          case PROCESS -> Function.Kind.PROCESS;
        },
        owner == null ? null : (EntityType) owner.type(),
        parameters,
        result,
        code.span());
  }

  Function function() {
    return CheckAbandoned.ifAbsent(function);
  }

  void checkBody() {
    Statement.Block block = code.body();
    if (block == null) {
      throw scope.errors().report(code.span(), code.name().quoted() + " has no body", "add `{ }`");
    }
    Stmt body = StatementChecker.block(block, scope);
    requireReturn(code.name(), code.result() != null, body, scope);
    function().define(body);
  }

  static void requireReturn(Name name, boolean hasResult, Stmt body, Scope scope) {
    if (hasResult && ControlFlow.completes(body)) {
      scope
          .errors()
          .report(
              name.span(),
              name.quoted() + " can reach its end without a `return`",
              "every path must return a value or `fail`");
    }
  }
}
