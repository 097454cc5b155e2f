package vtmc.compiler.parallelize;

import static vtmc.compiler.parallelize.CodeFactory.block;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import vtmc.compiler.partition.Footprint;
import vtmc.compiler.partition.Footprint.Trait;
import vtmc.compiler.partition.Footprints;
import vtmc.compiler.partition.StateVariable;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Global;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.LoopChoice;
import vtmc.compiler.program.Operands;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.source.Span;

/**
 * Picks the loops of an unmarked program that may gain from running in parallel. A dependence that
 * shows only at run time is no reason against one: finding those is the machine's job. It leaves a
 * loop whose turns are sure to wait for each other, or are too short to pay for their tasks.
 */
final class LoopChooser {
  private final Footprints footprints;
  private final List<LoopChoice> choices = new ArrayList<>();

  LoopChooser(Footprints footprints) {
    this.footprints = footprints;
  }

  /** What it has decided so far, once for each loop in the text. */
  List<LoopChoice> choices() {
    return choices.stream()
        .distinct()
        .sorted(
            Comparator.comparing((LoopChoice choice) -> choice.loop().source().name())
                .thenComparingInt(choice -> choice.loop().start()))
        .toList();
  }

  boolean takes(Function function, Stmt loop) {
    List<InductionVariable> counters =
        loop instanceof Stmt.While each ? InductionVariable.of(each, footprints) : List.of();
    Stmt turn =
        loop instanceof Stmt.While each
            ? block(new Stmt.Evaluate(each.condition()), each.body())
            : ((Stmt.For) loop).body();
    Footprint footprint = footprints.of(function, turn);
    String obstacle =
        obstacle(footprint)
            .or(
                () ->
                    chained(function, loop, turn, counters)
                        .map("each turn needs `%s` from the one before"::formatted))
            .orElse(
                footprints.takesLong(footprint)
                    ? null
                    : "its turns have no loop or recursion, and so are too short");
    Span span = loop instanceof Stmt.While each ? each.span() : ((Stmt.For) loop).span();
    choices.add(
        new LoopChoice(span, obstacle == null, obstacle == null ? hope(footprint) : obstacle));
    return obstacle == null;
  }

  private static Optional<String> obstacle(Footprint footprint) {
    return Stream.of(
            Map.entry(Trait.RUNS, "it can `run` events"),
            Map.entry(Trait.READS_FILE, "it reads files, which waits for all earlier turns"),
            Map.entry(
                Trait.READS_STATISTIC,
                "it reads or names a statistic, which waits for all earlier turns"),
            Map.entry(
                Trait.HOLDS_PROCESS,
                "it keeps a process that it starts, which waits for all earlier turns"),
            Map.entry(
                Trait.DRAWS, "its turns draw from one random stream; give each a `Stream(i)`"))
        .filter(entry -> footprint.has(entry.getKey()))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private static String hope(Footprint footprint) {
    List<String> carried =
        footprint.carried().stream().map(StateVariable::name).distinct().toList();
    return carried.isEmpty()
        ? "its turns may be long, and none is sure to need the one before"
        : "its turns may be long, and only a run can show whether they meet on `"
            + String.join("`, `", carried)
            + "`";
  }

  /** A variable that every turn writes, and that the turns also read. */
  private Optional<String> chained(
      Function function, Stmt loop, Stmt turn, List<InductionVariable> counters) {
    LocalUses locals = new LocalUses(loop);
    Footprint footprint = footprints.of(function, turn);
    for (Expr target : sureWrites(turn).toList()) {
      if (counters.stream().anyMatch(counter -> counter.is(target))) {
        continue;
      }
      if (target instanceof Expr.LocalVariable(Local local)
          && !locals.declared.contains(local)
          && locals.read.contains(local)
          && !local.isTemporary()) {
        return Optional.of(local.name());
      }
      if (target instanceof Expr.GlobalVariable(Global global, _)
          && footprint.reads(footprints.of(global))) {
        return Optional.of(global.name());
      }
    }
    return Optional.empty();
  }

  /** What is written outside any {@code if}: assigned, or taken or drawn from. */
  private static Stream<Expr> sureWrites(Stmt statement) {
    return switch (statement) {
      case Stmt.Block s -> s.statements().stream().flatMap(LoopChooser::sureWrites);
      case Stmt.For s -> sureWrites(s.body());
      case Stmt.While s -> sureWrites(s.body());
      case Stmt.Defer s -> Stream.of(s.body(), s.cleanup()).flatMap(LoopChooser::sureWrites);
      case Stmt.Assign s -> Stream.concat(Stream.of(s.target()), consumed(s.value()));
      case Stmt.Update s -> Stream.concat(Stream.of(s.target()), consumed(s.value()));
      case Stmt.Initialize s -> consumed(s.value());
      case Stmt.Evaluate s -> consumed(s.expression());
      case Stmt.If _,
          Stmt.Parallel _,
          Stmt.Located _,
          Stmt.Repeat _,
          Stmt.Jump _,
          Stmt.SetParam _,
          Stmt.Run _,
          Stmt.Stop _,
          Stmt.Try _,
          Stmt.Pause _ ->
          Stream.of();
    };
  }

  private static Stream<Expr> consumed(Expr expression) {
    Stream<Expr> inner = Operands.of(expression).stream().flatMap(LoopChooser::consumed);
    return expression instanceof Expr.BuiltinCall call
            && (call.builtin().has(Builtin.Trait.CONSUMES) || call.builtin().draws())
        ? Stream.concat(Stream.of(call.arguments().getFirst()), inner)
        : inner;
  }
}
