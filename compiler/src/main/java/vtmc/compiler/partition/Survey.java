package vtmc.compiler.partition;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Field;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Operator;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Walk;
import vtmc.compiler.source.Span;

/** Adds to each variable the places where tasks use it. */
final class Survey {
  private final Variables variables;
  private final Aliases aliases;
  private final Homes homes;
  private final IdentityHashMap<Stmt, Integer> blocks = new IdentityHashMap<>();
  private int blockCount;

  /** For each write to one element, the collections that it can reach. */
  final List<List<Variable>> elementWrites = new ArrayList<>();

  Survey(Variables variables, Aliases aliases, Homes homes) {
    this.variables = variables;
    this.aliases = aliases;
    this.homes = homes;
  }

  /** Takes in a function that a task can run. */
  void add(Function function) {
    new Walk(s -> note(function, s), e -> note(function, e)).through(function.body());
  }

  private void note(Function function, Stmt statement) {
    switch (statement) {
      case Stmt.Block block -> {
        Integer number = ++blockCount;
        block.statements().forEach(inner -> blocks.put(inner, number));
      }
      // The other fields are set before any task can reach their entity.
      case Stmt.Initialize(Expr.Member field, _) when field.field().late() -> {
        Use use = new Use(Use.Mode.UPDATE, function, field.span(), false, block(statement));
        variables.field(Member.of(field)).uses.add(use);
        variables.progress((EntityType) field.owner().type()).uses.add(use);
      }
      case Stmt.Assign s -> {
        boolean mayAddKey =
            s.target() instanceof Expr.Element e && e.collection().type() instanceof Type.MapOf;
        place(function, s.target(), mayAddKey ? Use.Mode.RESIZE : Use.Mode.STORE, block(s));
      }
      case Stmt.Update s ->
          place(function, s.target(), isSum(s) ? Use.Mode.STORE : Use.Mode.UPDATE, block(s));
      case Stmt.For loop when loop.source().type() instanceof Type.ListOf ->
          use(aliases.of(loop.source()), Use.Mode.READ, function, loop.span());
      default -> {}
    }
  }

  private static boolean isSum(Stmt.Update update) {
    return (update.operator() == Operator.ADD || update.operator() == Operator.SUBTRACT)
        && update.target().type() != Type.Basic.STRING;
  }

  private int block(Stmt statement) {
    return blocks.computeIfAbsent(statement, _ -> ++blockCount);
  }

  private void note(Function function, Expr expression) {
    switch (expression) {
      case Expr.Place e -> place(function, e, Use.Mode.READ, 0);
      case Expr.Text e -> e.parts().forEach(part -> readWhole(part.value(), function, e.span()));
      case Expr.Equal e -> {
        readWhole(e.left(), function, function.span());
        readWhole(e.right(), function, function.span());
      }
      case Expr.BuiltinCall e when e.builtin() != Builtin.COLLECT && !e.arguments().isEmpty() ->
          builtin(function, e);
      default -> {}
    }
  }

  private void place(Function function, Expr.Place place, Use.Mode mode, int block) {
    switch (place) {
      case Expr.LocalVariable _ -> {}
      case Expr.GlobalVariable e ->
          variables.global(e.global()).uses.add(new Use(mode, function, e.span(), false, block));
      case Expr.Member e -> {
        if (e.owner().type() instanceof EntityType type) {
          boolean own = homes.isOwn(function, e.owner());
          variables.field(Member.of(e)).uses.add(new Use(mode, function, e.span(), own, block));
          if (e.field().late()) {
            variables.progress(type).uses.add(new Use(Use.Mode.READ, function, e.span(), own, 0));
          }
        }
      }
      case Expr.Element e -> {
        BitSet origins = aliases.of(e.collection());
        use(origins, mode, function, e.span());
        if (mode.writes()) {
          elementWrites.add(variables.collections(origins));
        }
      }
    }
  }

  private void builtin(Function function, Expr.BuiltinCall call) {
    Builtin builtin = call.builtin();
    if (Builtins.isDraw(builtin)) {
      use(aliases.of(call.arguments().getFirst()), Use.Mode.UPDATE, function, call.span());
    }
    Expr subject = Builtins.subject(call);
    if (subject.type() instanceof Type.ListOf || subject.type() instanceof Type.MapOf) {
      use(aliases.of(subject), Builtins.mode(builtin), function, call.span());
    }
    if (builtin == Builtin.LIST_INDEX_OF || builtin == Builtin.LIST_CONTAINS) {
      call.arguments().forEach(argument -> readWhole(argument, function, call.span()));
    }
  }

  /** Printing or comparing a value reads all the collections in it. */
  private void readWhole(Expr value, Function function, Span span) {
    BitSet read = new BitSet();
    BitSet outermost = Aliases.isCollection(value.type()) ? aliases.of(value) : new BitSet();
    gather(value.type(), outermost, read, new HashSet<>());
    use(read, Use.Mode.READ, function, span);
  }

  private void gather(Type type, BitSet origins, BitSet read, Set<RecordType> seen) {
    switch (type) {
      case Type.OptionalOf optional -> gather(optional.value(), origins, read, seen);
      case Type.ListOf list -> gather(list.element(), open(origins, read), read, seen);
      case Type.MapOf map -> gather(map.value(), open(origins, read), read, seen);
      case RecordType record when seen.add(record) -> {
        for (Field field : record.fields()) {
          gather(field.type(), aliases.heldIn(new Member(record, field.index())), read, seen);
        }
      }
      default -> {}
    }
  }

  /** Adds collections to those read, and gives what they hold. */
  private BitSet open(BitSet origins, BitSet read) {
    read.or(origins);
    BitSet held = new BitSet();
    origins.stream().forEach(origin -> held.or(aliases.heldBy(origin)));
    return held;
  }

  private void use(BitSet origins, Use.Mode mode, Function function, Span span) {
    Use use = new Use(mode, function, span, false, 0);
    origins.stream().forEach(origin -> variables.collection(origin).uses.add(use));
  }
}
