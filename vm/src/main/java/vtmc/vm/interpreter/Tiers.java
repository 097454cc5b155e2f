package vtmc.vm.interpreter;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Stmt;
import vtmc.vm.interpreter.bytecode.CodeGenerator;
import vtmc.vm.interpreter.bytecode.GeneratedClasses;
import vtmc.vm.interpreter.nodes.ProgramNodes;
import vtmc.vm.interpreter.runtime.AccessRoutes;
import vtmc.vm.interpreter.runtime.CodeForm;
import vtmc.vm.interpreter.runtime.CompiledLoop;
import vtmc.vm.interpreter.runtime.EventTask;
import vtmc.vm.interpreter.runtime.FunctionEntry;
import vtmc.vm.interpreter.runtime.ProgramCode;
import vtmc.vm.interpreter.runtime.SavedFrame;
import vtmc.vm.interpreter.runtime.Symbols;
import vtmc.vm.interpreter.runtime.TaskContext;
import vtmc.vm.interpreter.runtime.TierThresholds;

/**
 * The functions of one form, each of which moves from the interpreter to generated code once it is
 * warm. Nothing is built before it is called. Generated code calls only generated code, so a
 * function that a warm one calls is compiled at once.
 */
final class Tiers implements ProgramCode, CompiledLoop.Source {

  private final Symbols symbols;
  private final CodeForm form;
  private final TierThresholds thresholds;
  private final Supplier<GeneratedClasses> classes;
  private final @Nullable ProgramNodes nodes;
  private final Map<Function, FunctionEntry> entries = new ConcurrentHashMap<>();
  private @Nullable CodeGenerator generator;

  /** Takes no nodes if every function is to be compiled before its first call. */
  Tiers(
      Symbols symbols,
      CodeForm form,
      TierThresholds thresholds,
      Supplier<GeneratedClasses> classes,
      @Nullable ProgramNodes nodes) {
    this.symbols = symbols;
    this.form = form;
    this.thresholds = thresholds;
    this.classes = classes;
    this.nodes = nodes;
  }

  @Override
  public FunctionEntry of(Function function) {
    FunctionEntry entry = entries.get(function);
    return entry != null ? entry : entries.computeIfAbsent(function, Tiered::new);
  }

  @Override
  public CompiledLoop of(AccessRoutes routes, Stmt loop) {
    return generator().loop(routes, loop);
  }

  @Override
  public int warmTurns() {
    return thresholds.warmTurns();
  }

  private CodeGenerator generator() {
    synchronized (symbols) {
      if (generator == null) {
        generator = new CodeGenerator(symbols, form, thresholds.methodBytes(), classes.get());
      }
      return generator;
    }
  }

  private final class Tiered extends FunctionEntry {
    private final Function function;
    private volatile @Nullable FunctionEntry interpreted;
    private volatile @Nullable FunctionEntry compiled;

    /** A race between threads only loses a count. */
    private int calls;

    Tiered(Function function) {
      this.function = function;
    }

    @Override
    public @Nullable Object call(@Nullable Object[] arguments) {
      return current().call(arguments);
    }

    @Override
    public void run(TaskContext context, EventTask task) {
      current().run(context, task);
    }

    @Override
    public @Nullable Object resume(
        TaskContext context, SavedFrame frame, @Nullable Object outcome) {
      return current().resume(context, frame, outcome);
    }

    private FunctionEntry current() {
      FunctionEntry entry = compiled;
      if (entry != null) {
        return entry;
      }
      return nodes == null || ++calls > thresholds.warmCalls() ? compile() : interpret(nodes);
    }

    private FunctionEntry interpret(ProgramNodes from) {
      FunctionEntry entry = interpreted;
      if (entry == null) {
        synchronized (symbols) {
          entry = from.tiered(function, Tiers.this, Tiers.this);
        }
        interpreted = entry;
      }
      return entry;
    }

    private FunctionEntry compile() {
      FunctionEntry entry = generator().entry(function);
      compiled = entry;
      interpreted = null;
      if (!form.isTree()
          && (function.kind() == Function.Kind.EVENT || function.kind() == Function.Kind.PROCESS)) {
        symbols.event(function).link(form.isDirect(), entry);
      }
      return entry;
    }
  }
}
