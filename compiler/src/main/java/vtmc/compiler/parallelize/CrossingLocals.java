package vtmc.compiler.parallelize;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import vtmc.compiler.coroutines.Temporaries;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Field;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.Rewriter;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.source.Span;

/**
 * The locals that cross from one task of a construct to another. Each becomes the only field of an
 * entity, and so an object like any other. As a rewriter it makes code use those fields.
 */
final class CrossingLocals extends Rewriter {
  private final Map<Local, Expr.Member> cells = new LinkedHashMap<>();
  private final Temporaries temporaries;
  private final Span span;

  CrossingLocals(Temporaries temporaries, Span span) {
    this.temporaries = temporaries;
    this.span = span;
  }

  void add(Local local) {
    EntityType type = new EntityType(local.isTemporary() ? "(result)" : local.name(), List.of());
    Field field = new Field("", local.type(), 0, true, false, false);
    type.add(field);
    cells.putIfAbsent(local, new Expr.Member(temporaries.of(type), field, span));
  }

  /** The types of the cells of those locals that pass a test. */
  List<EntityType> types(Predicate<Local> test) {
    return cells.keySet().stream().filter(test).map(this::typeOf).toList();
  }

  private EntityType typeOf(Local local) {
    return (EntityType) requireNonNull(cells.get(local)).owner().type();
  }

  /** Makes the cells, and fills those of the locals that have a value. */
  Stmt making(Set<Local> set) {
    List<Stmt> steps = new ArrayList<>();
    cells.forEach(
        (local, cell) -> {
          steps.add(
              new Stmt.Initialize((Expr.Place) cell.owner(), new Expr.NewEntity(typeOf(local))));
          if (set.contains(local)) {
            steps.add(new Stmt.Initialize(cell, new Expr.LocalVariable(local)));
          }
        });
    return new Stmt.Block(steps);
  }

  /** Gives these locals the values of their cells. */
  Stmt emptying(Set<Local> locals) {
    return new Stmt.Block(
        locals.stream()
            .map(Expr.LocalVariable::new)
            .<Stmt>map(local -> new Stmt.Assign(local, expression(local)))
            .toList());
  }

  @Override
  public Stmt statement(Stmt statement) {
    return statement instanceof Stmt.Initialize(Expr.LocalVariable target, Expr value)
            && cells.containsKey(target.local())
        ? super.statement(new Stmt.Assign(target, value))
        : super.statement(statement);
  }

  @Override
  public Expr expression(Expr expression) {
    Expr.Member cell =
        expression instanceof Expr.LocalVariable(Local local) ? cells.get(local) : null;
    return cell == null ? super.expression(expression) : cell;
  }
}
