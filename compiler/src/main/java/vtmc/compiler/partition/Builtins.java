package vtmc.compiler.partition;

import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;

/** What the built-ins do with state. One that is not listed is taken to do its worst. */
public final class Builtins {
  /** Where a collection that a built-in gives comes from. */
  enum Result {
    NOTHING,
    /** It is new, and holds no other collection. */
    NEW,
    /** It is new, and holds what the receiver holds. */
    COPY,
    /** It was held by the {@link #subject}. */
    ELEMENT
  }

  private Builtins() {}

  static Result result(Builtin builtin) {
    return switch (builtin) {
      case FAIL -> Result.NOTHING;
      case READ_LINES, READ_BYTES, READ_CSV, STRING_SPLIT, MAP_KEYS, NEW_STREAM -> Result.NEW;
      case LIST_COPY, MAP_VALUES -> Result.COPY;
      case LIST_POP, LIST_POP_FRONT, LIST_REMOVE_AT, MAP_GET, MAP_REMOVE, STREAM_CHOICE ->
          Result.ELEMENT;
      default -> throw new IllegalArgumentException(builtin + " gives no collection");
    };
  }

  /** The list or map that a call works on. */
  static Expr subject(Expr.BuiltinCall call) {
    return isDraw(call.builtin()) ? call.arguments().getLast() : call.arguments().getFirst();
  }

  static boolean isDraw(Builtin builtin) {
    return builtin.declared().startsWith("Stream.");
  }

  /** Whether it puts its last argument into its first. */
  static boolean keepsLastArgument(Builtin builtin) {
    return switch (builtin) {
      case LIST_PUSH, LIST_PUSH_FRONT, LIST_INSERT, COLLECT -> true;
      default -> false;
    };
  }

  /** What it does to its subject. */
  static Use.Mode mode(Builtin builtin) {
    return switch (builtin) {
      case LIST_LEN, LIST_IS_EMPTY, MAP_LEN, MAP_IS_EMPTY, MAP_CONTAINS, MAP_KEYS ->
          Use.Mode.MEASURE;
      case LIST_INDEX_OF,
          LIST_CONTAINS,
          LIST_COPY,
          MAP_GET,
          MAP_VALUES,
          STREAM_CHOICE,
          STREAM_WEIGHTED ->
          Use.Mode.READ;
      case LIST_SORT, STREAM_SHUFFLE -> Use.Mode.UPDATE;
      default -> Use.Mode.RESIZE;
    };
  }

  static boolean readsFile(Builtin builtin) {
    return builtin == Builtin.READ_LINES
        || builtin == Builtin.READ_BYTES
        || builtin == Builtin.READ_CSV;
  }

  /** Whether it needs the statistics as they stand, which they do only at commit. */
  public static boolean readsStatistic(Expr.BuiltinCall call) {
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
