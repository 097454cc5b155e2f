package vtmc.vm.interpreter.session;

import com.oracle.truffle.api.nodes.ControlFlowException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Source;
import vtmc.vm.interpreter.ErrorReport;
import vtmc.vm.interpreter.runtime.Fault;
import vtmc.vm.interpreter.runtime.ModelTask;
import vtmc.vm.interpreter.runtime.Runs;
import vtmc.vm.kernel.Engine;
import vtmc.vm.kernel.TaskFailure;

/**
 * Runs a script on a thread of its own, which keeps its calls and locals while it is paused. It
 * takes turns with its caller, so the two never run at once.
 */
final class Strand {
  private static final Executor THREADS =
      Executors.newCachedThreadPool(
          Thread.ofPlatform().name("vtmc-model").daemon().stackSize(Engine.STACK_SIZE).factory());

  /** Unwinds a script that will never go on. */
  private static final class Dropped extends ControlFlowException {
    private static final long serialVersionUID = 1;
  }

  private final Stage stage;
  private final Script script;
  private final Runnable betweenStatements;
  private final Semaphore strandsTurn = new Semaphore(0);
  private final Semaphore callersTurn = new Semaphore(0);
  private int index;
  private double horizon;
  private boolean stopping;
  private boolean begun;
  private boolean ended;
  private boolean dropped;
  private @Nullable Throwable thrown;

  Strand(Stage stage, Bookmark from, Runnable betweenStatements) {
    this.stage = stage;
    this.script = from.script();
    this.index = from.index();
    this.horizon = from.horizon();
    this.betweenStatements = betweenStatements;
  }

  Script script() {
    return script;
  }

  /**
   * Null if only its thread knows how to go on: it is in a run inside a loop, a block or a call.
   */
  @Nullable Bookmark bookmark() {
    return Double.isNaN(horizon) || (!stopping && script.isPlainRun(index))
        ? new Bookmark(script, index, horizon)
        : null;
  }

  /** Notes the run that it is in. */
  void isRunning(double until, boolean stopped) {
    horizon = until;
    stopping = stopped;
  }

  /** Runs it until it ends or pauses. */
  Halt resume() {
    if (begun) {
      strandsTurn.release();
    } else {
      begun = true;
      THREADS.execute(this::live);
    }
    callersTurn.acquireUninterruptibly();
    Source source = script.piece().source();
    Throwable cause = thrown instanceof TaskFailure failure ? failure.getCause() : thrown;
    ModelTask task = thrown instanceof TaskFailure failure ? (ModelTask) failure.task() : null;
    return switch (cause) {
      case null -> new Halt(ended ? Halt.Kind.FINISHED : Halt.Kind.PAUSED, source, null);
      case Runs.Interruption _ -> new Halt(Halt.Kind.CUT, source, null);
      case Fault fault ->
          new Halt(Halt.Kind.FAILED, source, ErrorReport.of(fault, stage.now(), task));
      case Error e -> throw e;
      default -> throw (RuntimeException) cause;
    };
  }

  /** On its own thread: waits to be resumed. */
  void pause() {
    callersTurn.release();
    strandsTurn.acquireUninterruptibly();
    if (dropped) {
      throw new Dropped();
    }
  }

  /** Ends one that is paused. None of its code runs, not even what it has deferred. */
  void drop() {
    dropped = true;
    if (begun && !ended) {
      strandsTurn.release();
      callersTurn.acquireUninterruptibly();
    }
  }

  private void live() {
    try {
      while (index < script.statements().size()) {
        if (Double.isNaN(horizon)) {
          stage.execute(script.statements().get(index));
        } else {
          stage.run(horizon);
        }
        index++;
        horizon = Double.NaN;
        betweenStatements.run();
      }
    } catch (RuntimeException | Error e) {
      thrown = e;
    } finally {
      ended = true;
      callersTurn.release();
    }
  }
}
