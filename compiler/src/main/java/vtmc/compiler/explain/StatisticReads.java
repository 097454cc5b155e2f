package vtmc.compiler.explain;

import java.util.ArrayList;
import java.util.List;
import vtmc.compiler.partition.Partition;
import vtmc.compiler.partition.VariableUse;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Walk;

/** Finds where tasks need the statistics as they stand, which they do only at commit. */
final class StatisticReads {
  private StatisticReads() {}

  /** On threads, events read a counter as a total, for which they need not wait. */
  static List<VariableUse> of(Partition partition, boolean countersAreTotals) {
    List<VariableUse> uses = new ArrayList<>();
    for (Function function : partition.tasks().code()) {
      new Walk(
              expression -> {
                if (expression instanceof Expr.BuiltinCall call
                    && call.readsStatistics()
                    && !(countersAreTotals && call.builtin() == Builtin.COUNTER_VALUE)) {
                  uses.add(new VariableUse(VariableUse.Mode.READ, function, call.span(), false, 0));
                }
              })
          .through(function.body());
    }
    return uses;
  }
}
