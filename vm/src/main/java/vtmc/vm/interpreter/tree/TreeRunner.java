package vtmc.vm.interpreter.tree;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Consumer;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.ParallelConstruct;
import vtmc.compiler.program.ParallelConstruct.Outcome;
import vtmc.vm.interpreter.runtime.CallChain;
import vtmc.vm.interpreter.runtime.CodeSite;
import vtmc.vm.interpreter.runtime.Forker;
import vtmc.vm.interpreter.runtime.ProcessStepper;
import vtmc.vm.interpreter.runtime.SavedFrame;
import vtmc.vm.interpreter.runtime.TaskContext;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.interpreter.values.StreamObject;
import vtmc.vm.kernel.Processor;
import vtmc.vm.kernel.Task;
import vtmc.vm.kernel.TaskRunner;
import vtmc.vm.kernel.tree.TreeJob;
import vtmc.vm.kernel.tree.TreePolicy.Branches;
import vtmc.vm.kernel.tree.TreeTask;

/**
 * Runs the jobs of trees on one processor, and does what their code asks when it forks. The runner
 * of top-level code runs jobs in order, and its forks return when the whole tree has run.
 */
@Contended
public final class TreeRunner extends Forker implements TaskRunner {
  /** A construct with less work than this many useful tasks is not worth a fork. */
  private static final int LEAST_TASKS = 2;

  /** After passing over the work of this many, it forks anyway, to see if things have changed. */
  private static final int TASKS_BETWEEN_SAMPLES = 200;

  /** No construct counts as less than this part of a useful task. */
  private static final double LEAST_WORK = 1e-4;

  private final TreeLauncher trees;
  private final TaskContext context;
  private final Processor processor;

  /** Null where jobs run in order. */
  private @Nullable TreeTask task;

  /** Where they do: the jobs that are left, and how many turns one of them may take. */
  private Deque<TreeJob> jobsLeft = new ArrayDeque<>();

  private long slice;

  private double weight = 1;
  private double passedOver;

  /** The construct at which the running code has just paused. */
  private @Nullable ForkActivation forked;

  TreeRunner(TreeLauncher trees, TaskContext context, Processor processor) {
    this.trees = trees;
    this.context = context;
    this.processor = processor;
  }

  @Override
  @TruffleBoundary
  public boolean splits(int construct, long first, long last) {
    ForkSite site = trees.site(construct);
    if (first > last
        || !site.isReady(context.simulation())
        || (context.isTopLevel() && !trees.dispatchOf(site).forks())) {
      return false;
    }
    double work = site.work(first, last, weight);
    if (Double.isNaN(work) || work >= LEAST_TASKS * trees.usefulWork()) {
      return true;
    }
    passedOver += Math.max(work / trees.usefulWork(), LEAST_WORK);
    if (passedOver < TASKS_BETWEEN_SAMPLES) {
      return false;
    }
    passedOver = 0;
    return true;
  }

  @Override
  @TruffleBoundary(transferToInterpreterOnException = false)
  public Object fork(int construct, @Nullable Object[] arguments, @Nullable CallChain call) {
    ForkActivation activation =
        new ForkActivation(
            trees.site(construct), trees, arguments, call, weight, context.isTopLevel());
    if (activation.outermost) {
      trees.run(activation);
      return activation.outcome(context);
    }
    forked = activation;
    return ProcessStepper.PAUSED;
  }

  @Override
  public StreamObject stream() {
    return trees.stream();
  }

  @Override
  public void onCommit(Consumer<TaskContext> work) {
    context.emit(() -> work.accept(trees.topLevel()));
  }

  @Override
  public TaskContext awaitTopLevel() {
    context.awaitOldest();
    return trees.topLevel();
  }

  @Override
  public void run(Task given) {
    task = (TreeTask) given;
    context.beginPiece(given.time());
    ((TreeJobs.Node) task.job()).run(this);
  }

  /** Runs the first of some jobs, and puts those that it makes in its place. */
  void runInOrder(Deque<TreeJob> jobs, long turns) {
    jobsLeft = jobs;
    slice = turns;
    ((TreeJobs.Node) jobs.pop()).run(this);
  }

  StateAccess access() {
    return context;
  }

  /** In order: how many pieces to take off the front of a job. In an engine it is 0. */
  long slice(ForkActivation of) {
    return task != null ? 0 : of.form().isLoop() ? slice : 1;
  }

  /** Makes the running job's children, of which there are one or two. */
  void spawn(TreeJob... children) {
    TreeTask parent = task;
    if (parent == null) {
      Arrays.asList(children).reversed().forEach(jobsLeft::push);
    } else {
      Arrays.stream(children).map(parent::child).forEach(processor::schedule);
    }
  }

  void begin(TreeJobs.Stretch leaf) {
    ForkActivation of = leaf.of();
    @Nullable Object[] values = new Object[ProcessStepper.GIVEN + of.arguments.length];
    values[CodeSite.CONTEXT] = context;
    values[CodeSite.CALL] = of.call;
    System.arraycopy(of.arguments, 0, values, ProcessStepper.GIVEN, of.arguments.length);
    values[ProcessStepper.GIVEN] = leaf.first();
    values[ProcessStepper.GIVEN + 1] = leaf.last();
    Deque<TreeJob> jobs = jobsLeft;
    long start = enter(of);
    Object result = trees.code(of.site.construct.body(), context).call(values);
    double work = workSince(start) + forkedWork(result);
    jobsLeft = jobs;
    long turns =
        leaf.last()
            - leaf.first()
            + 1
            - (result instanceof Long word ? word >>> ParallelConstruct.OUTCOME_BITS : 0);
    if (!Double.isNaN(work)) {
      of.site.cost.add(work / ((double) turns * of.pieceUnits()));
    }
    if (of.outermost) {
      trees.dispatchOf(of.site).count(context, turns);
    }
    conclude(leaf, result, null);
  }

  void resume(TreeJobs.Sequel sequel) {
    ForkActivation awaited = sequel.awaited();
    Object result = awaited == null ? null : awaited.outcome(context);
    Deque<TreeJob> jobs = jobsLeft;
    long start = enter(sequel.leaf().of());
    SavedFrame frame = sequel.frames();
    for (; frame != null && result != ProcessStepper.PAUSED; frame = frame.caller()) {
      result = trees.code(frame.point().code().function(), context).resume(context, frame, result);
    }
    jobsLeft = jobs;
    ForkActivation next = result == ProcessStepper.PAUSED ? forked : null;
    double work =
        workSince(start) + forkedWork(result) + (next == null ? 0 : next.site.sequel.value());
    if (awaited != null && task != null && !Double.isNaN(work)) {
      awaited.site.sequel.add(work);
    }
    conclude(sequel.leaf(), result, frame);
  }

  /**
   * Clears all that the last job has left, which may have been aborted at any point, and gives the
   * clock's reading. Code that runs in order starts trees of its own, of weight 1.
   */
  private long enter(ForkActivation of) {
    weight = task == null ? 1 : of.pieceWeight;
    forked = null;
    context.stepper().dropFrames();
    return task == null ? trees.nanoseconds() : processor.clock();
  }

  private double workSince(long start) {
    return task == null
        ? trees.workOf(trees.nanoseconds() - start)
        : (double) (processor.clock() - start);
  }

  private double forkedWork(@Nullable Object result) {
    ForkActivation inner = forked;
    return result == ProcessStepper.PAUSED && inner != null
        ? inner.site.work(inner.first(), inner.last(), weight)
        : 0;
  }

  /**
   * Sees to the way in which a leaf's code has ended.
   *
   * @param outer if it has paused, the frames that it did not come to
   */
  private void conclude(
      TreeJobs.Stretch leaf, @Nullable Object result, @Nullable SavedFrame outer) {
    if (result == ProcessStepper.PAUSED) {
      TreeJob sequel = new TreeJobs.Sequel(leaf, context.stepper().takeFrames(outer), forked);
      if (forked == null) {
        spawn(sequel);
      } else {
        spawn(TreeJobs.root(forked), sequel);
      }
      return;
    }
    ForkActivation of = leaf.of();
    long word = (long) requireNonNull(result);
    Outcome outcome = Outcome.in(word);
    switch (outcome) {
      case NEXT -> {}
      case TRUE, FALSE -> branch(of, outcome == Outcome.TRUE);
      case FINISH, BREAK, CONTINUE, RETURN -> {
        of.site.turns.add((double) (leaf.last() - (word >>> ParallelConstruct.OUTCOME_BITS)) + 1);
        of.leave(context, outcome);
      }
    }
  }

  private void branch(ForkActivation of, boolean held) {
    of.site.noteTest(held);
    if (of.branches() == Branches.TEST) {
      spawn(TreeJobs.piece(of, held ? ParallelConstruct.THEN : ParallelConstruct.ELSE));
    } else {
      of.settle(context, held);
    }
  }
}
