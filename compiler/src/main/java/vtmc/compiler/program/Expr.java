package vtmc.compiler.program;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.source.Span;

/**
 * A checked expression. Its parts are evaluated in the order of its components. One that can fail
 * has the span that the error points at.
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
   * A {@code Long} for an int or an enum value, a {@code Double}, a {@code Boolean}, a {@code
   * String}, or null for {@code none}.
   */
  record Constant(@Nullable Object value, Type type) implements Expr {}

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

  record Binary(Operator operator, Expr left, Expr right, Span span) implements Expr {
    @Override
    public Type type() {
      return left.type();
    }
  }

  /** Unary minus, on an int or a float. */
  record Negate(Expr operand, Span span) implements Expr {
    @Override
    public Type type() {
      return operand.type();
    }
  }

  /** {@code left < right} and its kin, on two ints, two floats or two strings. */
  record Compare(Relation relation, Expr left, Expr right) implements Condition {}

  /** The orderings that {@link Compare} tests. */
  enum Relation {
    LESS,
    LESS_OR_EQUAL,
    GREATER,
    GREATER_OR_EQUAL
  }

  /** {@code ==} on two operands of one type. */
  record Equal(Expr left, Expr right) implements Condition {}

  record Not(Expr operand) implements Condition {}

  record And(Expr left, Expr right) implements Condition {}

  record Or(Expr left, Expr right) implements Condition {}

  record IsNone(Expr optional) implements Condition {}

  /** An int as a float. */
  record Widen(Expr operand) implements Expr {
    @Override
    public Type type() {
      return Basic.FLOAT;
    }
  }

  /** A value that is not optional, as an optional. */
  record Wrap(Expr value) implements Expr {
    @Override
    public Type type() {
      return new Type.OptionalOf(value.type());
    }
  }

  /** {@code optional!}. */
  record Unwrap(Expr optional, Type type, Span span) implements Expr {}

  record If(Expr condition, Expr then, Expr otherwise) implements Expr {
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
  record Range(Expr from, Expr to, boolean inclusive) implements Expr {
    @Override
    public Type type() {
      return Basic.RANGE;
    }
  }

  /** The first or last int of a range. For an empty one the first is greater than the last. */
  record RangeEnd(Expr range, boolean last) implements Expr {
    @Override
    public Type type() {
      return Basic.INT;
    }
  }

  record NewList(List<Expr> elements, Type.ListOf type, Span span) implements Expr {}

  record NewMap(Type.MapOf type, Span span) implements Expr {}

  record NewRecord(List<Expr> fields, RecordType type) implements Expr {}

  /** An entity with no field set yet. Only a constructor has one. */
  record NewEntity(EntityType type) implements Expr {}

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
  record OwnStream() implements Expr {
    @Override
    public Type type() {
      return Basic.STREAM;
    }
  }

  record Now() implements Expr {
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
  record Wait(Expr delay, Expr priority, Span span) implements Expr {
    @Override
    public Type type() {
      return Basic.VOID;
    }
  }

  /** Whether a construct with these pieces is worth a fork just now. It is not if it has none. */
  record Splits(ParallelConstruct construct, Expr first, Expr last) implements Condition {}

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
  record Barrier() implements Expr {
    @Override
    public Type type() {
      return Basic.VOID;
    }
  }
}
