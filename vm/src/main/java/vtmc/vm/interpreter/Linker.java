package vtmc.vm.interpreter;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.partition.Partition;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.ParallelConstruct;
import vtmc.compiler.program.Program;
import vtmc.vm.interpreter.bytecode.GeneratedClasses;
import vtmc.vm.interpreter.nodes.ProgramNodes;
import vtmc.vm.interpreter.runtime.CodeForm;
import vtmc.vm.interpreter.runtime.EventCode;
import vtmc.vm.interpreter.runtime.ProgramCode;
import vtmc.vm.interpreter.runtime.Symbols;
import vtmc.vm.interpreter.runtime.TierThresholds;
import vtmc.vm.interpreter.runtime.VariableStorage;
import vtmc.vm.interpreter.tree.TreeLauncher;
import vtmc.vm.kernel.Processor;
import vtmc.vm.machine.Hardware;

/**
 * Gives each form of a program its code, in the tiers that are wanted. It may serve many
 * simulations at once.
 */
final class Linker implements TreeLauncher.Linking {
  private final Program program;
  private final Symbols symbols;
  private final Interpreter.Options options;
  private final ProgramCode direct;
  private final Map<Function, Partition> partitions = new HashMap<>();
  private final Map<Function, ProgramCode> trees = new HashMap<>();
  private @Nullable GeneratedClasses classes;
  private boolean eventsLinked;

  Linker(Program program, VariableStorage storage, Interpreter.Options options) {
    this.program = program;
    this.symbols = new Symbols(program, storage);
    this.options = options;
    direct =
        link(
            new CodeForm(CodeForm.Mode.DIRECT, storage.partition().ofEvents(), options.forks()),
            Processor.POLL_INTERVAL);
  }

  int eventNames() {
    return symbols.eventNames();
  }

  /**
   * Builds the form for events, unless that is done. Each thread calls this before it speculates.
   */
  void linkSpeculative(Processor processor) {
    synchronized (symbols) {
      if (!eventsLinked) {
        eventsLinked = true;
        Hardware timed = options.timed();
        CodeForm.Mode mode =
            timed == null
                ? CodeForm.Mode.EVENTS
                : timed.isHost() ? CodeForm.Mode.AUDITED_EVENTS : CodeForm.Mode.TIMED_EVENTS;
        link(
            new CodeForm(mode, symbols.storage().partition().ofEvents(), options.forks()),
            processor.pollInterval());
      }
    }
  }

  @Override
  public ProgramCode direct() {
    return direct;
  }

  private Partition partitionOf(ParallelConstruct outermost) {
    return partitions.computeIfAbsent(
        outermost.body(), _ -> symbols.storage().partition().of(outermost));
  }

  @Override
  public boolean isBusyWithState(ParallelConstruct outermost) {
    synchronized (symbols) {
      return partitionOf(outermost).isBusyWithState();
    }
  }

  @Override
  public ProgramCode speculative(ParallelConstruct outermost, int pollInterval) {
    synchronized (symbols) {
      return trees.computeIfAbsent(
          outermost.body(),
          _ -> link(new CodeForm(CodeForm.Mode.TREE, partitionOf(outermost), true), pollInterval));
    }
  }

  private ProgramCode link(CodeForm form, int pollInterval) {
    TierThresholds thresholds = options.thresholds();
    ProgramCode code =
        thresholds == null
            ? nodes(form, pollInterval).whole(program.functions())
            : new Tiers(
                symbols,
                form,
                thresholds,
                this::classes,
                thresholds.warmCalls() == 0 ? null : nodes(form, pollInterval));
    for (EventCode event : symbols.events()) {
      if (!form.isTree() && event.function().kind() != Function.Kind.FORKING) {
        event.link(form.isDirect(), code.of(event.function()));
      }
    }
    return code;
  }

  private ProgramNodes nodes(CodeForm form, int pollInterval) {
    return new ProgramNodes(
        symbols,
        form,
        options.interruptAssumption(),
        pollInterval,
        options.timed(),
        options.polyglot());
  }

  private GeneratedClasses classes() {
    synchronized (symbols) {
      if (classes == null) {
        classes = new GeneratedClasses(symbols);
      }
      return classes;
    }
  }
}
