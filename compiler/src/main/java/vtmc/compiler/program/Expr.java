package vtmc.compiler.program;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.source.Span;

/**
 * A checked expression. Its parts are evaluated in the order of its components. One that can fail
 * has the span that the error points at.
 *
 * <p>A switch that analyses expressions has no {@code default}, so that a new kind does not compile
 * until each analysis has a case for it. A kind that joins one of the groups below gets the group's
 * cases instead, so it must keep all that the group promises. If in doubt, join none.
 */
public sealed interface Expr {
  Type type();

  /** An expression whose type is always {@code bool}. */
  sealed interface Condition extends Expr {
    @Override
    default Type type() {
      return Basic.BOOL;
    }
  }

  /** An expression that can also be assigned to. */
  sealed interface Place extends Expr {}

  /**
   * Its value depends on its operands alone. It may fail, but it uses no variable, makes or looks
   * into no collection, calls nothing, never waits and holds no statement.
   */
  sealed interface Pure extends Expr {}

  /** A pure expression that always evaluates all its operands. */
  sealed interface Strict extends Pure {}

  /** Evaluates all its operands and makes a new value that holds them. It does nothing else. */
  sealed interface Creation extends Expr {}

  /**
   * Evaluates all its operands, and then asks the engine something or waits for it. It uses no
   * variable, looks into no collection, runs none of the program's code and holds no statement.
   */
  sealed interface Intrinsic extends Expr {}

  /**
   * A {@code Long} for an int or an enum value, a {@code Double}, a {@code Boolean}, a {@code
   * String}, or null for {@code none}.
   */
  record Constant(@Nullable Object value, Type type) implements Strict {}

  record LocalVariable(Local local) implements Place {
    @Override
    public Type type() {
      return local.type();
    }
  }

  /** Using it before it is set is an error. */
  record GlobalVariable(Global global, Span span) implements Place {
    @Override
    public Type type() {
      return global.type();
    }
  }

  /** A field of an entity or, for reading only, of a record. */
  record Member(Expr owner, Field field, Span span) implements Place {
    @Override
    public Type type() {
      return field.type();
    }
  }

  /** {@code list[index]} or {@code map[key]}. */
  record Element(Expr collection, Expr index, Type type, Span span) implements Place {}

  record Binary(Operator operator, Expr left, Expr right, Span span) implements Strict {
    @Override
    public Type type() {
      return left.type();
    }
  }

  /** Unary minus, on an int or a float. */
  record Negate(Expr operand, Span span) implements Strict {
    @Override
    public Type type() {
      return operand.type();
    }
  }

  /** {@code left < right} and its kin, on two ints, floats, strings or values of a plain enum. */
  record Compare(Relation relation, Expr left, Expr right) implements Condition, Strict {}

  /** The orderings that {@link Compare} tests. */
  enum Relation {
    LESS,
    LESS_OR_EQUAL,
    GREATER,
    GREATER_OR_EQUAL
  }

  /** {@code ==} on two operands of one type. */
  record Equal(Expr left, Expr right) implements Condition {}

  record Not(Expr operand) implements Condition, Strict {}

  record And(Expr left, Expr right) implements Condition, Pure {}

  record Or(Expr left, Expr right) implements Condition, Pure {}

  record IsNone(Expr optional) implements Condition, Strict {}

  /** Whether an entity is of this type, or has this interface. */
  record Is(Expr entity, EntityType wanted) implements Condition, Strict {}

  /**
   * The same value under another type, with no test: an entity as one of its interfaces, a variant
   * as its enum or function type, or the reverse. Both types may be optional.
   */
  record Cast(Expr value, Type type) implements Strict {}

  /** An int as a float. */
  record Widen(Expr operand) implements Strict {
    @Override
    public Type type() {
      return Basic.FLOAT;
    }
  }

  /** A value that is not optional, as an optional. */
  record Wrap(Expr value) implements Strict {
    @Override
    public Type type() {
      return new Type.OptionalOf(value.type());
    }
  }

  /** {@code optional!}. */
  record Unwrap(Expr optional, Type type, Span span) implements Strict {}

  record If(Expr condition, Expr then, Expr otherwise) implements Pure {
    @Override
    public Type type() {
      return then.type();
    }
  }

  /** Runs a statement, which may jump out, then gives {@code result}. */
  record Sequence(Stmt first, Expr result) implements Expr {
    @Override
    public Type type() {
      return result.type();
    }
  }

  /**
   * The parts of an interpolated string, joined. Each is made text before the next is evaluated.
   */
  record Text(List<Part> parts, Span span) implements Expr {
    @Override
    public Type type() {
      return Basic.STRING;
    }
  }

  /** A value of any type, and how to show it. */
  record Part(Expr value, Format format) {}

  /** {@code from..to} or {@code from..=to}. */
  record Range(Expr from, Expr to, boolean inclusive) implements Strict {
    @Override
    public Type type() {
      return Basic.RANGE;
    }
  }

  /** The first or last int of a range. For an empty one the first is greater than the last. */
  record RangeEnd(Expr range, boolean last) implements Strict {
    @Override
    public Type type() {
      return Basic.INT;
    }
  }

  record NewList(List<Expr> elements, Type.ListOf type, Span span) implements Creation {}

  record NewMap(Type.MapOf type, Span span) implements Creation {}

  record NewRecord(List<Expr> fields, RecordType type) implements Creation {}

  /** An entity with no field set yet. Only a constructor has one. */
  record NewEntity(EntityType type) implements Creation {}

  /** A call; a method's first argument is its entity. */
  record Call(Function function, List<Expr> arguments, Span span) implements Expr {
    @Override
    public Type type() {
      return function.result();
    }
  }

  /** A call of a built-in; a method's first argument is its receiver. */
  record BuiltinCall(Builtin builtin, List<Expr> arguments, Type type, Span span) implements Expr {
    /** The list or map that it works on, if it has one. */
    public Expr subject() {
      return builtin.draws() ? arguments.getLast() : arguments.getFirst();
    }

    /** Whether it needs the statistics as they stand, which they do only at commit. */
    public boolean readsStatistics() {
      Builtin.Effect effect = builtin.effect();
      return effect == Builtin.Effect.MAKES_STATISTIC
          ? !(arguments.getFirst() instanceof Constant name && "".equals(name.value()))
          : effect == Builtin.Effect.READS_STATISTIC || effect == Builtin.Effect.REPORTS;
    }
  }

  /** The running code's own random stream. It stands only as the first argument of a draw. */
  record OwnStream() implements Intrinsic {
    @Override
    public Type type() {
      return Basic.STREAM;
    }
  }

  record Now() implements Intrinsic {
    @Override
    public Type type() {
      return Basic.FLOAT;
    }
  }

  /**
   * Schedules an event, or starts a process.
   *
   * @param time a float: the time itself if {@code absolute}, or else the delay
   */
  record Schedule(
      Function event, List<Expr> arguments, Expr time, boolean absolute, Expr priority, Span span)
      implements Expr {
    @Override
    public Type type() {
      return event.kind() == Function.Kind.PROCESS ? Basic.PROCESS : Basic.EVENT;
    }
  }

  /** {@code wait}, for a float delay. */
  record Wait(Expr delay, Expr priority, Span span) implements Intrinsic {
    @Override
    public Type type() {
      return Basic.VOID;
    }
  }

  /** Whether a construct with these pieces is worth a fork just now. It is not if it has none. */
  record Splits(ParallelConstruct construct, Expr first, Expr last)
      implements Condition, Intrinsic {}

  /**
   * Runs a construct as a tree, and gives the number of its {@link ParallelConstruct.Outcome}.
   *
   * @param arguments those of its body
   * @param pauses whether it is a wait, after which another task goes on
   */
  record Fork(ParallelConstruct construct, List<Expr> arguments, boolean pauses) implements Expr {
    @Override
    public Type type() {
      return Basic.INT;
    }
  }

  /** A wait of forking code, until all earlier work is done and no later work is under way. */
  record Barrier() implements Intrinsic {
    @Override
    public Type type() {
      return Basic.VOID;
    }
  }
}
