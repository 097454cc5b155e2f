package vtmc.compiler.program;

/** An operation that the library declares and the machine carries out. */
public enum Builtin {
  // print takes a string: the compiler formats the value. fail takes its message.
  PRINT("print"),
  FAIL("fail"),

  // Files.
  READ_LINES("read_lines"),
  READ_BYTES("read_bytes"),
  /**
   * Gives a list of records. Each field that is a parameter is a column. Any other is a bool with
   * the name of a column that has a default; where it is false, that column's field is not set.
   */
  READ_CSV("read_csv"),
  /** Takes the path, and the header as a line of text. */
  OPEN_CSV("_open_csv"),
  WRITE_ROW("_write_row"),

  // These work on ints or on floats, as the call's type says; min and max take two arguments.
  ABS("abs"),
  MIN("min"),
  MAX("max"),

  // Floats to floats.
  SQRT("sqrt"),
  EXP("exp"),
  LOG("log"),
  POW("pow"),
  SIN("sin"),
  COS("cos"),
  TAN("tan"),
  ATAN2("atan2"),

  // Floats to ints.
  FLOOR("floor"),
  CEIL("ceil"),
  ROUND("round"),

  // int takes a float or a string, and float a string.
  INT("int"),
  FLOAT("float"),

  // Ints to ints.
  WRAPPING_ADD("wrapping_add"),
  WRAPPING_MUL("wrapping_mul"),

  // Lists.
  LIST_LEN("List.len"),
  LIST_IS_EMPTY("List.is_empty"),
  LIST_PUSH("List.push"),
  LIST_POP("List.pop"),
  LIST_PUSH_FRONT("List.push_front"),
  LIST_POP_FRONT("List.pop_front"),
  LIST_INSERT("List.insert"),
  LIST_REMOVE_AT("List.remove_at"),
  LIST_INDEX_OF("List.index_of"),
  LIST_CONTAINS("List.contains"),
  LIST_CLEAR("List.clear"),
  LIST_COPY("List.copy"),
  LIST_SORT("List.sort"),

  // Maps.
  MAP_GET("Map.get"),
  MAP_CONTAINS("Map.contains"),
  MAP_REMOVE("Map.remove"),
  MAP_LEN("Map.len"),
  MAP_IS_EMPTY("Map.is_empty"),
  MAP_KEYS("Map.keys"),
  MAP_VALUES("Map.values"),
  MAP_CLEAR("Map.clear"),

  // Strings.
  STRING_LEN("string.len"),
  STRING_IS_EMPTY("string.is_empty"),
  STRING_SPLIT("string.split"),
  STRING_TRIM("string.trim"),
  STRING_LOWER("string.lower"),
  STRING_UPPER("string.upper"),
  STRING_CONTAINS("string.contains"),
  STRING_STARTS_WITH("string.starts_with"),
  STRING_ENDS_WITH("string.ends_with"),
  STRING_REPLACE("string.replace"),
  STRING_INDEX_OF("string.index_of"),
  STRING_SLICE("string.slice"),

  // Event handles.
  EVENT_CANCEL("Event.cancel"),
  EVENT_PENDING("Event.pending"),

  // Processes. suspend and join may wait.
  CURRENT("current"),
  SUSPEND("suspend"),
  PROCESS_RESUME("Process.resume"),
  PROCESS_INTERRUPT("Process.interrupt"),
  PROCESS_ALIVE("Process.alive"),
  PROCESS_JOIN("Process.join"),

  // Stream takes an int or a string. A draw with no receiver gets the running code's own stream.
  NEW_STREAM("Stream"),
  STREAM_RANDOM("Stream.random"),
  STREAM_UNIFORM("Stream.uniform"),
  STREAM_RANDINT("Stream.randint"),
  STREAM_BERNOULLI("Stream.bernoulli"),
  STREAM_EXPONENTIAL("Stream.exponential"),
  STREAM_NORMAL("Stream.normal"),
  STREAM_LOGNORMAL("Stream.lognormal"),
  STREAM_TRIANGULAR("Stream.triangular"),
  STREAM_GAMMA("Stream.gamma"),
  STREAM_ERLANG("Stream.erlang"),
  STREAM_WEIBULL("Stream.weibull"),
  STREAM_BETA("Stream.beta"),
  STREAM_PARETO("Stream.pareto"),
  STREAM_POISSON("Stream.poisson"),
  STREAM_BINOMIAL("Stream.binomial"),
  STREAM_GEOMETRIC("Stream.geometric"),
  STREAM_CHOICE("Stream.choice"),
  STREAM_WEIGHTED("Stream.weighted"),
  STREAM_SHUFFLE("Stream.shuffle"),

  // Statistics.
  NEW_TALLY("Tally"),
  TALLY_ADD("Tally.add"),
  TALLY_COUNT("Tally.count"),
  TALLY_SUM("Tally.sum"),
  TALLY_MEAN("Tally.mean"),
  TALLY_VARIANCE("Tally.variance"),
  TALLY_STDDEV("Tally.stddev"),
  TALLY_MIN("Tally.min"),
  TALLY_MAX("Tally.max"),
  TALLY_QUANTILE("Tally.quantile"),
  NEW_LEVEL("Level"),
  LEVEL_SET("Level.set"),
  LEVEL_ADD("Level.add"),
  LEVEL_VALUE("Level.value"),
  LEVEL_MEAN("Level.mean"),
  LEVEL_MIN("Level.min"),
  LEVEL_MAX("Level.max"),
  NEW_COUNTER("Counter"),
  COUNTER_ADD("Counter.add"),
  COUNTER_VALUE("Counter.value"),
  REPORT("report"),
  REPORT_RATIO("_report_ratio"),
  RESET_STATS("reset_stats"),

  /** A comprehension's push, onto a list that this task made and no other code can reach. */
  COLLECT("[for]");

  private final String declared;

  Builtin(String declared) {
    this.declared = declared;
  }

  /** Its name in the library: {@code name}, or {@code Type.name} for a method. */
  public String declared() {
    return declared;
  }
}
