package vtmc.vm.interpreter.tree;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.partition.Partition;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.ParallelConstruct;
import vtmc.vm.interpreter.runtime.FunctionEntry;
import vtmc.vm.interpreter.runtime.ProgramCode;
import vtmc.vm.interpreter.runtime.RunStatements;
import vtmc.vm.interpreter.runtime.TaskContext;
import vtmc.vm.interpreter.runtime.VariableStorage;
import vtmc.vm.interpreter.values.ElementObjectCollector;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.interpreter.values.StreamObject;
import vtmc.vm.kernel.Processor;
import vtmc.vm.kernel.Scheduler;
import vtmc.vm.kernel.Task;
import vtmc.vm.kernel.TaskFailure;
import vtmc.vm.kernel.TaskRunner;
import vtmc.vm.kernel.Workload;
import vtmc.vm.kernel.auto.ComputerTiming;
import vtmc.vm.kernel.auto.Governor;
import vtmc.vm.kernel.auto.MeasuringGovernor;
import vtmc.vm.kernel.tree.TreeEngine;
import vtmc.vm.kernel.tree.TreeJob;
import vtmc.vm.kernel.tree.TreePolicy;

/** Runs the outermost parallel statements of one simulation, for top-level code. */
public final class TreeLauncher implements AutoCloseable {
  /** Builds code. */
  public interface Linking {
    /** The code that needs no memory. */
    ProgramCode direct();

    /** The code of all functions that the tasks of an outermost construct can run. */
    ProgramCode speculative(ParallelConstruct outermost, int pollInterval);

    /** As {@link Partition#isBusyWithState}, of the construct's own partition. */
    boolean isBusyWithState(ParallelConstruct outermost);
  }

  /** Under auto, no thread starts until this long after the first fork. */
  private static final long ONE_THREAD_NANOS = 400_000_000;

  private final RunStatements runs;
  private final Scheduler scheduler;
  private final TreePolicy policy;
  private final TreeDispatchPolicy dispatchPolicy;
  private final LongSupplier clock;
  private final UnaryOperator<Workload> watch;
  private final long usefulWork;
  private final List<ForkSite> sites;
  private final Map<ForkSite, Boolean> quiet = new HashMap<>();

  /** What tasks have scheduled. A queue might drop one whose handle is written on speculation. */
  private final List<Task> scheduled = new ArrayList<>();

  private @Nullable Linking linking;
  private @Nullable TaskContext topLevel;
  private @Nullable TreeEngine engine;
  private @Nullable ProgramCode speculative;
  private @Nullable StreamObject stream;
  private boolean hasForked;
  private long firstFork;

  public TreeLauncher(
      VariableStorage storage,
      RunStatements runs,
      Scheduler scheduler,
      TreePolicy policy,
      TreeDispatchPolicy dispatchPolicy,
      UnaryOperator<Workload> watch) {
    this.watch = watch;
    sites =
        storage.partition().program().constructs().stream()
            .map(each -> new ForkSite(each, each.needs().stream().map(storage::cell).toList()))
            .toList();
    this.runs = runs;
    this.scheduler = scheduler;
    this.policy = policy;
    this.dispatchPolicy = dispatchPolicy;
    clock = dispatchPolicy.clock();
    usefulWork = scheduler.usefulWork();
  }

  /** A job of a tree in a few words. */
  public static String describe(TreeJob job) {
    return ((TreeJobs.Node) job).title();
  }

  /** That of the construct with this place in the program. */
  ForkSite site(int construct) {
    return sites.get(construct);
  }

  /** Comes before top-level code begins. */
  public void serve(TaskContext context, Processor processor, Linking code) {
    topLevel = context;
    linking = code;
    context.runTreesWith(new TreeRunner(this, context, processor));
  }

  void run(ForkActivation root) {
    if (!hasForked) {
      hasForked = true;
      firstFork = nanoseconds();
    }
    TreeDispatch dispatch = dispatchOf(root.site);
    Deque<TreeJob> jobs = new ArrayDeque<>(List.of(TreeJobs.root(root)));
    dispatch.begin(root);
    while (!jobs.isEmpty()) {
      if (jobs.element().turn() != TreeJob.Turn.ALONE && dispatch.speculates(root)) {
        speculate(root, dispatch, jobs);
      } else {
        ((TreeRunner) topLevel().tree()).runInOrder(jobs, dispatch.slice(root));
      }
    }
    dispatch.end();
  }

  private void speculate(ForkActivation root, TreeDispatch dispatch, Deque<TreeJob> jobs) {
    speculative =
        requireNonNull(linking).speculative(root.site.construct, scheduler.pollInterval());
    TaskContext top = topLevel();
    TreeEngine running = engine();
    ElementObjectCollector elementCollector = top.simulation().elementCollector();
    stream = new StreamObject(top.generator());
    top.divertTasks(scheduled::add);
    elementCollector.open();
    try {
      if (!running.advance(
          jobs, top.now(), () -> elementCollector.isOverdue() || leaves(root, dispatch))) {
        throw new RunStatements.Interruption();
      }
    } catch (TaskFailure failure) {
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) requireNonNull(failure.getCause());
    }
    elementCollector.close();
    top.keep(stream.generator(StateAccess.DIRECT));
    top.divertTasks(null);
    scheduled.forEach(top::schedule);
    scheduled.clear();
  }

  private boolean leaves(ForkActivation root, TreeDispatch dispatch) {
    TreeEngine running = engine();
    boolean leaves = dispatch.leaves(root, running.counts().tasks().rollbacks());
    if (dispatchPolicy instanceof TreeDispatchPolicy.Measured
        && !leaves
        && !dispatch.isOnTrial(root)
        && isOldEnough()) {
      running.markChosen();
    }
    return leaves;
  }

  private boolean isOldEnough() {
    return nanoseconds() - firstFork >= ONE_THREAD_NANOS;
  }

  private TreeEngine engine() {
    if (engine == null) {
      if (dispatchPolicy instanceof TreeDispatchPolicy.Measured) {
        scheduler.startThreadsWhen(this::isOldEnough);
      }
      engine = new TreeEngine(watch.apply(new Workload(this::runner, null)), scheduler, policy);
      runs.use(engine);
    }
    return engine;
  }

  private TaskRunner runner(Processor processor) {
    TaskContext context = topLevel().forTasksOf(processor);
    context.divertTasks(task -> context.emit(() -> scheduled.add(task)));
    context.runTreesWith(new TreeRunner(this, context, processor));
    return (TreeRunner) context.tree();
  }

  TreeDispatch dispatchOf(ForkSite site) {
    if (site.dispatch == null) {
      site.dispatch =
          switch (dispatchPolicy) {
            case TreeDispatchPolicy.Always _ -> TreeDispatch.ALWAYS;
            case TreeDispatchPolicy.Seeded(long seed) ->
                new GovernedTreeDispatch(Governor.seeded(seed));
            case TreeDispatchPolicy.Measured(ComputerTiming timing) ->
                new AutoTreeDispatch(
                    site.construct,
                    timing.cores(),
                    MeasuringGovernor.ofTurns(timing),
                    () -> isQuiet(site));
          };
    }
    return site.dispatch;
  }

  private boolean isQuiet(ForkSite site) {
    return quiet.computeIfAbsent(
        site, _ -> !requireNonNull(linking).isBusyWithState(site.construct));
  }

  FunctionEntry code(Function function, TaskContext context) {
    return (context.isDirect() ? requireNonNull(linking).direct() : requireNonNull(speculative))
        .of(function);
  }

  TaskContext topLevel() {
    return requireNonNull(topLevel);
  }

  StreamObject stream() {
    return requireNonNull(stream);
  }

  int workers() {
    return scheduler.workers();
  }

  boolean isCalm() {
    return engine != null && engine.isCalm();
  }

  TreePolicy policy() {
    return policy;
  }

  /** The clock of the jobs that run in order. */
  long nanoseconds() {
    return clock.getAsLong();
  }

  /** A time on that clock, in the units of the engine's. */
  double workOf(long nanoseconds) {
    return (double) nanoseconds * usefulWork() / (double) Scheduler.USEFUL_NANOS;
  }

  /** As {@link Scheduler#usefulWork}. */
  double usefulWork() {
    return (double) usefulWork;
  }

  @Override
  public void close() {
    scheduler.close();
  }
}
