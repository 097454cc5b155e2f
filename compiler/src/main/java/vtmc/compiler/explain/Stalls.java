package vtmc.compiler.explain;

import java.util.ArrayList;
import java.util.List;
import vtmc.compiler.partition.Partition;
import vtmc.compiler.partition.Use;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Walk;

/** Finds where tasks need the statistics as they stand, which they do only at commit. */
final class Stalls {
  private Stalls() {}

  static List<Use> of(Partition partition) {
    List<Use> uses = new ArrayList<>();
    for (Function function : partition.tasks().code()) {
      new Walk(
              expression -> {
                if (expression instanceof Expr.BuiltinCall call && stalls(call)) {
                  uses.add(new Use(Use.Mode.READ, function, call.span(), false, 0));
                }
              })
          .through(function.body());
    }
    return uses;
  }

  private static boolean stalls(Expr.BuiltinCall call) {
    return switch (call.builtin()) {
      case NEW_TALLY, NEW_LEVEL, NEW_COUNTER ->
          !(call.arguments().getFirst() instanceof Expr.Constant name && "".equals(name.value()));
      case TALLY_COUNT,
          TALLY_SUM,
          TALLY_MEAN,
          TALLY_VARIANCE,
          TALLY_STDDEV,
          TALLY_MIN,
          TALLY_MAX,
          TALLY_QUANTILE,
          LEVEL_VALUE,
          LEVEL_MEAN,
          LEVEL_MIN,
          LEVEL_MAX,
          COUNTER_VALUE,
          REPORT,
          REPORT_RATIO ->
          true;
      default -> false;
    };
  }
}
