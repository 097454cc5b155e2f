package vtmc.vm.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import vtmc.vm.memory.FixedObject;
import vtmc.vm.memory.SlotObject;
import vtmc.vm.memory.SpaceTimeMemory;
import vtmc.vm.memory.VersionedMemory;

/** A child that lazy cancellation has spared must go if its parent never runs again. */
class SparedChildrenTest {
  private final SlotObject handle = new FixedObject(1, 0);
  private final List<Double> committed = new ArrayList<>();

  @Test
  void aWithdrawnParentOutlastsASweepOfItsQueue() {
    Workload workload = new Workload(Step::runner, task -> committed.add(task.time()));
    OptimisticEngine engine = new OptimisticEngine(workload, new Script(), SpeculationPolicy.LAZY);
    Consumer<Processor> withdraw = p -> p.memory().setWord(handle, Task.STATE, Task.GONE);
    Consumer<Processor> beget = p -> p.schedule(new Step(3, 0.5, null, _ -> {}));
    engine.topLevel().schedule(new Step(1, 0, null, withdraw));
    engine.topLevel().schedule(new Step(2, 0.5, handle, beget));

    engine.run(Double.POSITIVE_INFINITY);

    assertThat(committed).containsExactly(1.0);
    assertThat(engine.counts().cancellations()).isEqualTo(1);
  }

  /** Runs the parent, then withdraws it for good, and then has its queue drop what is obsolete. */
  private static final class Script implements Scheduler {
    private PendingTasks pending;

    @Override
    public PendingTasks pendingTasks(PendingTasks queues) {
      pending = queues;
      return queues;
    }

    @Override
    public void drive(Rounds engine) {
      Worker late = engine.workers().getLast();
      assertThat(late.runNext()).isTrue();
      assertThat(engine.workers().getFirst().runNext()).isTrue();
      engine.pause();
      assertThat(late.counts().rollbacks()).isEqualTo(1);
      ((WorkerQueues) pending).sendHome();
      while (!engine.isOver()) {
        late.runNext();
        engine.pause();
      }
    }

    @Override
    public int workers() {
      return 2;
    }

    @Override
    public int reach() {
      return 8;
    }

    @Override
    public VersionedMemory memoryOf(Worker worker) {
      return new SpaceTimeMemory(2);
    }

    @Override
    public void poll(Worker worker) {}
  }
}
