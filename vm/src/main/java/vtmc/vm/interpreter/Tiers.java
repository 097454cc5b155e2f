package vtmc.vm.interpreter;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Stmt;
import vtmc.vm.interpreter.bytecode.CodeGenerator;
import vtmc.vm.interpreter.bytecode.GeneratedClasses;
import vtmc.vm.interpreter.nodes.Nodes;
import vtmc.vm.interpreter.runtime.Code;
import vtmc.vm.interpreter.runtime.CompiledLoop;
import vtmc.vm.interpreter.runtime.Context;
import vtmc.vm.interpreter.runtime.Entry;
import vtmc.vm.interpreter.runtime.EventTask;
import vtmc.vm.interpreter.runtime.Form;
import vtmc.vm.interpreter.runtime.Routes;
import vtmc.vm.interpreter.runtime.SavedFrame;
import vtmc.vm.interpreter.runtime.Symbols;
import vtmc.vm.interpreter.runtime.Thresholds;

/**
 * The functions of one form, each of which moves from the interpreter to generated code once it is
 * warm. Nothing is built before it is called. Generated code calls only generated code, so a
 * function that a warm one calls is compiled at once.
 */
final class Tiers implements Code, CompiledLoop.Source {

  private final Symbols symbols;
  private final Form form;
  private final Thresholds thresholds;
  private final Supplier<GeneratedClasses> classes;
  private final @Nullable Nodes nodes;
  private final Map<Function, Entry> entries = new ConcurrentHashMap<>();
  private @Nullable CodeGenerator generator;

  /** Takes no nodes if every function is to be compiled before its first call. */
  Tiers(
      Symbols symbols,
      Form form,
      Thresholds thresholds,
      Supplier<GeneratedClasses> classes,
      @Nullable Nodes nodes) {
    this.symbols = symbols;
    this.form = form;
    this.thresholds = thresholds;
    this.classes = classes;
    this.nodes = nodes;
  }

  @Override
  public Entry of(Function function) {
    Entry entry = entries.get(function);
    return entry != null ? entry : entries.computeIfAbsent(function, Tiered::new);
  }

  @Override
  public CompiledLoop of(Routes routes, Stmt loop) {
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

  private final class Tiered extends Entry {
    private final Function function;
    private volatile @Nullable Entry interpreted;
    private volatile @Nullable Entry compiled;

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
    public void run(Context context, EventTask task) {
      current().run(context, task);
    }

    @Override
    public @Nullable Object resume(Context context, SavedFrame frame, @Nullable Object outcome) {
      return current().resume(context, frame, outcome);
    }

    private Entry current() {
      Entry entry = compiled;
      if (entry != null) {
        return entry;
      }
      return nodes == null || ++calls > thresholds.warmCalls() ? compile() : interpret(nodes);
    }

    private Entry interpret(Nodes from) {
      Entry entry = interpreted;
      if (entry == null) {
        synchronized (symbols) {
          entry = from.tiered(function, Tiers.this, Tiers.this);
        }
        interpreted = entry;
      }
      return entry;
    }

    private Entry compile() {
      Entry entry = generator().entry(function);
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
