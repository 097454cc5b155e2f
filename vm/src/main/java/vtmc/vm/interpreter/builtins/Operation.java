package vtmc.vm.interpreter.builtins;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;
import vtmc.vm.interpreter.runtime.Site;

/** The work of one call of a built-in. */
@FunctionalInterface
public interface Operation {
  /**
   * Gives the result, or null if there is none. It fails with a fault, or with an exception whose
   * message is meant for the model's author, to which the caller adds the place.
   */
  @Nullable Object apply(VirtualFrame frame, Arguments arguments);

  /** A push onto a list that no task reads, as an effect. */
  static Operation deferredPush(Expr.BuiltinCall call, Site site) {
    return new ListOperations(call, site).deferredPush();
  }

  static Operation of(Expr.BuiltinCall call, Site site) {
    Builtin builtin = call.builtin();
    int dot = builtin.declared().indexOf('.');
    return switch (dot < 0 ? "" : builtin.declared().substring(0, dot)) {
      case "List" -> new ListOperations(call, site).of(builtin);
      case "Process" -> new ProcessOperations(site).of(builtin);
      case "Map" -> MapOperations.of(call, site);
      case "string" -> StringOperations.of(builtin, site);
      case "Stream" -> Draws.of(call, site);
      case "Tally", "Level", "Counter" -> new StatisticOperations(site).of(builtin);
      default ->
          switch (builtin) {
            case COLLECT -> new ListOperations(call, site).of(builtin);
            case CURRENT, SUSPEND -> new ProcessOperations(site).of(builtin);
            case NEW_STREAM -> Draws.newStream(call);
            case NEW_TALLY, NEW_LEVEL, NEW_COUNTER, REPORT, REPORT_RATIO, RESET_STATS ->
                new StatisticOperations(site).of(builtin);
            case READ_LINES, READ_BYTES, READ_CSV, OPEN_CSV, WRITE_ROW ->
                new FileOperations(call, site).operation();
            case PRINT, FAIL, EVENT_CANCEL, EVENT_PENDING -> WorldOperations.of(builtin, site);
            default -> NumberOperations.of(call, site);
          };
    };
  }
}
