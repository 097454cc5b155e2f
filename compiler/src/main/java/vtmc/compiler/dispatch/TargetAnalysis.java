package vtmc.compiler.dispatch;

import static vtmc.compiler.program.Type.present;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import vtmc.compiler.program.Composite;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.FieldKey;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.LocalKey;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Walk;

/**
 * Finds the variants and the entity types that can reach each {@link DispatchSite}, as the 0CFA of
 * Shivers, "Control-Flow Analysis of Higher-Order Languages". It knows a field by its owner's type,
 * and an element or a key of any collection by its own type. It ignores the order of statements.
 */
final class TargetAnalysis {
  /** Something that holds function values, or values of an interface. */
  private final class Node {
    final Set<Composite> types = new HashSet<>();
    final List<Consumer<Composite>> followers = new ArrayList<>(0);

    void add(Composite type) {
      if (types.add(type)) {
        followers.forEach(follower -> open.add(() -> follower.accept(type)));
      }
    }

    void follow(Consumer<Composite> follower) {
      followers.add(follower);
      types.forEach(type -> open.add(() -> follower.accept(type)));
    }
  }

  private final Map<Function, DispatchSite> sites;
  private final Set<Function> callers = new LinkedHashSet<>();
  private final Deque<Runnable> open = new ArrayDeque<>();

  /** By a place, a global, a function for its result, or a type for what collections hold. */
  private final Map<Object, Node> nodes = new HashMap<>();

  TargetAnalysis(Map<Function, Stmt> bodies, Map<Function, DispatchSite> sites) {
    this.sites = sites;
    bodies.forEach(
        (function, body) -> new Walk(s -> note(function, s), e -> note(function, e)).through(body));
    while (!open.isEmpty()) {
      open.remove().run();
    }
  }

  /** The functions that have a site. */
  Set<Function> callers() {
    return callers;
  }

  /** In the order of the site's targets. */
  List<Composite> reaching(DispatchSite site) {
    Set<Composite> types = receiver(site).types;
    return site.targets().keySet().stream().filter(types::contains).toList();
  }

  private Node receiver(DispatchSite site) {
    return node(new LocalKey(site.dispatcher(), site.dispatcher().parameters().getFirst()));
  }

  private static boolean isFollowed(Type type) {
    return present(type) instanceof EntityType entity
        ? entity.isInterface()
        : RecordType.of(RecordType.Form.FUNCTION, present(type)) != null;
  }

  private void note(Function function, Stmt statement) {
    switch (statement) {
      case Stmt.Initialize s -> assign(function, s.target(), s.value());
      case Stmt.Assign s -> assign(function, s.target(), s.value());
      case Stmt.Return(Expr result) when result != null -> pass(function, result, function);
      case Stmt.For loop when isFollowed(loop.variable().type()) ->
          node(present(loop.variable().type()))
              .follow(node(new LocalKey(function, loop.variable()))::add);
      // These set no value that is followed, and no process is cut yet.
      case Stmt.Update _, Stmt.SetParam _, Stmt.Try _, Stmt.Pause _ -> {}
      case Stmt.Compound _,
          Stmt.While _,
          Stmt.Repeat _,
          Stmt.For _,
          Stmt.Break _,
          Stmt.Continue _,
          Stmt.Return _,
          Stmt.Run _,
          Stmt.Stop _ -> {}
    }
  }

  private void assign(Function function, Expr.Place target, Expr value) {
    if (target instanceof Expr.Element element) {
      store(function, element.index());
    }
    pass(function, value, place(function, target));
  }

  private void note(Function function, Expr expression) {
    switch (expression) {
      case Expr.Call e -> {
        hand(function, e.arguments(), e.function());
        DispatchSite site = sites.get(e.function());
        if (site != null) {
          callers.add(function);
          receiver(site).follow(type -> enter(function, site, type, e.arguments()));
        }
      }
      case Expr.Schedule e -> hand(function, e.arguments(), e.event());
      case Expr.NewRecord e -> {
        for (int i = 0; i < e.fields().size(); i++) {
          pass(function, e.fields().get(i), new FieldKey(e.type(), i));
        }
      }
      case Expr.NewList e -> e.elements().forEach(element -> store(function, element));
      case Expr.BuiltinCall e -> e.arguments().forEach(argument -> store(function, argument));
      // No fork is inserted yet.
      case Expr.Pure _,
          Expr.Place _,
          Expr.Intrinsic _,
          Expr.Equal _,
          Expr.Text _,
          Expr.Sequence _,
          Expr.NewMap _,
          Expr.NewEntity _,
          Expr.Fork _ -> {}
    }
  }

  private void enter(Function function, DispatchSite site, Composite type, List<Expr> arguments) {
    // An entity of another interface comes here if it is narrowed on the way.
    if (site.targets().containsKey(type)) {
      Expr invoked = site.invoke(type, arguments);
      note(function, invoked);
      pass(function, invoked, site.dispatcher());
    }
  }

  private void hand(Function function, List<Expr> arguments, Function callee) {
    for (int i = 0; i < arguments.size(); i++) {
      pass(function, arguments.get(i), new LocalKey(callee, callee.parameters().get(i)));
    }
  }

  private void store(Function function, Expr element) {
    pass(function, element, present(element.type()));
  }

  private void pass(Function function, Expr value, Object place) {
    if (isFollowed(value.type())) {
      trace(function, value, node(place));
    }
  }

  /** Has all that an expression can give flow to a node. */
  private void trace(Function function, Expr value, Node to) {
    switch (value) {
      case Expr.Constant _ -> {}
      case Expr.Place e -> node(place(function, e)).follow(to::add);
      case Expr.Call e -> node(e.function()).follow(to::add);
      case Expr.BuiltinCall e -> node(present(e.type())).follow(to::add);
      case Expr.Cast e when !isFollowed(e.value().type()) ->
          to.add((Composite) present(e.value().type()));
      case Expr.Cast e -> trace(function, e.value(), to);
      case Expr.Wrap e -> trace(function, e.value(), to);
      case Expr.Unwrap e -> trace(function, e.optional(), to);
      case Expr.Sequence e -> trace(function, e.result(), to);
      case Expr.If e -> {
        trace(function, e.then(), to);
        trace(function, e.otherwise(), to);
      }
      case Expr.Pure _,
          Expr.Creation _,
          Expr.Intrinsic _,
          Expr.Equal _,
          Expr.Text _,
          Expr.Schedule _,
          Expr.Fork _ ->
          throw new IllegalArgumentException(value + " gives nothing that picks code");
    }
  }

  private static Object place(Function function, Expr.Place place) {
    return switch (place) {
      case Expr.LocalVariable e -> new LocalKey(function, e.local());
      case Expr.GlobalVariable e -> e.global();
      case Expr.Member e -> FieldKey.of(e);
      case Expr.Element e -> present(e.type());
    };
  }

  private Node node(Object place) {
    return nodes.computeIfAbsent(place, _ -> new Node());
  }
}
