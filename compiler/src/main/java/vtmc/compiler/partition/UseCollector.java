package vtmc.compiler.partition;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Field;
import vtmc.compiler.program.FieldKey;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Walk;
import vtmc.compiler.source.Span;

/** Finds the places where code uses each variable. */
final class UseCollector {
  private final VariableTable variables;
  private final PointsTo pointsTo;
  private final BiPredicate<Function, Expr> isOwn;
  private final boolean appends;
  private final BiConsumer<StateVariable, VariableUse> found;
  private final IdentityHashMap<Stmt, Integer> blocks = new IdentityHashMap<>();
  private int blockCount;

  /** For each write to one element, the collections that it can reach. */
  final List<List<StateVariable>> elementWrites = new ArrayList<>();

  /** The same for each {@link VariableUse.Mode#APPEND}. */
  final List<List<StateVariable>> pushes = new ArrayList<>();

  /**
   * Prepares a survey.
   *
   * @param isOwn as {@link OwnEntities#isOwn}
   * @param appends whether to tell a push from other changes of length
   */
  UseCollector(
      VariableTable variables,
      PointsTo pointsTo,
      BiPredicate<Function, Expr> isOwn,
      boolean appends,
      BiConsumer<StateVariable, VariableUse> found) {
    this.variables = variables;
    this.pointsTo = pointsTo;
    this.isOwn = isOwn;
    this.appends = appends;
    this.found = found;
  }

  void add(Function function, Stmt code) {
    new Walk(s -> note(function, s), e -> note(function, e)).through(code);
  }

  private void note(Function function, Stmt statement) {
    switch (statement) {
      case Stmt.Block block -> {
        Integer number = ++blockCount;
        block.statements().forEach(inner -> blocks.put(inner, number));
      }
      // The other fields are set before any task can reach their entity.
      case Stmt.Initialize(Expr.Member field, _) when field.field().late() -> {
        VariableUse use =
            new VariableUse(
                VariableUse.Mode.UPDATE, function, field.span(), false, block(statement));
        found.accept(variables.field(FieldKey.of(field)), use);
        found.accept(variables.progress((EntityType) field.owner().type()), use);
      }
      case Stmt.Assign s -> {
        boolean mayAddKey =
            s.target() instanceof Expr.Element e && e.collection().type() instanceof Type.MapOf;
        place(
            function,
            s.target(),
            mayAddKey ? VariableUse.Mode.RESIZE : VariableUse.Mode.STORE,
            block(s));
      }
      case Stmt.Update s when s.isSum() && s.target() instanceof Expr.GlobalVariable e ->
          found.accept(
              variables.global(e.global()),
              new VariableUse(VariableUse.Mode.STORE, function, e.span(), false, block(s), true));
      case Stmt.Update s ->
          place(
              function,
              s.target(),
              s.isSum() ? VariableUse.Mode.STORE : VariableUse.Mode.UPDATE,
              block(s));
      case Stmt.For loop when loop.source().type() instanceof Type.ListOf ->
          use(pointsTo.of(loop.source()), VariableUse.Mode.READ, function, loop.span());
      // These set a local, a field as above, or a global, which no task gives its first value.
      case Stmt.Initialize _, Stmt.SetParam _, Stmt.Try _, Stmt.Pause _ -> {}
      case Stmt.Compound _,
          Stmt.While _,
          Stmt.Repeat _,
          Stmt.For _,
          Stmt.Jump _,
          Stmt.Run _,
          Stmt.Stop _ -> {}
    }
  }

  private int block(Stmt statement) {
    return blocks.computeIfAbsent(statement, _ -> ++blockCount);
  }

  private void note(Function function, Expr expression) {
    switch (expression) {
      case Expr.Place e -> place(function, e, VariableUse.Mode.READ, 0);
      case Expr.Text e -> e.parts().forEach(part -> readWhole(part.value(), function, e.span()));
      case Expr.Equal e -> {
        readWhole(e.left(), function, function.span());
        readWhole(e.right(), function, function.span());
      }
      case Expr.BuiltinCall e when e.builtin() != Builtin.COLLECT && !e.arguments().isEmpty() ->
          builtin(function, e);
      case Expr.Pure _,
          Expr.Creation _,
          Expr.Intrinsic _,
          Expr.Sequence _,
          Expr.Call _,
          Expr.BuiltinCall _,
          Expr.Schedule _,
          Expr.Fork _ -> {}
    }
  }

  private void place(Function function, Expr.Place place, VariableUse.Mode mode, int block) {
    switch (place) {
      case Expr.LocalVariable _ -> {}
      case Expr.GlobalVariable e ->
          found.accept(
              variables.global(e.global()),
              new VariableUse(mode, function, e.span(), false, block));
      case Expr.Member e -> {
        if (e.owner().type() instanceof EntityType type) {
          boolean own = isOwn.test(function, e.owner());
          found.accept(
              variables.field(FieldKey.of(e)),
              new VariableUse(mode, function, e.span(), own, block));
          if (e.field().late()) {
            found.accept(
                variables.progress(type),
                new VariableUse(VariableUse.Mode.READ, function, e.span(), own, 0));
          }
        }
      }
      case Expr.Element e -> {
        BitSet origins = pointsTo.of(e.collection());
        use(origins, mode, function, e.span());
        if (mode.writes()) {
          elementWrites.add(variables.collections(origins));
        }
      }
    }
  }

  private void builtin(Function function, Expr.BuiltinCall call) {
    Builtin builtin = call.builtin();
    if (builtin.draws()) {
      use(pointsTo.of(call.arguments().getFirst()), VariableUse.Mode.UPDATE, function, call.span());
    }
    Expr subject = call.subject();
    if (appends && builtin == Builtin.LIST_PUSH) {
      use(pointsTo.of(subject), VariableUse.Mode.APPEND, function, call.span());
      pushes.add(variables.collections(pointsTo.of(subject)));
    } else if (subject.type() instanceof Type.ListOf || subject.type() instanceof Type.MapOf) {
      use(pointsTo.of(subject), mode(builtin), function, call.span());
    }
    if (builtin.has(Builtin.Trait.COMPARES)) {
      call.arguments().forEach(argument -> readWhole(argument, function, call.span()));
    }
  }

  /** What a built-in does to the list or map that it works on. */
  private static VariableUse.Mode mode(Builtin builtin) {
    return switch (builtin.effect()) {
      case MEASURES -> VariableUse.Mode.MEASURE;
      case READS -> VariableUse.Mode.READ;
      case REORDERS -> VariableUse.Mode.UPDATE;
      case RESIZES -> VariableUse.Mode.RESIZE;
      case NONE,
          LOOKS,
          ACTS,
          WATCHES,
          READS_STATISTIC,
          MAKES_STATISTIC,
          REPORTS,
          PRINTS,
          READS_FILE,
          WRITES_FILE ->
          throw new IllegalArgumentException(
              builtin + " does not say what it does to a collection");
    };
  }

  /** Printing or comparing a value reads all the collections in it. */
  private void readWhole(Expr value, Function function, Span span) {
    BitSet read = new BitSet();
    BitSet outermost = PointsTo.isCollection(value.type()) ? pointsTo.of(value) : new BitSet();
    gather(value.type(), outermost, read, new HashSet<>());
    use(read, VariableUse.Mode.READ, function, span);
  }

  private void gather(Type type, BitSet origins, BitSet read, Set<RecordType> seen) {
    switch (type) {
      case Type.OptionalOf optional -> gather(optional.value(), origins, read, seen);
      case Type.ListOf list -> gather(list.element(), open(origins, read), read, seen);
      case Type.MapOf map -> gather(map.value(), open(origins, read), read, seen);
      case RecordType record when seen.add(record) -> {
        for (Field field : record.fields()) {
          gather(field.type(), pointsTo.heldIn(new FieldKey(record, field.index())), read, seen);
        }
        record.variants().forEach(variant -> gather(variant, origins, read, seen));
      }
      case Type.Basic _, Type.EnumType _, Type.Parameter _, RecordType _, EntityType _ -> {}
    }
  }

  /** Adds collections to those read, and gives what they hold. */
  private BitSet open(BitSet origins, BitSet read) {
    read.or(origins);
    BitSet held = new BitSet();
    origins.stream().forEach(origin -> held.or(pointsTo.heldBy(origin)));
    return held;
  }

  private void use(BitSet origins, VariableUse.Mode mode, Function function, Span span) {
    VariableUse use = new VariableUse(mode, function, span, false, 0);
    origins.stream().forEach(origin -> found.accept(variables.collection(origin), use));
  }
}
