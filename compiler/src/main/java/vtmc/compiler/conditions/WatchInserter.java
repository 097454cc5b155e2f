package vtmc.compiler.conditions;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import vtmc.compiler.coroutines.Temporaries;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Operands;
import vtmc.compiler.program.Program;
import vtmc.compiler.program.Rewriter;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.source.Span;

/**
 * Puts a note before each read that a test of {@code wait_until} may make, and after each write of
 * what a test may read. The machine learns from those notes which process to wake.
 */
public final class WatchInserter extends Rewriter {
  private static final Expr NO_OBJECT = new Expr.Constant(null, new Type.OptionalOf(Basic.STRING));

  private final Temporaries temporaries = Temporaries.ofWatches();
  private final Span span;

  // Which kinds of WatchedState get notes.
  private final Predicate<Object> notesRead;
  private final Predicate<Object> notesWrite;

  private WatchInserter(Span span, Predicate<Object> notesRead, Predicate<Object> notesWrite) {
    this.span = span;
    this.notesRead = notesRead;
    this.notesWrite = notesWrite;
  }

  /**
   * Gives a whole program that is not yet cut the notes that its tests need. One that has no {@code
   * wait_until} is left as it is.
   */
  public static void insert(Program program) {
    if (program.functions().stream().noneMatch(TestCode::callsTests)) {
      return;
    }
    Set<Function> reading = new TestCode(Function.bodiesOf(program.functions())).functions();
    Set<Object> written = WatchedState.writtenBy(program.functions());
    Set<Object> watched = new HashSet<>();
    Predicate<Object> notesRead =
        kind -> {
          watched.add(kind);
          return written.contains(kind);
        };
    // The copies are dropped: this only finds what the tests read.
    for (Function function : reading) {
      Stmt unused =
          new WatchInserter(function.span(), notesRead, _ -> false).statement(function.body());
    }
    for (Function function : program.functions()) {
      rewrite(
          function, reading.contains(function) ? written::contains : _ -> false, watched::contains);
    }
  }

  /** For a program that grows: gives a function the notes that any later test may need. */
  public static void insertAll(Function function) {
    boolean mayBeInTest =
        function.kind() == Function.Kind.FUNCTION || function.kind() == Function.Kind.CONSTRUCTOR;
    rewrite(function, _ -> mayBeInTest, _ -> true);
  }

  private static void rewrite(
      Function function, Predicate<Object> reads, Predicate<Object> writes) {
    function.define(new WatchInserter(function.span(), reads, writes).statement(function.body()));
  }

  @Override
  public Stmt statement(Stmt statement) {
    return switch (statement) {
      case Stmt.Write write -> write(write);
      case Stmt.For loop
          when loop.source().type() instanceof Type.ListOf
              && notesRead.test(loop.source().type()) ->
          new Stmt.For(
              loop.variable(),
              noted(Builtin.NOTE_READ, 0, expression(loop.source())),
              statement(loop.body()),
              loop.span());
      case Stmt.Compound _,
          Stmt.Loop _,
          Stmt.Jump _,
          Stmt.SetParam _,
          Stmt.Run _,
          Stmt.Stop _,
          Stmt.Try _,
          Stmt.Pause _ ->
          super.statement(statement);
    };
  }

  private Stmt write(Stmt.Write write) {
    Object kind = WatchedState.kindOf(write.target());
    // No test has yet seen a new entity, but a prompt may declare a global again.
    boolean isNewField = write instanceof Stmt.Initialize(Expr.Member _, _);
    boolean notes = kind != null && !isNewField && notesWrite.test(kind);
    List<Stmt> steps = new ArrayList<>();
    List<Expr> parts = operands(write.target());
    if (notes && !parts.isEmpty()) {
      parts.set(0, settle(parts.getFirst(), steps));
    }
    Expr.Place target = (Expr.Place) Operands.with(write.target(), parts);
    steps.add(
        switch (write) {
          case Stmt.Initialize s -> new Stmt.Initialize(target, expression(s.value()));
          case Stmt.Assign s -> new Stmt.Assign(target, expression(s.value()));
          case Stmt.Update s ->
              new Stmt.Update(target, s.operator(), expression(s.value()), s.span());
        });
    if (notes) {
      Expr object = parts.isEmpty() ? NO_OBJECT : parts.getFirst();
      steps.add(new Stmt.Evaluate(note(Builtin.NOTE_WRITE, keyOf(target), object)));
    }
    return steps.size() == 1 ? steps.getFirst() : new Stmt.Block(steps);
  }

  private static int keyOf(Expr.Place place) {
    return switch (place) {
      case Expr.GlobalVariable e -> e.global().id();
      case Expr.Member e -> e.field().index();
      case Expr.Element _, Expr.LocalVariable _ -> 0;
    };
  }

  @Override
  public Expr expression(Expr expression) {
    return switch (expression) {
      case Expr.Place place -> read(place);
      case Expr.Equal _, Expr.Text _ ->
          Operands.with(expression, operands(expression).stream().map(this::whole).toList());
      case Expr.BuiltinCall call -> builtin(call);
      case Expr.Pure _,
          Expr.Creation _,
          Expr.Intrinsic _,
          Expr.Sequence _,
          Expr.Call _,
          Expr.Schedule _,
          Expr.Fork _ ->
          super.expression(expression);
    };
  }

  private Expr read(Expr.Place place) {
    Object kind = WatchedState.kindOf(place);
    if (kind == null || !notesRead.test(kind)) {
      return super.expression(place);
    }
    List<Expr> parts = operands(place);
    if (parts.isEmpty()) {
      return new Expr.Sequence(
          new Stmt.Evaluate(note(Builtin.NOTE_READ, keyOf(place), NO_OBJECT)), place);
    }
    parts.set(0, noted(Builtin.NOTE_READ, keyOf(place), parts.getFirst()));
    return Operands.with(place, parts);
  }

  private Expr builtin(Expr.BuiltinCall call) {
    Builtin builtin = call.builtin();
    if (WatchedState.writes(builtin) && notesWrite.test(call.subject().type())) {
      return change(call);
    }
    if (!WatchedState.reads(builtin)) {
      return super.expression(call);
    }
    List<Expr> arguments = operands(call);
    int subject = builtin.draws() ? arguments.size() - 1 : 0;
    if (builtin.has(Builtin.Trait.COMPARES)) {
      arguments.replaceAll(this::whole);
    } else if (notesRead.test(call.subject().type())) {
      arguments.set(subject, noted(Builtin.NOTE_READ, 0, arguments.get(subject)));
    }
    return Operands.with(call, arguments);
  }

  /** The note comes after the call, whose arguments may wait. */
  private Expr change(Expr.BuiltinCall call) {
    List<Stmt> steps = new ArrayList<>();
    List<Expr> arguments = operands(call);
    int subject = call.builtin().draws() ? arguments.size() - 1 : 0;
    for (int i = 0; i <= subject; i++) {
      if (!(arguments.get(i) instanceof Expr.OwnStream)) {
        arguments.set(i, settle(arguments.get(i), steps));
      }
    }
    Expr changed = Operands.with(call, arguments);
    Expr note = note(Builtin.NOTE_WRITE, 0, arguments.get(subject));
    if (call.type() == Basic.VOID) {
      steps.add(new Stmt.Evaluate(changed));
      return new Expr.Sequence(new Stmt.Block(steps), note);
    }
    Expr result = temporaries.hold(changed, steps);
    steps.add(new Stmt.Evaluate(note));
    return new Expr.Sequence(new Stmt.Block(steps), result);
  }

  private List<Expr> operands(Expr expression) {
    List<Expr> operands = new ArrayList<>(Operands.of(expression));
    operands.replaceAll(this::expression);
    return operands;
  }

  /** A value that is printed or compared. */
  private Expr whole(Expr value) {
    boolean any = false;
    for (Object kind : WatchedState.inside(value.type())) {
      any |= notesRead.test(kind);
    }
    return any ? noted(Builtin.NOTE_WHOLE_READ, 0, value) : value;
  }

  /** The same object, after a note of it. */
  private Expr noted(Builtin builtin, int key, Expr object) {
    List<Stmt> steps = new ArrayList<>();
    Expr settled = settle(object, steps);
    steps.add(new Stmt.Evaluate(note(builtin, key, settled)));
    return new Expr.Sequence(new Stmt.Block(steps), settled);
  }

  private Expr settle(Expr value, List<Stmt> steps) {
    return value instanceof Expr.LocalVariable ? value : temporaries.hold(value, steps);
  }

  private Expr note(Builtin builtin, int key, Expr object) {
    return new Expr.BuiltinCall(
        builtin, List.of(new Expr.Constant((long) key, Basic.INT), object), Basic.VOID, span);
  }
}
