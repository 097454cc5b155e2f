package vtmc.vm.interpreter.session;

import com.oracle.truffle.api.CallTarget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.partition.Partition;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Global;
import vtmc.compiler.program.Param;
import vtmc.compiler.program.Piece;
import vtmc.compiler.program.Program;
import vtmc.compiler.source.Source;
import vtmc.vm.interpreter.nodes.Nodes;
import vtmc.vm.interpreter.runtime.Alarm;
import vtmc.vm.interpreter.runtime.Context;
import vtmc.vm.interpreter.runtime.Form;
import vtmc.vm.interpreter.runtime.Fuse;
import vtmc.vm.interpreter.runtime.Globals;
import vtmc.vm.interpreter.runtime.ModelTask;
import vtmc.vm.interpreter.runtime.ProcessObject;
import vtmc.vm.interpreter.runtime.Storage;
import vtmc.vm.interpreter.runtime.Symbols;
import vtmc.vm.interpreter.runtime.World;
import vtmc.vm.interpreter.values.Access;
import vtmc.vm.kernel.GatedEngine;
import vtmc.vm.kernel.Processor;
import vtmc.vm.kernel.Task;
import vtmc.vm.order.Position;
import vtmc.vm.stats.Result;

/** The nodes of a program that grows, and the state that they run on. They rely on no proof. */
public final class Stage {
  /** The fewest processes that are worth sweeping for those that have ended. */
  private static final int FEW = 64;

  private final Outside outside;
  private final World world;
  private final Symbols symbols;
  private final Nodes nodes;
  private final GatedEngine engine;
  private final Fuse fuse = new Fuse();
  private final Context topLevel;
  private final Context tasks;

  /** For queries, so that an entity which one makes is not counted. */
  private final Context onlooker;

  /** Those that have begun, in that order. Some may have ended. */
  private List<ProcessObject> processes = new ArrayList<>();

  private int sweepAt = FEW;
  private int globals;

  Stage(long seed, Consumer<String> lines, GatedEngine.Gate gate) {
    Partition none = Partition.none(new Source("", null, "", false));
    Program empty = none.program();
    Alarm alarm = new Alarm();
    World plain = new World(empty, seed, new HashMap<>(), lines, alarm);
    outside = new Outside(plain);
    world = outside.world();
    symbols = new Symbols(empty, Storage.shared(empty, none));
    nodes =
        new Nodes(
            symbols,
            new Form(Form.Mode.DIRECT, none, false),
            alarm,
            Processor.POLL_INTERVAL,
            null,
            null);
    engine = new GatedEngine(gate);
    topLevel = Context.forTopLevel(engine, 0, world);
    onlooker = Context.forTopLevel(engine, 0, world);
    tasks = Context.forEvents(engine, 0, world);
    engine.use(this::run);
    world.runs().use(engine);
    world.runs().use(fuse);
  }

  /**
   * Builds nodes.
   *
   * @param piece null if they are for a query
   */
  public void link(List<Function> functions, @Nullable Piece piece) {
    nodes.grow(functions, piece == null ? List.of() : piece.versions());
    globals = piece == null ? globals : piece.globals();
    world.globals().makeRoomFor(globals);
    topLevel.makeRoomFor(symbols.eventNames());
    tasks.makeRoomFor(symbols.eventNames());
  }

  /** Has a param take this value and not its default. */
  public void give(Param param, Object value) {
    world.given().put(param, value);
  }

  public boolean isSet(Global global) {
    return world.globals().isSet(global.id());
  }

  public double now() {
    return engine.now();
  }

  /** How many events and steps have run. */
  public long events() {
    return engine.events();
  }

  /** The task that ran last. */
  ModelTask latest() {
    return (ModelTask) Objects.requireNonNull(engine.oldest());
  }

  public List<Result> statistics() {
    return world.statistics().results(now());
  }

  /** The tasks that are still to run, in their order. */
  public List<ModelTask> pending() {
    return engine.tasks().stream().sorted(Position::compare).map(ModelTask.class::cast).toList();
  }

  /** The processes that have begun and not ended, in the order in which they began. */
  public List<ProcessObject> processes() {
    return processes.stream().filter(process -> process.isAlive(Access.DIRECT)).toList();
  }

  /**
   * The value of a query that has been linked.
   *
   * @throws Fault if it fails
   * @throws Runs.Interruption if it is interrupted
   */
  public Object evaluate(Function query) {
    long turns = fuse.turns();
    long cut = fuse.cut();
    fuse.set(turns, Fuse.NEVER);
    onlooker.advanceTo(now());
    try {
      return nodes.target(query).call(onlooker, null);
    } finally {
      fuse.set(turns, cut);
    }
  }

  Script script(Piece piece) {
    return new Script(piece, piece.statements().stream().map(nodes::target).toList());
  }

  void execute(CallTarget statement) {
    topLevel.advanceTo(now());
    statement.call(topLevel, null);
  }

  void run(double until) {
    world.runs().run(until);
  }

  private void run(Task task) {
    if (task.handle() instanceof ProcessObject process && task.ticket() == Task.PENDING) {
      if (processes.size() >= sweepAt) {
        processes.removeIf(each -> !each.isAlive(Access.DIRECT));
        sweepAt = 2 * processes.size() + FEW;
      }
      processes.add(process);
    }
    tasks.run(task);
  }

  Outside outside() {
    return outside;
  }

  GatedEngine engine() {
    return engine;
  }

  Fuse fuse() {
    return fuse;
  }

  /** All from which the model's objects can be reached, but for the locals of top-level code. */
  List<Object> roots(List<Task> pending) {
    List<Object> roots = new ArrayList<>(pending);
    roots.add(world.globals());
    roots.addAll(processes);
    roots.addAll(world.statistics().held());
    return roots;
  }

  /** About how much memory {@link #saved} takes, beyond that of the roots. */
  long bytes() {
    return 1024 + world.statistics().bytes() + 16L * symbols.eventNames();
  }

  /** Gives what puts back all that is not in the model's objects. Those must be put back first. */
  Runnable saved(List<Task> pending) {
    List<Runnable> parts =
        List.of(
            engine.saved(pending), topLevel.saved(), world.statistics().saved(), outside.saved());
    List<ProcessObject> begun = List.copyOf(processes);
    long turns = fuse.turns();
    return () -> {
      world.globals().makeRoomFor(globals);
      parts.forEach(Runnable::run);
      processes = new ArrayList<>(begun);
      fuse.set(turns, Fuse.NEVER);
    };
  }

  /** Makes room on a full heap. The state is then of no use until one is put back. */
  void forget() {
    Globals variables = world.globals();
    for (int slot = 0; slot < variables.referenceCount(); slot++) {
      variables.setReference(slot, null);
    }
    processes.clear();
    engine.forget();
  }
}
