package vtmc.compiler.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Composite;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Type;
import vtmc.compiler.source.Span;
import vtmc.compiler.syntax.Declaration;

/** The types and functions that have been used so far, and the checks that they still need. */
final class Instances {
  /** The most instantiations of one generic declaration. */
  private static final int MOST = 1000;

  private record Key(@Nullable Shape owner, List<Type> arguments) {}

  private record Check(Errors.@Nullable Origin origin, Runnable action) {}

  private final Context context;
  private final IdentityHashMap<Declaration, Map<Key, Shape>> shapes = new IdentityHashMap<>();
  private final IdentityHashMap<Declaration, Map<Key, Routine>> routines = new IdentityHashMap<>();
  private final Map<Composite, Shape> byType = new HashMap<>();
  private final List<Function> functions = new ArrayList<>();
  private final Deque<Check> checks = new ArrayDeque<>();
  private boolean overflowed;

  Instances(Context context) {
    this.context = context;
  }

  Shape shape(Declaration.Structure declaration, List<Type> arguments, Span use) {
    Map<Key, Shape> known = shapes.computeIfAbsent(declaration, _ -> new HashMap<>());
    Key key = new Key(null, arguments);
    Shape shape = known.get(key);
    if (shape == null) {
      limit(declaration, known.size(), arguments, use);
      Errors.Origin origin = context.errors().origin(use, declaration.name(), arguments);
      shape = new Shape(context, declaration, arguments, origin);
      known.put(key, shape);
      Composite type = (Composite) shape.type();
      byType.put(type, shape);
      context
          .trail()
          .add(
              () -> {
                known.remove(key);
                byType.remove(type);
              });
      later(origin, shape::complete);
    }
    return shape;
  }

  Shape shapeOf(Composite type) {
    return Objects.requireNonNull(byType.get(type));
  }

  /** A function, method or event. Its body is checked later. */
  Routine routine(Declaration.Code code, @Nullable Shape owner, List<Type> arguments, Span use) {
    Map<Key, Routine> known = routines.computeIfAbsent(code, _ -> new HashMap<>());
    Key key = new Key(owner, arguments);
    Routine routine = known.get(key);
    if (routine == null) {
      limit(code, known.size(), arguments, use);
      Errors.Origin origin =
          owner != null && arguments.isEmpty()
              ? context
                  .errors()
                  .origin(use, owner.declaration().name(), Types.arguments(owner.type()))
              : context.errors().origin(use, code.name(), arguments);
      routine = new Routine(context, code, owner, arguments);
      known.put(key, routine);
      context.trail().add(() -> known.remove(key));
      later(origin, routine::checkBody);
    }
    return routine;
  }

  /** Stops generic code that uses itself with ever larger types. One report is enough. */
  private void limit(Declaration declaration, int count, List<Type> arguments, Span use) {
    if (arguments.isEmpty() || (count < MOST && Types.size(arguments) <= Types.LARGEST)) {
      return;
    }
    if (!overflowed) {
      overflowed = true;
      Errors errors = context.errors();
      String message =
          declaration.name().quoted() + " is used with too many or too large type arguments";
      String advice = "generic code cannot use itself with ever larger types";
      // An origin with no type arguments keeps the huge ones out of the report.
      errors.within(
          errors.origin(use, declaration.name(), List.of()),
          () -> errors.report(use, message, advice));
    }
    throw new GiveUp();
  }

  void add(Function function) {
    functions.add(function);
  }

  List<Function> functions() {
    return List.copyOf(functions);
  }

  /** Comes before each piece, since the one before may have been cut short. */
  void begin() {
    functions.clear();
    checks.clear();
    overflowed = false;
  }

  void later(Errors.@Nullable Origin origin, Runnable action) {
    checks.add(new Check(origin, action));
  }

  /** Runs the waiting checks, and those that they lead to. */
  void finish() {
    while (!checks.isEmpty()) {
      Check check = checks.remove();
      context
          .errors()
          .within(
              check.origin(),
              () -> {
                check.action().run();
                return check;
              });
    }
  }
}
