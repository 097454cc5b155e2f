package vtmc.vm.interpreter.nodes;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CallTarget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.partition.Partition;
import vtmc.compiler.program.Construct;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Global;
import vtmc.compiler.program.Program;
import vtmc.compiler.program.Version;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.runtime.Alarm;
import vtmc.vm.interpreter.runtime.EventCode;
import vtmc.vm.interpreter.runtime.Point;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.runtime.Site.Mode;
import vtmc.vm.interpreter.runtime.Storage;
import vtmc.vm.interpreter.tree.ForkSite;
import vtmc.vm.interpreter.tree.Trees;
import vtmc.vm.kernel.Processor;
import vtmc.vm.machine.Hardware;

/**
 * Builds the code of a program, and holds what its functions share. There are several sets of call
 * targets over the same storage and events. The direct ones serve top-level code and the sequential
 * engine. The others go through a memory, and are built when first needed: one set for events, and
 * one for each outermost construct.
 */
public final class Linker implements Trees.Linking {

  private static final int LOST_WAGERS = 3;

  private final Wager wager = new Wager(LOST_WAGERS);
  private final Program program;
  private final Alarm alarm;
  private final Prices prices;
  private final boolean audited;
  private final Storage storage;
  private final Map<Function, EventCode> events = new HashMap<>();
  private final Map<String, Integer> eventNames = new HashMap<>();
  private final List<CallNode> calls = new ArrayList<>();

  private final @Nullable Trees trees;
  private final Map<Global, List<CallTarget>> versions = new HashMap<>();
  private Map<Function, CallTarget> direct = new HashMap<>();
  private final @Nullable Tooling tooling;
  private boolean eventsLinked;

  // Of the set that is being built, or was built last.
  private Mode mode = Mode.DIRECT;
  private Partition partition;
  private int pollInterval = Processor.POLL_INTERVAL;

  /**
   * Prepares to link.
   *
   * @param timed the machine for which speculative code is to count its work, if any
   * @param trees null if parallel statements are to run as plain code
   * @param tooling null unless tools are to see the code
   */
  public Linker(
      Program program,
      Storage storage,
      Alarm alarm,
      @Nullable Hardware timed,
      @Nullable Trees trees,
      @Nullable Tooling tooling) {
    this.tooling = tooling;
    this.program = program;
    this.alarm = alarm;
    this.prices = Prices.of(timed);
    this.audited = timed != null && timed.isHost();
    this.storage = storage;
    this.trees = trees;
    this.partition = storage.partition().ofEvents();
  }

  /** Builds the direct set, and gives top-level code, which takes a context and a null call. */
  public CallTarget linkDirect() {
    direct = link(function -> trees != null || function.kind() != Function.Kind.FORKING);
    enterEventsAt(direct);
    return direct(program.main());
  }

  /**
   * Adds to the direct set, for a program that grows.
   *
   * @param declared those of the functions that may be declared again
   */
  public void linkMore(List<Function> functions, List<Version> declared) {
    for (Function function : functions) {
      direct.put(function, new FunctionBuilder(this, function).build().primedTarget());
    }
    for (Version version : declared) {
      List<CallTarget> all = versions.computeIfAbsent(version.selector(), _ -> new ArrayList<>());
      CallTarget code = direct(version.function());
      direct.put(version.function(), new VersionRoot(version, code, all).primedTarget());
    }
    calls.forEach(call -> call.link(direct(call.function())));
    calls.clear();
    enterEventsAt(direct);
  }

  /**
   * Builds the set for events, unless that is done. Each thread calls this before it speculates.
   */
  public synchronized void linkSpeculative(Processor processor) {
    if (!eventsLinked) {
      eventsLinked = true;
      mode = audited ? Mode.AUDITED_EVENTS : Mode.EVENTS;
      partition = storage.partition().ofEvents();
      pollInterval = processor.pollInterval();
      enterEventsAt(
          link(
              function ->
                  function.kind() != Function.Kind.MAIN
                      && function.kind() != Function.Kind.FORKING));
    }
  }

  @Override
  public synchronized Map<Function, CallTarget> link(Partition ofTree, int interval) {
    mode = Mode.TREE;
    partition = ofTree;
    pollInterval = interval;
    return link(ofTree.tasks()::canRun);
  }

  /** Builds every node of a set, so that none is made while threads share the tree. */
  private Map<Function, CallTarget> link(Predicate<Function> wanted) {
    Map<Function, CallTarget> targets = new HashMap<>();
    for (Function function : program.functions()) {
      if (wanted.test(function)) {
        targets.put(function, new FunctionBuilder(this, function).build().primedTarget());
      }
    }
    calls.forEach(call -> call.link(requireNonNull(targets.get(call.function()))));
    calls.clear();
    return targets;
  }

  private void enterEventsAt(Map<Function, CallTarget> targets) {
    events.forEach(
        (function, code) -> {
          if (function.kind() != Function.Kind.FORKING) {
            code.link(mode == Mode.DIRECT, requireNonNull(targets.get(function)));
          }
        });
  }

  @Override
  public CallTarget direct(Function function) {
    return requireNonNull(direct.get(function));
  }

  /** How many different names the program's events and processes have. */
  public int eventNames() {
    return eventNames.size();
  }

  Site site(Span span) {
    return new Site(alarm, span, mode);
  }

  @Nullable Exposure exposure(Function function, FrameLayout frame) {
    return tooling == null ? null : new Exposure(tooling, function, frame);
  }

  /** It says how the code that is being built reaches each variable. */
  Partition partition() {
    return partition;
  }

  /** Whether the parallel statements of a function can fork in the set that is being built. */
  boolean canFork(Function function) {
    return trees != null && (mode == Mode.DIRECT || function.kind() == Function.Kind.FORKING);
  }

  ForkSite forkSite(Construct construct) {
    return requireNonNull(trees).site(construct);
  }

  /** The profile of a new test in this function. */
  Branch branch(Function function) {
    return new Branch(function.span().source().library() ? wager : Wager.NONE);
  }

  /** Direct code is never timed. */
  Prices prices() {
    return mode == Mode.DIRECT ? Prices.FREE : prices;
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
