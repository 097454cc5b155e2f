package vtmc.vm.interpreter.nodes;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.nodes.RootNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Global;
import vtmc.compiler.program.Version;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.runtime.Alarm;
import vtmc.vm.interpreter.runtime.Code;
import vtmc.vm.interpreter.runtime.CompiledLoop;
import vtmc.vm.interpreter.runtime.Entry;
import vtmc.vm.interpreter.runtime.Form;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.runtime.Symbols;
import vtmc.vm.machine.Hardware;

/** Builds the nodes of a program's functions in one form, and holds what they share. */
public final class Nodes {
  private static final int LOST_WAGERS = 3;

  private final Wager wager = new Wager(LOST_WAGERS);
  private final Symbols symbols;
  private final Form form;
  private final Assumption silence;
  private final int pollInterval;
  private final Prices prices;
  private final @Nullable Tooling tooling;
  private final Map<Function, CallTarget> targets = new HashMap<>();
  private final Map<Global, List<CallTarget>> versions = new HashMap<>();

  /** The calls that are yet to be told their callee. */
  private final List<CallNode> calls = new ArrayList<>();

  /** Null unless warm loops are to be compiled to bytecode. */
  private CompiledLoop.@Nullable Source loops;

  /**
   * Prepares to build.
   *
   * @param timed the machine for which speculative code is to count its work, if any
   * @param tooling null unless tools are to see the code
   */
  public Nodes(
      Symbols symbols,
      Form form,
      Alarm alarm,
      int pollInterval,
      @Nullable Hardware timed,
      @Nullable Tooling tooling) {
    this.symbols = symbols;
    this.form = form;
    this.silence = alarm.silence();
    this.pollInterval = pollInterval;
    // Direct code is never timed.
    this.prices = Prices.of(form.isDirect() ? null : timed);
    this.tooling = tooling;
  }

  /**
   * Starts Truffle, and has it read the annotations of a node, which it is slow to do the first
   * time.
   */
  public static void prepare() {
    RootNode.createConstantNode(0).getCallTarget();
    new Control.If(new Control.Arm[0], new Control.Block()).adoptChildren();
  }

  /** Builds all functions of the form, which call each other in a way that Graal can inline. */
  public Code whole(List<Function> functions) {
    add(functions.stream().filter(form::has).toList(), List.of());
    Map<Function, Entry> entries = new HashMap<>();
    targets.forEach((function, target) -> entries.put(function, new Interpreted(target)));
    return function -> requireNonNull(entries.get(function));
  }

  /**
   * Builds one function, whose callees may be in either tier, and whose loops may be taken over.
   */
  public Entry tiered(Function function, Code callees, CompiledLoop.Source compiler) {
    loops = compiler;
    Entry entry = new Interpreted(build(function));
    calls.forEach(call -> call.link(callees.of(call.function())));
    calls.clear();
    return entry;
  }

  /**
   * Builds further functions of a program that grows, and has its events enter them.
   *
   * @param declared those of the functions that may be declared again
   */
  public void grow(List<Function> functions, List<Version> declared) {
    symbols.add(functions);
    add(functions, declared);
    symbols.events().forEach(code -> code.link(true, new Interpreted(target(code.function()))));
  }

  private void add(List<Function> functions, List<Version> declared) {
    functions.forEach(function -> targets.put(function, build(function)));
    for (Version version : declared) {
      List<CallTarget> all = versions.computeIfAbsent(version.selector(), _ -> new ArrayList<>());
      CallTarget code = target(version.function());
      targets.put(version.function(), new VersionRoot(version, code, all).primedTarget());
    }
    calls.forEach(call -> call.link(target(call.function())));
    calls.clear();
  }

  private CallTarget build(Function function) {
    return new FunctionBuilder(this, function).build().primedTarget();
  }

  /** The root of a function that has been built with all the others. */
  public CallTarget target(Function function) {
    return requireNonNull(targets.get(function));
  }

  Symbols symbols() {
    return symbols;
  }

  Form form() {
    return form;
  }

  Site site(Span span) {
    return new Site(silence, span, form.mode());
  }

  @Nullable Exposure exposure(Function function, FrameLayout frame) {
    return tooling == null ? null : new Exposure(tooling, function, frame);
  }

  /** The profile of a new test in this function. */
  Branch branch(Function function) {
    return new Branch(function.span().source().library() ? wager : Wager.NONE);
  }

  Prices prices() {
    return prices;
  }

  int pollInterval() {
    return pollInterval;
  }

  CompiledLoop.@Nullable Source loops() {
    return loops;
  }

  CallNode call(Function function, ExprNode[] arguments, Site site) {
    CallNode call = new CallNode(function, arguments, site);
    calls.add(call);
    return call;
  }
}
