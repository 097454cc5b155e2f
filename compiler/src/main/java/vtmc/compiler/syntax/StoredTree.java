package vtmc.compiler.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Format;
import vtmc.compiler.source.Source;
import vtmc.compiler.source.Span;

/**
 * Reads the syntax tree that the build has stored for a library file. Cold, the parser would take
 * longer over the library than a small model takes to run.
 *
 * <p>The bytes are a count of ints, those ints, and then all words in UTF-8 with a zero between
 * each two. A value is the index of a word that says its kind, and then its parts. Only the build
 * that wrote them reads them.
 */
public final class StoredTree {
  private final Source source;
  private final int[] ints;
  private final String[] words;
  private int at;

  private StoredTree(Source source, byte[] bytes) {
    this.source = source;
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    ints = new int[buffer.getInt()];
    buffer.asIntBuffer().get(ints);
    int start = Integer.BYTES * (1 + ints.length);
    words = new String(bytes, start, bytes.length - start, UTF_8).split("\0", -1);
  }

  public static List<Statement> read(Source source, byte[] bytes) {
    return new StoredTree(source, bytes).next();
  }

  private boolean flag() {
    return this.<Boolean>next();
  }

  private int number() {
    return this.<Long>next().intValue();
  }

  // The writer gives each record's parts in the order of its constructor.
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private <T> @Nullable T maybe() {
    return (T) value();
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // As above.
  private <T> T next() {
    return (T) requireNonNull(value());
  }

  private @Nullable Object value() {
    String kind = words[ints[at++]];
    return switch (kind) {
      case "null" -> null;
      case "span" -> new Span(source, ints[at++], ints[at++]);
      case "string" -> words[ints[at++]];
      case "boolean" -> Boolean.valueOf(ints[at++] != 0);
      case "long" -> Long.valueOf(words[ints[at++]]);
      case "double" -> Double.valueOf(Double.longBitsToDouble(this.<Long>next()));
      case "list" -> list();
      case "set" -> Set.copyOf(list());
      case "Declaration.Form" -> Declaration.Form.valueOf(next());
      case "Declaration.Kind" -> Declaration.Kind.valueOf(next());
      case "Format" -> new Format((char) number(), flag(), number(), number(), (char) number());
      default -> node(kind);
    };
  }

  private List<Object> list() {
    int size = ints[at++];
    List<Object> items = new ArrayList<>(size);
    while (items.size() < size) {
      items.add(next());
    }
    return Collections.unmodifiableList(items);
  }

  private Object node(String kind) {
    return switch (kind) {
      case "Arm" -> new Arm<>(next(), next(), next());
      case "Binder" -> new Binder(next(), next());
      case "Condition" -> new Condition(maybe(), next());
      case "Declaration.Variable" -> new Declaration.Variable(next(), flag(), maybe(), maybe());
      case "Declaration.Code" ->
          new Declaration.Code(next(), next(), next(), next(), maybe(), maybe());
      case "Declaration.Structure" ->
          new Declaration.Structure(next(), next(), next(), next(), next(), next());
      case "Declaration.Enumeration" -> new Declaration.Enumeration(next(), next());
      case "Declaration.Parameter" -> new Declaration.Parameter(next(), flag(), next(), maybe());
      case "Expression.Literal" -> new Expression.Literal(next(), next());
      case "Expression.None" -> new Expression.None(next());
      case "Expression.Self" -> new Expression.Self(next());
      case "Expression.Reference" -> new Expression.Reference(next());
      case "Expression.Interpolation" -> new Expression.Interpolation(next(), next());
      case "Expression.Piece" -> new Expression.Piece(next(), next(), next());
      case "Expression.Unary" -> new Expression.Unary(next(), next(), next());
      case "Expression.Binary" -> new Expression.Binary(next(), next(), next(), next());
      case "Expression.Member" -> new Expression.Member(next(), next(), next());
      case "Expression.Index" -> new Expression.Index(next(), next(), next());
      case "Expression.Unwrap" -> new Expression.Unwrap(next(), next());
      case "Expression.Call" -> new Expression.Call(next(), next(), next(), next());
      case "Expression.Argument" -> new Expression.Argument(maybe(), next());
      case "Expression.ListLiteral" -> new Expression.ListLiteral(next(), next());
      case "Expression.MapLiteral" -> new Expression.MapLiteral(next(), next(), next());
      case "Expression.Comprehension" ->
          new Expression.Comprehension(maybe(), next(), next(), next(), maybe(), next());
      case "Expression.Tuple" -> new Expression.Tuple(next(), next());
      case "Expression.TuplePart" -> new Expression.TuplePart(next(), number(), number(), next());
      case "Expression.Match" -> new Expression.Match(next(), next(), next());
      case "Expression.Narrowing" -> new Expression.Narrowing(next(), next(), next());
      case "Expression.FunctionValue" ->
          new Expression.FunctionValue(next(), maybe(), next(), next(), next());
      case "Expression.Input" -> new Expression.Input(next(), maybe());
      case "Expression.Conditional" -> new Expression.Conditional(next(), next(), next(), next());
      case "Expression.Schedule" ->
          new Expression.Schedule(flag(), next(), maybe(), flag(), maybe(), next());
      case "Name" -> new Name(next(), next());
      case "Statement.Init" -> new Statement.Init(next(), next());
      case "Statement.Block" -> new Statement.Block(next(), next());
      case "Statement.If" -> new Statement.If(next(), next(), maybe(), next());
      case "Statement.While" -> new Statement.While(next(), next(), next());
      case "Statement.For" -> new Statement.For(next(), next(), next(), next());
      case "Statement.Match" -> new Statement.Match(next(), next(), next());
      case "Statement.Break" -> new Statement.Break(next());
      case "Statement.Continue" -> new Statement.Continue(next());
      case "Statement.Return" -> new Statement.Return(maybe(), next());
      case "Statement.Defer" -> new Statement.Defer(next(), next());
      case "Statement.Assert" -> new Statement.Assert(next(), maybe(), next());
      case "Statement.Wait" -> new Statement.Wait(next(), maybe(), next());
      case "Statement.Try" -> new Statement.Try(next(), maybe(), next(), next());
      case "Statement.Assign" -> new Statement.Assign(next(), next(), next(), next());
      case "Statement.Evaluate" -> new Statement.Evaluate(next(), next());
      case "TypeName" -> new TypeName(next(), next(), flag(), next());
      default -> throw new IllegalArgumentException("the library cannot have a " + kind);
    };
  }
}
