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
import vtmc.compiler.program.Construct;
import vtmc.compiler.program.Function;
import vtmc.vm.interpreter.runtime.Code;
import vtmc.vm.interpreter.runtime.Context;
import vtmc.vm.interpreter.runtime.Entry;
import vtmc.vm.interpreter.runtime.Runs;
import vtmc.vm.interpreter.runtime.Storage;
import vtmc.vm.interpreter.values.Access;
import vtmc.vm.interpreter.values.StreamObject;
import vtmc.vm.interpreter.values.Sweeper;
import vtmc.vm.kernel.Governor;
import vtmc.vm.kernel.Job;
import vtmc.vm.kernel.MeasuringGovernor;
import vtmc.vm.kernel.Processor;
import vtmc.vm.kernel.Runner;
import vtmc.vm.kernel.Scheduler;
import vtmc.vm.kernel.Task;
import vtmc.vm.kernel.TaskFailure;
import vtmc.vm.kernel.Timing;
import vtmc.vm.kernel.TreeEngine;
import vtmc.vm.kernel.TreePolicy;
import vtmc.vm.kernel.Workload;

/** Runs the outermost parallel statements of one simulation, for top-level code. */
public final class Trees implements AutoCloseable {
  /** Builds code. */
  public interface Linking {
    /** The code that needs no memory. */
    Code direct();

    /** The code of all functions that the tasks of an outermost construct can run. */
    Code speculative(Construct outermost, int pollInterval);

    /** As {@link Partition#isBusyWithState}, of the construct's own partition. */
    boolean isBusyWithState(Construct outermost);
  }

  /** Under auto, no thread starts until this long after the first fork. */
  private static final long ONE_THREAD_NANOS = 400_000_000;

  private final Runs runs;
  private final Scheduler scheduler;
  private final TreePolicy policy;
  private final Pacing pacing;
  private final LongSupplier clock;
  private final UnaryOperator<Workload> watch;
  private final long usefulWork;
  private final List<ForkSite> sites;
  private final Map<ForkSite, Boolean> quiet = new HashMap<>();

  /** What tasks have scheduled. A queue might drop one whose handle is written on speculation. */
  private final List<Task> scheduled = new ArrayList<>();

  private @Nullable Linking linking;
  private @Nullable Context topLevel;
  private @Nullable TreeEngine engine;
  private @Nullable Code speculative;
  private @Nullable StreamObject stream;
  private boolean hasForked;
  private long firstFork;

  public Trees(
      Storage storage,
      Runs runs,
      Scheduler scheduler,
      TreePolicy policy,
      Pacing pacing,
      UnaryOperator<Workload> watch) {
    this.watch = watch;
    sites =
        storage.partition().program().constructs().stream()
            .map(each -> new ForkSite(each, each.needs().stream().map(storage::cell).toList()))
            .toList();
    this.runs = runs;
    this.scheduler = scheduler;
    this.policy = policy;
    this.pacing = pacing;
    clock = pacing.clock();
    usefulWork = scheduler.usefulWork();
  }

  /** A job of a tree in a few words. */
  public static String describe(Job job) {
    return ((Jobs.Node) job).title();
  }

  /** That of the construct with this place in the program. */
  ForkSite site(int construct) {
    return sites.get(construct);
  }

  /** Comes before top-level code begins. */
  public void serve(Context context, Processor processor, Linking code) {
    topLevel = context;
    linking = code;
    context.runTreesWith(new TreeRunner(this, context, processor));
  }

  void run(Activation root) {
    if (!hasForked) {
      hasForked = true;
      firstFork = nanoseconds();
    }
    Pace pace = paceOf(root.site);
    Deque<Job> jobs = new ArrayDeque<>(List.of(Jobs.root(root)));
    pace.begin(root);
    while (!jobs.isEmpty()) {
      if (jobs.element().turn() != Job.Turn.ALONE && pace.speculates(root)) {
        speculate(root, pace, jobs);
      } else {
        topLevel().tree().runInOrder(jobs, pace.slice(root));
      }
    }
    pace.end();
  }

  private void speculate(Activation root, Pace pace, Deque<Job> jobs) {
    speculative =
        requireNonNull(linking).speculative(root.site.construct, scheduler.pollInterval());
    Context top = topLevel();
    TreeEngine running = engine();
    Sweeper sweeper = top.world().sweeper();
    stream = new StreamObject(top.generator());
    top.divertTasks(scheduled::add);
    sweeper.open();
    try {
      if (!running.advance(jobs, top.now(), () -> sweeper.isOverdue() || leaves(root, pace))) {
        throw new Runs.Interruption();
      }
    } catch (TaskFailure failure) {
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) requireNonNull(failure.getCause());
    }
    sweeper.close();
    top.keep(stream.generator(Access.DIRECT));
    top.divertTasks(null);
    scheduled.forEach(top::schedule);
    scheduled.clear();
  }

  private boolean leaves(Activation root, Pace pace) {
    TreeEngine running = engine();
    boolean leaves = pace.leaves(root, running.counts().tasks().rollbacks());
    if (pacing instanceof Pacing.Measured && !leaves && !pace.isOnTrial(root) && isOldEnough()) {
      running.markChosen();
    }
    return leaves;
  }

  private boolean isOldEnough() {
    return nanoseconds() - firstFork >= ONE_THREAD_NANOS;
  }

  private TreeEngine engine() {
    if (engine == null) {
      if (pacing instanceof Pacing.Measured) {
        scheduler.startThreadsWhen(this::isOldEnough);
      }
      engine = new TreeEngine(watch.apply(new Workload(this::runner, null)), scheduler, policy);
      runs.use(engine);
    }
    return engine;
  }

  private Runner runner(Processor processor) {
    Context context = topLevel().forTasksOf(processor);
    context.divertTasks(task -> context.emit(() -> scheduled.add(task)));
    context.runTreesWith(new TreeRunner(this, context, processor));
    return context.tree();
  }

  Pace paceOf(ForkSite site) {
    if (site.pace == null) {
      site.pace =
          switch (pacing) {
            case Pacing.Always _ -> Pace.ALWAYS;
            case Pacing.Seeded(long seed) -> new GovernedPace(Governor.seeded(seed));
            case Pacing.Measured(Timing timing) ->
                new AutoPace(
                    site.construct,
                    timing.cores(),
                    MeasuringGovernor.ofTurns(timing),
                    () -> isQuiet(site));
          };
    }
    return site.pace;
  }

  private boolean isQuiet(ForkSite site) {
    return quiet.computeIfAbsent(
        site, _ -> !requireNonNull(linking).isBusyWithState(site.construct));
  }

  Entry code(Function function, Context context) {
    return (context.isDirect() ? requireNonNull(linking).direct() : requireNonNull(speculative))
        .of(function);
  }

  Context topLevel() {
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
