package vtmc.vm.interpreter;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Truffle;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Program;
import vtmc.compiler.source.Diagnostic;
import vtmc.vm.interpreter.files.OutputFiles;
import vtmc.vm.interpreter.nodes.Nodes;
import vtmc.vm.interpreter.nodes.Tooling;
import vtmc.vm.interpreter.runtime.Alarm;
import vtmc.vm.interpreter.runtime.Context;
import vtmc.vm.interpreter.runtime.Entry;
import vtmc.vm.interpreter.runtime.Fault;
import vtmc.vm.interpreter.runtime.ModelTask;
import vtmc.vm.interpreter.runtime.Runs;
import vtmc.vm.interpreter.runtime.Storage;
import vtmc.vm.interpreter.runtime.Thresholds;
import vtmc.vm.interpreter.runtime.World;
import vtmc.vm.interpreter.tree.Trees;
import vtmc.vm.kernel.Engine;
import vtmc.vm.kernel.Processor;
import vtmc.vm.kernel.Runner;
import vtmc.vm.kernel.Task;
import vtmc.vm.kernel.TaskFailure;
import vtmc.vm.kernel.Workload;
import vtmc.vm.machine.Hardware;

/** Runs a program's top-level code, which hands its events to an engine. */
public final class Interpreter {
  /**
   * How a program ended.
   *
   * @param error null unless a run-time error ended it
   */
  public record Outcome(boolean interrupted, @Nullable Diagnostic error) {}

  /** Makes the engine that is to run a workload. */
  @FunctionalInterface
  public interface Engines {
    Engine create(Workload workload);
  }

  /**
   * How to build a program's code.
   *
   * @param thresholds null if code never moves to bytecode, as it must not for a timed machine or
   *     for tools
   * @param alarm that of every world in which the code is to run
   * @param forks whether parallel statements run as trees
   * @param timed the machine for which speculative code is to count its work, if any
   * @param tooling null unless tools are to see the code
   */
  public record Options(
      @Nullable Thresholds thresholds,
      Alarm alarm,
      boolean forks,
      @Nullable Hardware timed,
      @Nullable Tooling tooling) {}

  private final boolean generates;
  private final Linker linker;
  private final Entry main;

  public Interpreter(Program program, Storage storage, Options options) {
    this.generates = options.thresholds() != null;
    this.linker = new Linker(program, storage, options);
    this.main = linker.direct().of(program.main());
  }

  /** Has Truffle and its compiler start up on other threads, while a model is yet to be read. */
  public static void prepare() {
    Thread.ofPlatform().name("vtmc-prepare").daemon().start(() -> Nodes.prepare());
  }

  /** Whether its hot code becomes machine code in this JVM. */
  public boolean isCompiling() {
    return generates || !Truffle.getRuntime().getName().equals("Interpreted");
  }

  /**
   * Runs the program on a thread whose stack is {@link Engine#STACK_SIZE}: once, unless its storage
   * is {@link Storage#shared}.
   *
   * @param trees null unless the code {@linkplain Options#forks forks}
   * @param trace if not null, is told of each committed {@link ModelTask}
   */
  public Outcome run(
      World world, Engines engines, @Nullable Trees trees, @Nullable Consumer<Task> trace) {
    Outcome outcome;
    List<OutputFiles.Failure> unfinished;
    try {
      outcome = execute(world, engines, trees, trace);
    } finally {
      unfinished = world.files().close();
    }
    return new Outcome(outcome.interrupted(), ErrorReport.with(outcome.error(), unfinished));
  }

  private Outcome execute(
      World world, Engines engines, @Nullable Trees trees, @Nullable Consumer<Task> trace) {
    Workload workload =
        new Workload(processor -> runner(world, processor), trace, world.populations()::respread);
    try (Engine engine = engines.create(workload);
        trees) {
      world.runs().use(engine);
      Context context = Context.forTopLevel(engine.topLevel(), linker.eventNames(), world);
      if (trees != null) {
        trees.serve(context, engine.topLevel(), linker);
      }
      main.call(new Object[] {context, null});
      return new Outcome(false, null);
    } catch (TaskFailure failure) {
      return failed(world, requireNonNull(failure.getCause()), (ModelTask) failure.task());
    } catch (Fault | Runs.Interruption | StackOverflowError e) {
      return failed(world, e, null);
    }
  }

  private Runner runner(World world, Processor processor) {
    if (processor.memory() != null) {
      linker.linkSpeculative(processor);
    }
    return Context.forEvents(processor, linker.eventNames(), world);
  }

  private static Outcome failed(World world, Throwable cause, @Nullable ModelTask task) {
    if (cause instanceof Runs.Interruption) {
      return new Outcome(true, null);
    }
    double now = task == null ? world.runs().now() : task.time();
    Diagnostic error =
        switch (cause) {
          case Fault fault -> ErrorReport.of(fault, now, task);
          case StackOverflowError _ ->
              ErrorReport.of("the program ran out of memory for its stack", now, task);
          case RuntimeException e -> throw e;
          case Error e -> throw e;
          default -> throw new IllegalStateException(cause);
        };
    return new Outcome(false, error);
  }
}
