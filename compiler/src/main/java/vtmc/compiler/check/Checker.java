package vtmc.compiler.check;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Program;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.source.Diagnostics;
import vtmc.compiler.source.Source;
import vtmc.compiler.source.Span;
import vtmc.compiler.syntax.Declaration;
import vtmc.compiler.syntax.Statement;
import vtmc.compiler.syntax.Unit;

/** Checks a whole program. */
public final class Checker {
  private final Context context;
  private final List<Source> imported = new ArrayList<>();

  private Checker(Context context) {
    this.context = context;
  }

  /** The checked program, or null if {@code diagnostics} has or gets any error. */
  public static @Nullable Program check(Unit unit, Library library, Diagnostics diagnostics) {
    Context context = new Context(unit, library, diagnostics);
    Program program = new Checker(context).reachedFrom(unit);
    new Declarations(context).checkAll();
    return diagnostics.isEmpty() ? program : null;
  }

  private Program reachedFrom(Unit unit) {
    Span start = new Span(unit.source(), 0, 0);
    Function main = new Function("main", Function.Kind.MAIN, null, List.of(), Basic.VOID, start);
    context.instances().add(main);
    List<Stmt> steps = new ArrayList<>();
    for (Declaration declaration : context.names().declarations()) {
      if (declaration instanceof Declaration.Param param) {
        steps.add(Statements.recovering(() -> context.globals().set(param)));
      }
    }
    steps.add(file(unit));
    main.define(new Stmt.Block(steps));
    context.instances().finish();
    return new Program(
        unit.source(),
        List.copyOf(imported),
        main,
        context.instances().functions(),
        context.globals().globals(),
        context.globals().params(),
        List.of(),
        List.of());
  }

  private Stmt file(Unit unit) {
    Scope scope = context.topLevel(Scope.Role.TOP_LEVEL);
    return Statements.sequence(
        unit.statements(),
        scope,
        statement ->
            switch (statement) {
              case Declaration.Variable variable -> context.globals().initialize(variable);
              case Declaration _ -> Statements.NOTHING;
              case Statement.Import line -> {
                Unit other = unit.imports().get(line.span().start());
                if (other == null) {
                  yield Statements.NOTHING;
                }
                imported.add(other.source());
                yield file(other);
              }
              default -> Statements.check(statement, scope);
            });
  }
}
