package vtmc.vm.interpreter.nodes;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CallTarget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Program;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.runtime.EventCode;
import vtmc.vm.interpreter.runtime.Point;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.runtime.Storage;
import vtmc.vm.interpreter.runtime.World;
import vtmc.vm.kernel.Processor;
import vtmc.vm.machine.Hardware;

/**
 * Builds the code of one simulation, and holds what its functions share. There are two sets of call
 * targets over the same storage and events: direct ones, for top-level code and the sequential
 * engine, and those that go through a memory, which are built when first needed.
 */
public final class Linker {
  private static final int LOST_WAGERS = 3;

  private final Wager wager = new Wager(LOST_WAGERS);
  private final Program program;
  private final World world;
  private final Prices prices;
  private final Storage storage;
  private final Map<Function, EventCode> events = new HashMap<>();
  private final Map<String, Integer> eventNames = new HashMap<>();
  private final List<CallNode> calls = new ArrayList<>();

  /** Which of the two sets is being built, or was built last. */
  private boolean direct = true;

  private int pollInterval = Processor.POLL_INTERVAL;

  /**
   * Prepares to link.
   *
   * @param timed the machine for which speculative code is to count its work, if any
   */
  public Linker(Program program, Storage storage, World world, @Nullable Hardware timed) {
    this.program = program;
    this.world = world;
    this.prices = Prices.of(timed);
    this.storage = storage;
  }

  /** Builds the direct set, and gives top-level code, which takes a context and a null call. */
  public CallTarget linkDirect() {
    return requireNonNull(link().get(program.main()));
  }

  /** Builds the other set, unless that is done. Each thread calls this before it speculates. */
  public synchronized void linkSpeculative(Processor processor) {
    if (direct) {
      pollInterval = processor.pollInterval();
      direct = false;
      link();
    }
  }

  /** Builds every node of a set, so that none is made while threads share the tree. */
  private Map<Function, CallTarget> link() {
    Map<Function, CallTarget> targets = new HashMap<>();
    for (Function function : program.functions()) {
      if (direct || function.kind() != Function.Kind.MAIN) {
        targets.put(function, new FunctionBuilder(this, function).build().getCallTarget());
      }
    }
    calls.forEach(call -> call.link(requireNonNull(targets.get(call.function()))));
    calls.clear();
    events.forEach((function, code) -> code.link(direct, requireNonNull(targets.get(function))));
    return targets;
  }

  /** How many different names the program's events and processes have. */
  public int eventNames() {
    return eventNames.size();
  }

  Site site(Span span) {
    return new Site(world, span, direct);
  }

  /** The profile of a new test in this function. */
  Branch branch(Function function) {
    return new Branch(function.span().source().library() ? wager : Wager.NONE);
  }

  /** Direct code is never timed. */
  Prices prices() {
    return direct ? Prices.FREE : prices;
  }

  int pollInterval() {
    return pollInterval;
  }

  Storage storage() {
    return storage;
  }

  EventCode event(Function function) {
    String name = EventCode.keyName(function);
    eventNames.putIfAbsent(name, eventNames.size());
    int nameIndex = requireNonNull(eventNames.get(name));
    return events.computeIfAbsent(
        function, _ -> new EventCode(function, nameIndex, storage.counter(function)));
  }

  /** Where the first step of a process enters. Its locals are the arguments. */
  Point beginning(Function process) {
    EventCode code = event(process);
    return new Point(code, 0, code.arguments(), null);
  }

  CallNode call(Function function, ExprNode[] arguments, Site site) {
    CallNode call = new CallNode(function, arguments, site);
    calls.add(call);
    return call;
  }
}
