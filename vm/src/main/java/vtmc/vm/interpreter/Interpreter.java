package vtmc.vm.interpreter;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.nodes.RootNode;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Program;
import vtmc.compiler.source.Diagnostic;
import vtmc.vm.interpreter.files.OutputFiles;
import vtmc.vm.interpreter.nodes.Linker;
import vtmc.vm.interpreter.nodes.Tooling;
import vtmc.vm.interpreter.runtime.Alarm;
import vtmc.vm.interpreter.runtime.Context;
import vtmc.vm.interpreter.runtime.Fault;
import vtmc.vm.interpreter.runtime.ModelTask;
import vtmc.vm.interpreter.runtime.Runs;
import vtmc.vm.interpreter.runtime.Storage;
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

  private final Storage storage;
  private final @Nullable Trees trees;
  private final Linker linker;
  private final CallTarget main;

  /**
   * Builds the program's nodes.
   *
   * @param timed the machine for which code is to count its work, if any
   * @param trees null if parallel statements are to run as plain code
   */
  public Interpreter(
      Program program,
      Storage storage,
      Alarm alarm,
      @Nullable Hardware timed,
      @Nullable Trees trees) {
    this(program, storage, alarm, timed, trees, null);
  }

  /** The same, with nodes that tools can see unless {@code tooling} is null. */
  public Interpreter(
      Program program,
      Storage storage,
      Alarm alarm,
      @Nullable Hardware timed,
      @Nullable Trees trees,
      @Nullable Tooling tooling) {
    this.trees = trees;

    this.storage = storage;
    this.linker = new Linker(program, storage, alarm, timed, trees, tooling);
    this.main = linker.linkDirect();
  }

  /** Has Truffle and its compiler start up on other threads, while a model is yet to be read. */
  public static void prepare() {
    Thread.ofPlatform()
        .name("vtmc-prepare")
        .daemon()
        .start(() -> RootNode.createConstantNode(0).getCallTarget());
  }

  /** Whether hot code becomes machine code in this JVM. */
  public static boolean isCompiling() {
    return !Truffle.getRuntime().getName().equals("Interpreted");
  }

  /**
   * Runs the program on a thread whose stack is {@link Engine#STACK_SIZE}: once, unless its storage
   * is {@link Storage#shared}.
   *
   * @param trace if not null, is told of each committed {@link ModelTask}
   */
  public Outcome run(World world, Engines engines, @Nullable Consumer<Task> trace) {
    Outcome outcome;
    List<OutputFiles.Failure> unfinished;
    try {
      outcome = execute(world, engines, trace);
    } finally {
      unfinished = world.files().close();
    }
    return new Outcome(outcome.interrupted(), ErrorReport.with(outcome.error(), unfinished));
  }

  private Outcome execute(World world, Engines engines, @Nullable Consumer<Task> trace) {
    Workload workload =
        new Workload(processor -> runner(world, processor), trace, storage::respread);
    try (Engine engine = engines.create(workload);
        trees) {
      world.runs().use(engine);
      Context context = Context.forTopLevel(engine.topLevel(), linker.eventNames(), world);
      if (trees != null) {
        trees.serve(context, engine.topLevel(), linker);
      }
      main.call(context, null);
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
