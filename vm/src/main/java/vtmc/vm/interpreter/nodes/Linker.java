package vtmc.vm.interpreter.nodes;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CallTarget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Global;
import vtmc.compiler.program.Program;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.runtime.EventCode;
import vtmc.vm.interpreter.runtime.GlobalCell;
import vtmc.vm.interpreter.runtime.Point;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.runtime.World;
import vtmc.vm.interpreter.values.Population;
import vtmc.vm.machine.Hardware;

/** Builds the code of one simulation, and holds what its functions share. */
public final class Linker {
  /**
   * A program that is ready to run.
   *
   * @param main takes a context and a null call
   * @param eventNames how many different names its events and processes have
   */
  public record Linked(CallTarget main, int eventNames) {}

  private final World world;
  private final boolean direct;
  private final Prices prices;
  private final List<GlobalCell> globals;
  private final Map<EntityType, Population> populations = new HashMap<>();
  private final Map<Function, EventCode> events = new HashMap<>();
  private final Map<String, Integer> eventNames = new HashMap<>();
  private final List<CallNode> calls = new ArrayList<>();

  private Linker(Program program, World world, boolean direct, Prices prices) {
    this.prices = prices;
    this.world = world;
    this.direct = direct;
    this.globals = program.globals().stream().map(GlobalCell::new).toList();
  }

  /**
   * Builds every node, so that none is made while threads share the tree.
   *
   * @param direct whether no processor of the engine has a memory
   * @param timed the machine for which code is to count its work, if any
   */
  public static Linked link(
      Program program, World world, boolean direct, @Nullable Hardware timed) {
    Linker linker = new Linker(program, world, direct, Prices.of(timed));
    Map<Function, CallTarget> targets = new HashMap<>();
    for (Function function : program.functions()) {
      targets.put(function, new FunctionBuilder(linker, function).build().getCallTarget());
    }
    linker.calls.forEach(call -> call.link(requireNonNull(targets.get(call.function()))));
    linker.events.forEach((function, code) -> code.link(requireNonNull(targets.get(function))));
    return new Linked(requireNonNull(targets.get(program.main())), linker.eventNames.size());
  }

  Site site(Function function, Span span) {
    return new Site(world, span, direct || function.kind() == Function.Kind.MAIN);
  }

  /** Top-level code is never timed. */
  Prices prices(Function function) {
    return function.kind() == Function.Kind.MAIN ? Prices.FREE : prices;
  }

  GlobalCell cell(Global global) {
    return globals.get(global.id());
  }

  Population population(EntityType type) {
    return populations.computeIfAbsent(type, Population::new);
  }

  EventCode event(Function function) {
    String name = EventCode.keyName(function);
    eventNames.putIfAbsent(name, eventNames.size());
    int nameIndex = requireNonNull(eventNames.get(name));
    return events.computeIfAbsent(function, _ -> new EventCode(function, nameIndex));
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
