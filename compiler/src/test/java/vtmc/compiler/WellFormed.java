package vtmc.compiler;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import vtmc.compiler.program.Composite;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Field;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Global;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.Program;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.source.Span;

/** Asserts what the machine may assume of a checked program. */
final class WellFormed {
  private final Program program;
  private final Function function;
  private final Map<Integer, Local> locals = new HashMap<>();

  private WellFormed(Program program, Function function) {
    this.program = program;
    this.function = function;
  }

  static void check(Program program) {
    for (Function function : program.functions()) {
      WellFormed walk = new WellFormed(program, function);
      function.parameters().forEach(walk::declare);
      walk.declare(Local.ENTRY);
      walk.visit(function.result());
      walk.visit(function.body());
    }
  }

  private void declare(Local local) {
    visit(local.type());
    assertEquals(local, locals.computeIfAbsent(local.id(), _ -> local));
  }

  private void visit(Object node) {
    assertFalse(node instanceof Type.Parameter, "a type is left open");
    switch (node) {
      case Stmt statement -> statement(statement);
      case Expr expression -> expression(expression);
      case List<?> list -> list.forEach(this::visit);
      case Composite composite -> visit(composite.arguments());
      case Type.OptionalOf optional -> assertFalse(optional.value() instanceof Type.OptionalOf);
      case Local local -> assertEquals(local, locals.get(local.id()));
      case Global global -> assertEquals(global, program.globals().get(global.id()));
      case Function callee -> assertTrue(program.functions().contains(callee));
      default -> {}
    }
    if (node instanceof Record && !(node instanceof Span)) {
      for (RecordComponent component : node.getClass().getRecordComponents()) {
        Object part = assertDoesNotThrow(() -> component.getAccessor().invoke(node));
        if (part != null) {
          visit(part);
        }
      }
    }
  }

  private void statement(Stmt statement) {
    switch (statement) {
      case Stmt.Initialize s -> {
        if (s.target() instanceof Expr.LocalVariable variable) {
          declare(variable.local());
        }
        same(s.target(), s.value());
      }
      case Stmt.For s -> declare(s.variable());
      case Stmt.Try s -> declare(s.reason());
      case Stmt.Pause s -> {
        if (s.result() != null) {
          declare(s.result());
          assertEquals(s.result().type(), s.cause().type());
        }
      }
      case Stmt.Assign s -> same(s.target(), s.value());
      case Stmt.Update s -> same(s.target(), s.value());
      case Stmt.If s -> assertEquals(Basic.BOOL, s.condition().type());
      case Stmt.While s -> assertEquals(Basic.BOOL, s.condition().type());
      case Stmt.Return s ->
          assertEquals(function.result(), s.value() == null ? Basic.VOID : s.value().type());
      default -> {}
    }
  }

  private void expression(Expr expression) {
    switch (expression) {
      case Expr.Binary e -> same(e.left(), e.right());
      case Expr.Compare e -> same(e.left(), e.right());
      case Expr.Equal e -> same(e.left(), e.right());
      case Expr.If e -> same(e.then(), e.otherwise());
      case Expr.Widen e -> assertEquals(Basic.INT, e.operand().type());
      case Expr.Wrap e -> assertFalse(e.value().type() instanceof Type.OptionalOf);
      case Expr.Unwrap e -> assertEquals(new Type.OptionalOf(e.type()), e.optional().type());
      case Expr.NewList e -> e.elements().forEach(x -> assertEquals(e.type().element(), x.type()));
      case Expr.Member e ->
          assertEquals(e.field(), ((Composite) e.owner().type()).fields().get(e.field().index()));
      case Expr.NewRecord e ->
          assertEquals(e.type().fields().stream().map(Field::type).toList(), types(e.fields()));
      case Expr.Call e -> fits(e.function(), e.arguments());
      case Expr.Schedule e -> fits(e.event(), e.arguments());
      default -> {}
    }
  }

  private static void fits(Function callee, List<Expr> arguments) {
    assertEquals(callee.parameters().stream().map(Local::type).toList(), types(arguments));
  }

  private static List<Type> types(List<Expr> values) {
    return values.stream().map(Expr::type).toList();
  }

  private static void same(Expr a, Expr b) {
    assertEquals(a.type(), b.type());
  }
}
