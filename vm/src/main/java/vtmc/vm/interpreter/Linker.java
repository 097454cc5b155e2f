package vtmc.vm.interpreter;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.partition.Partition;
import vtmc.compiler.program.Construct;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Program;
import vtmc.vm.interpreter.bytecode.GeneratedClasses;
import vtmc.vm.interpreter.nodes.Nodes;
import vtmc.vm.interpreter.runtime.Code;
import vtmc.vm.interpreter.runtime.EventCode;
import vtmc.vm.interpreter.runtime.Form;
import vtmc.vm.interpreter.runtime.Storage;
import vtmc.vm.interpreter.runtime.Symbols;
import vtmc.vm.interpreter.runtime.Thresholds;
import vtmc.vm.interpreter.tree.Trees;
import vtmc.vm.kernel.Processor;
import vtmc.vm.machine.Hardware;

/**
 * Gives each form of a program its code, in the tiers that are wanted. It may serve many
 * simulations at once.
 */
final class Linker implements Trees.Linking {
  private final Program program;
  private final Symbols symbols;
  private final Interpreter.Options options;
  private final Code direct;
  private final Map<Function, Partition> partitions = new HashMap<>();
  private final Map<Function, Code> trees = new HashMap<>();
  private @Nullable GeneratedClasses classes;
  private boolean eventsLinked;

  Linker(Program program, Storage storage, Interpreter.Options options) {
    this.program = program;
    this.symbols = new Symbols(program, storage);
    this.options = options;
    direct =
        link(
            new Form(Form.Mode.DIRECT, storage.partition().ofEvents(), options.forks()),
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
        Form.Mode mode =
            timed != null && timed.isHost() ? Form.Mode.AUDITED_EVENTS : Form.Mode.EVENTS;
        link(
            new Form(mode, symbols.storage().partition().ofEvents(), options.forks()),
            processor.pollInterval());
      }
    }
  }

  @Override
  public Code direct() {
    return direct;
  }

  private Partition partitionOf(Construct outermost) {
    return partitions.computeIfAbsent(
        outermost.body(), _ -> symbols.storage().partition().of(outermost));
  }

  @Override
  public boolean isBusyWithState(Construct outermost) {
    synchronized (symbols) {
      return partitionOf(outermost).isBusyWithState();
    }
  }

  @Override
  public Code speculative(Construct outermost, int pollInterval) {
    synchronized (symbols) {
      return trees.computeIfAbsent(
          outermost.body(),
          _ -> link(new Form(Form.Mode.TREE, partitionOf(outermost), true), pollInterval));
    }
  }

  private Code link(Form form, int pollInterval) {
    Thresholds thresholds = options.thresholds();
    Code code =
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

  private Nodes nodes(Form form, int pollInterval) {
    return new Nodes(
        symbols, form, options.alarm(), pollInterval, options.timed(), options.tooling());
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
