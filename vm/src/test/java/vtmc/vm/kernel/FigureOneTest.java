package vtmc.vm.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import vtmc.vm.kernel.recording.Recorder;
import vtmc.vm.kernel.recording.Slice;
import vtmc.vm.kernel.recording.Slice.Fate;
import vtmc.vm.memory.FixedObject;
import vtmc.vm.memory.SlotObject;
import vtmc.vm.memory.SpaceTimeMemory;
import vtmc.vm.memory.VersionedMemory;
import vtmc.vm.memory.VersionedObject;

/** Figure 1 of Fujimoto, "The Virtual Time Machine", and the rollback of its section 3.3. */
class FigureOneTest {
  private static final int WORKERS = 4;

  private final SlotObject o1 = new FixedObject(1, 0);
  private final SlotObject o2 = new FixedObject(1, 0);
  private final SlotObject o3 = new FixedObject(1, 0);
  private final List<String> committed = new ArrayList<>();

  private static final class Step extends Task {
    private final int worker;
    private final Consumer<Processor> code;

    Step(double time, int worker, Consumer<Processor> code) {
      super(time, 0, null);
      this.worker = worker;
      this.code = code;
    }

    @Override
    protected double affinity() {
      return (double) worker / WORKERS;
    }
  }

  private void c1(Processor processor) {
    long sum = processor.memory().word(o1, 0) + processor.memory().word(o2, 0);
    processor.memory().setWord(o1, 0, sum);
    processor.schedule(new Step(18, 1, child -> c2(child, sum)));
    processor.emit(() -> committed.add("C1 wrote " + sum));
  }

  private void c2(Processor processor, long argument) {
    processor.memory().setWord(o3, 0, argument);
    processor.emit(() -> committed.add("C2 got " + argument));
  }

  private void c3(Processor processor) {
    long seen = processor.memory().word(o1, 0);
    processor.memory().setWord(o1, 0, 100 * seen);
    processor.emit(() -> committed.add("C3 read " + seen));
  }

  private void c4(Processor processor) {
    processor.memory().setWord(o2, 0, 7);
    processor.emit(() -> committed.add("C4"));
  }

  @Test
  void aWriteToO2AtTime8UndoesC1C2AndC3() {
    o1.setWord(0, 1);
    o2.setWord(0, 2);
    Workload workload = new Workload(p -> task -> ((Step) task).code.accept(p), null);
    OptimisticEngine engine =
        new OptimisticEngine(workload, new Script(), SpeculationPolicy.DEFAULT);
    engine.topLevel().schedule(new Step(10, 0, this::c1));
    engine.topLevel().schedule(new Step(25, 2, this::c3));
    engine.topLevel().schedule(new Step(8, 3, this::c4));

    engine.run(Double.POSITIVE_INFINITY);

    assertThat(committed).containsExactly("C4", "C1 wrote 8", "C2 got 8", "C3 read 8");
    assertThat(engine.counts()).isEqualTo(new EngineCounts(4, 7, 3, 1, 0, 0));
    assertThat(values()).containsExactly(800L, 7L, 8L);
  }

  @Test
  void itsRecordingIsThatFigure() {
    o1.setWord(0, 1);
    o2.setWord(0, 2);
    Recorder recorder =
        new Recorder(
            new Recorder.Names() {
              @Override
              public String of(Task task) {
                return "at " + (int) task.time();
              }

              @Override
              public String of(VersionedObject part) {
                return "O" + (1 + List.<VersionedObject>of(o1, o2, o3).indexOf(part));
              }

              @Override
              public String entityOf(Task task) {
                return "";
              }
            });
    Workload workload =
        recorder.watch(new Workload(p -> task -> ((Step) task).code.accept(p), null));
    OptimisticEngine engine =
        new OptimisticEngine(workload, new Script(), SpeculationPolicy.DEFAULT);
    engine.topLevel().schedule(new Step(10, 0, this::c1));
    engine.topLevel().schedule(new Step(25, 2, this::c3));
    engine.topLevel().schedule(new Step(8, 3, this::c4));

    engine.run(Double.POSITIVE_INFINITY);

    Slice slice = recorder.slice();
    assertThat(slice.objects()).containsExactly("O2", "O1", "O3");
    assertThat(slice.executions())
        .extracting(
            Slice.Run::name,
            Slice.Run::fate,
            Slice.Run::parent,
            Slice.Run::culprit,
            Slice.Run::conflict)
        .containsExactly(
            tuple("at 8", Fate.COMMITTED, -1, -1, -1),
            tuple("at 10", Fate.STRAGGLER, -1, 0, 0),
            tuple("at 10", Fate.COMMITTED, -1, -1, -1),
            tuple("at 18", Fate.COMMITTED, 2, -1, -1),
            tuple("at 18", Fate.CANCELLED, 1, -1, -1),
            tuple("at 25", Fate.RETRACTION, -1, 1, 1),
            tuple("at 25", Fate.COMMITTED, -1, -1, -1));
    assertThat(slice.executions().get(2).touches())
        .containsExactly(new Slice.Touch(1, true, true), new Slice.Touch(0, true, false));
  }

  private List<Long> values() {
    return List.of(o1.word(0), o2.word(0), o3.word(0));
  }

  /** Runs C1, C2 and C3 before the straggler C4, and then again. */
  private final class Script implements Scheduler {
    @Override
    public void drive(Rounds engine) {
      List<Worker> workers = engine.workers();
      List<Worker> early = workers.subList(0, 3);
      early.forEach(this::step);
      assertThat(values()).containsExactly(300L, 2L, 3L);

      step(workers.get(3));
      assertThat(early).extracting(Worker::hasMail).containsExactly(true, false, false);
      workers.getFirst().receive();
      assertThat(early).extracting(Worker::hasMail).containsExactly(false, true, true);
      early.forEach(Worker::receive);

      assertThat(early).extracting(w -> w.counts().rollbacks()).containsOnly(1L);
      assertThat(workers.get(1).next()).as("C2 is cancelled, not run again").isNull();
      assertThat(values()).containsExactly(1L, 7L, 0L);
      assertThat(committed).as("only the oldest task may show itself").containsExactly("C4");

      early.forEach(this::step);
      engine.pause();
    }

    private void step(Worker worker) {
      worker.receive();
      assertThat(worker.runNext()).isTrue();
      worker.send();
    }

    @Override
    public int workers() {
      return WORKERS;
    }

    @Override
    public int reach() {
      return 8;
    }

    @Override
    public VersionedMemory memoryOf(Worker worker) {
      return new SpaceTimeMemory(WORKERS);
    }

    @Override
    public void poll(Worker worker) {
      worker.attend();
    }
  }
}
