package vtmc.compiler.conditions;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.CodeVersion;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Global;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Walk;
import vtmc.compiler.source.Span;

/**
 * Finds what code could do that other code or the user would notice. It may change collections that
 * it has made itself, and make entities.
 */
public final class SideEffects {
  /** One such thing, as the words after "it could". */
  public record SideEffect(String what, Span span) {}

  private static final String CHANGE = "change a collection";

  private final List<CodeVersion> known = new ArrayList<>();
  private final Map<Function, List<Function>> versions = new HashMap<>();
  private final Map<Global, List<Function>> bySelector = new HashMap<>();

  public SideEffects() {}

  public void add(CodeVersion version) {
    known.add(version);
    List<Function> all = bySelector.computeIfAbsent(version.selector(), _ -> new ArrayList<>());
    all.add(version.function());
    versions.put(version.function(), all);
  }

  /** A copy that also knows these versions. */
  public SideEffects with(List<CodeVersion> more) {
    SideEffects copy = new SideEffects();
    known.forEach(copy::add);
    more.forEach(copy::add);
    return copy;
  }

  /** The first deed of this code, or of any version of what it calls; null if there is none. */
  public @Nullable SideEffect in(Function code) {
    return search(code, Function::body, false);
  }

  /**
   * The same for a test of {@code wait_until}, which also may not read what changes with no write.
   * The deed's place is the nearest in the program's own code.
   */
  @Nullable SideEffect inTest(Function code, java.util.function.Function<Function, Stmt> bodies) {
    return search(code, bodies, true);
  }

  private @Nullable SideEffect search(
      Function code, java.util.function.Function<Function, Stmt> bodies, boolean isTest) {
    List<Function> open = new ArrayList<>(versionsOf(code));
    FreshValues fresh = new FreshValues(open);
    // For each function, the last call in the program's own code on the way to it.
    Map<Function, Span> entries = new HashMap<>();
    open.forEach(version -> entries.put(version, version.span()));
    for (int i = 0; i < open.size(); i++) {
      Function function = open.get(i);
      Span entry = requireNonNull(entries.get(function));
      fresh.addBody(function, bodies.apply(function));
      for (Expr.Call call : callsIn(bodies.apply(function))) {
        for (Function callee : versionsOf(call.function())) {
          fresh.addCall(function, call, callee);
          Span site = call.span().source().library() ? entry : call.span();
          if (entries.putIfAbsent(callee, site) == null) {
            open.add(callee);
          }
        }
      }
    }
    for (Function function : open) {
      Body body = new Body(function, bodies.apply(function), fresh, isTest);
      if (!body.found.isEmpty()) {
        SideEffect deed = body.found.getFirst();
        return isTest && deed.span().source().library()
            ? new SideEffect(deed.what(), requireNonNull(entries.get(function)))
            : deed;
      }
    }
    return null;
  }

  private List<Function> versionsOf(Function function) {
    return versions.getOrDefault(function, List.of(function));
  }

  static List<Expr.Call> callsIn(Stmt code) {
    List<Expr.Call> calls = new ArrayList<>();
    new Walk(
            expression -> {
              if (expression instanceof Expr.Call call) {
                calls.add(call);
              }
            })
        .through(code);
    return calls;
  }

  /** What one function does itself. */
  private static final class Body {
    final List<SideEffect> found = new ArrayList<>();
    private final Function function;
    private final FreshValues fresh;
    private final boolean isTest;

    Body(Function function, Stmt code, FreshValues fresh, boolean isTest) {
      this.function = function;
      this.fresh = fresh;
      this.isTest = isTest;
      new Walk(this::judge, this::judge).through(code);
    }

    private void judge(Stmt statement) {
      switch (statement) {
        case Stmt.Assign assign -> write(assign.target());
        case Stmt.Update update -> write(update.target());
        case Stmt.Run run -> found.add(new SideEffect("run events", run.span()));
        case Stmt.Stop _ -> found.add(new SideEffect("stop the run", function.span()));
        case Stmt.Compound _,
            Stmt.Loop _,
            Stmt.Jump _,
            Stmt.Initialize _,
            Stmt.SetParam _,
            Stmt.Try _,
            Stmt.Pause _ -> {}
      }
    }

    private void write(Expr.Place target) {
      switch (target) {
        case Expr.LocalVariable _ -> {}
        case Expr.GlobalVariable e ->
            found.add(new SideEffect("set `" + e.global().name() + "`", e.span()));
        case Expr.Member e ->
            found.add(
                new SideEffect(
                    e.span().source().library()
                        ? "change an entity of the library"
                        : "set `" + e.field().name() + "`",
                    e.span()));
        case Expr.Element e -> unlessFresh(e.collection(), CHANGE, e.span());
      }
    }

    private void judge(Expr expression) {
      switch (expression) {
        case Expr.Schedule schedule ->
            found.add(new SideEffect("schedule an event", schedule.span()));
        case Expr.BuiltinCall call -> builtin(call);
        case Expr.Now _ -> {
          if (isTest) {
            found.add(new SideEffect("read `now`", function.span()));
          }
        }
        // Only a process waits, and to start one is found above. A session has no forks.
        case Expr.Wait _, Expr.Barrier _, Expr.Fork _ -> {}
        case Expr.Pure _,
            Expr.Place _,
            Expr.Creation _,
            Expr.Call _,
            Expr.OwnStream _,
            Expr.Splits _,
            Expr.Equal _,
            Expr.Text _,
            Expr.Sequence _ -> {}
      }
    }

    private void builtin(Expr.BuiltinCall call) {
      Builtin builtin = call.builtin();
      if (builtin.draws()) {
        unlessFresh(call.arguments().getFirst(), "draw a random number", call.span());
      }
      String what =
          switch (builtin.effect()) {
            case NONE, MEASURES, READS, WATCHES -> "";
            case LOOKS ->
                isTest && builtin != Builtin.CURRENT ? "call `" + builtin.declared() + "`" : "";
            case READS_STATISTIC -> isTest ? "read a statistic" : "";
            case REORDERS, RESIZES -> CHANGE;
            case PRINTS -> "print";
            case READS_FILE, WRITES_FILE -> "use a file";
            case ACTS, MAKES_STATISTIC, REPORTS -> "call `" + builtin.declared() + "`";
          };
      if (what.equals(CHANGE)) {
        unlessFresh(call.subject(), what, call.span());
      } else if (!what.isEmpty()) {
        found.add(new SideEffect(what, call.span()));
      }
    }

    private void unlessFresh(Expr collection, String what, Span span) {
      if (!fresh.isFresh(function, collection)) {
        found.add(new SideEffect(what, span));
      }
    }
  }
}
