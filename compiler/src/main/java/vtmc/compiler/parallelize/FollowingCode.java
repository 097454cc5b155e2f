package vtmc.compiler.parallelize;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import vtmc.compiler.partition.Footprint;
import vtmc.compiler.partition.Footprint.Trait;
import vtmc.compiler.partition.Footprints;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.Stmt;

/**
 * Lets the code after an outermost parallel statement run beside it, by making both one parallel
 * block. It takes the statements that follow for as long as they use nothing that the others write,
 * since those would only be rolled back. Inside a task no such choice is needed: all that follows a
 * fork is a task of its own.
 */
final class FollowingCode {
  private final Footprints footprints;
  private final Function function;

  FollowingCode(Footprints footprints, Function function) {
    this.footprints = footprints;
    this.function = function;
  }

  List<Stmt> grouped(List<Stmt> statements) {
    List<Stmt> grouped = new ArrayList<>();
    for (int i = 0; i < statements.size(); ) {
      Stmt statement = statements.get(i);
      int length = 1;
      if (statement instanceof Stmt.Parallel first) {
        length = reach(statements.subList(i, statements.size()));
        if (length > 1) {
          Stmt block = new Stmt.Block(statements.subList(i, i + length));
          statement = new Stmt.Parallel(block, Stmt.Parallel.Origin.FOLLOWED, first.span());
        }
      }
      grouped.add(statement);
      i += length;
    }
    return grouped;
  }

  /** How many statements can run together. The last of them is one that may take long. */
  private int reach(List<Stmt> statements) {
    Footprint together = footprints.of(function, statements.getFirst());
    Set<Local> changed = changedBy(statements.getFirst());
    Set<Local> used = new LocalUses(statements.getFirst()).free();
    int length = 1;
    for (int i = 1; i < statements.size() && !together.has(Trait.RUNS); i++) {
      Stmt next = statements.get(i);
      Footprint footprint = footprints.of(function, next);
      Set<Local> free = new LocalUses(next).free();
      if (!canFollow(next, footprint)
          || footprint.meets(together)
          || !Collections.disjoint(changed, free)
          || !Collections.disjoint(used, changedBy(next))) {
        break;
      }
      together.add(footprint);
      changed.addAll(changedBy(next));
      used.addAll(free);
      length = footprints.takesLong(footprint) ? i + 1 : length;
    }
    return length;
  }

  private static boolean canFollow(Stmt statement, Footprint footprint) {
    return !CallEffects.holds(statement, FollowingCode::setsGlobal)
        && !(statement instanceof Stmt.Initialize || statement instanceof Stmt.Defer)
        && !footprint.has(Trait.RUNS)
        && !footprint.has(Trait.READS_STATISTIC);
  }

  private static boolean setsGlobal(Stmt statement) {
    return switch (statement) {
      case Stmt.Initialize s -> s.target() instanceof Expr.GlobalVariable;
      case Stmt.SetParam _ -> true;
      case Stmt.Compound _,
          Stmt.Loop _,
          Stmt.Jump _,
          Stmt.Assign _,
          Stmt.Update _,
          Stmt.Run _,
          Stmt.Stop _,
          Stmt.Try _,
          Stmt.Pause _ ->
          false;
    };
  }

  /** The locals that it assigns, and those whose collections it may change. */
  private static Set<Local> changedBy(Stmt statement) {
    LocalUses locals = new LocalUses(statement);
    Set<Local> changed = locals.free();
    changed.removeIf(
        local -> !locals.assigned.contains(local) && !Footprints.isCollection(local.type()));
    return changed;
  }
}
