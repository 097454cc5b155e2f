package vtmc.vm.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import vtmc.vm.kernel.schedulers.Schedulers;
import vtmc.vm.kernel.tree.TreeEngine;
import vtmc.vm.kernel.tree.TreeJob;
import vtmc.vm.kernel.tree.TreePolicy;
import vtmc.vm.kernel.tree.TreeTask;

/** A tree runs on the caller's thread alone until its scheduler may start the others. */
@Timeout(120)
class LateThreadsTest {
  private static final int PIECES = 64;
  private static final List<Integer> IN_ORDER = IntStream.range(0, PIECES).boxed().toList();

  private record Pieces(int first, int count) implements TreeJob {
    @Override
    public boolean mayFork() {
      return count > 1;
    }

    @Override
    public double size() {
      return count;
    }
  }

  private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
  private final List<Integer> output = new ArrayList<>();

  /** The piece that lets the threads start, and then goes on until a second one has run a job. */
  private volatile int longPiece = -1;

  private volatile boolean ready;

  private TaskRunner runner(Processor processor) {
    return given -> {
      threads.add(Thread.currentThread());
      TreeTask task = (TreeTask) given;
      Pieces job = (Pieces) task.job();
      if (job.mayFork()) {
        int half = job.count / 2;
        processor.schedule(task.child(new Pieces(job.first, half)));
        processor.schedule(task.child(new Pieces(job.first + half, job.count - half)));
        return;
      }
      while (job.first == longPiece && threads.size() < 2) {
        ready = true;
        processor.poll();
      }
      processor.emit(() -> output.add(job.first));
    };
  }

  private void runWhole(TreeEngine engine) {
    output.clear();
    ArrayDeque<TreeJob> jobs = new ArrayDeque<>(List.of(new Pieces(0, PIECES)));
    assertThat(engine.advance(jobs, 0, () -> false)).isTrue();
    assertThat(output).isEqualTo(IN_ORDER);
  }

  @Test
  void theOthersJoinInTheMiddleOfALongTask() {
    try (Scheduler scheduler = Schedulers.ofThreads(3)) {
      scheduler.startThreadsWhen(() -> ready);
      TreeEngine engine =
          new TreeEngine(new Workload(this::runner, null), scheduler, TreePolicy.DEFAULT);

      runWhole(engine);
      runWhole(engine);
      assertThat(threads).containsExactly(Thread.currentThread());

      longPiece = 5;
      runWhole(engine);
      runWhole(engine);
      assertThat(threads).hasSizeGreaterThan(1);
    }
  }
}
