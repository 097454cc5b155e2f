package vtmc.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import vtmc.vm.kernel.SpeculationPolicy;
import vtmc.vm.kernel.recording.Slice;
import vtmc.vm.kernel.recording.Slice.Fate;
import vtmc.vm.kernel.recording.Slice.Run;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.HardwareException;

/** A slice shows what really ran. */
class RecordingTest {
  private static final String RING =
      """
      entity Node(id: int) {
          var seen = 0
          event tick() {
              seen = (seen + nodes[(id + 1) % 6].seen + 1) % 100
              schedule tick() after exponential(1)
          }
      }
      let nodes = [Node(i) for i in 0..6]
      for node in nodes { schedule node.tick() after random() }
      run until 250
      """;

  private final List<String> trace = new ArrayList<>();

  static Stream<EngineChoice> engines() throws HardwareException {
    return Stream.concat(Models.engines(), Stream.of(machine()));
  }

  static Stream<EngineChoice> deterministic() throws HardwareException {
    return Stream.of(
        new EngineChoice.Seeded(1), new EngineChoice.Seeded(2, SpeculationPolicy.LAZY), machine());
  }

  private static EngineChoice machine() throws HardwareException {
    return new EngineChoice.Timed(Hardware.of(4, Map.of()));
  }

  private Slice record(String text, EngineChoice engine) throws Exception {
    Simulation simulation =
        new Simulation(
            Models.compile(text),
            Models.on(engine),
            _ -> {},
            (time, _, _, entity) -> trace.add(time + " " + entity));
    simulation.record();
    assertThat(simulation.run().error()).isNull();
    return simulation.recording().slice();
  }

  private static List<String> names(Slice slice, Run run, Predicate<Slice.Touch> which) {
    return run.touches().stream()
        .filter(which)
        .map(touch -> slice.objects().get(touch.object()))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("engines")
  void itsCommittedTasksAreAStretchOfTheTrace(EngineChoice engine) throws Exception {
    Slice slice = record(RING, engine);

    List<Run> committed =
        slice.executions().stream().filter(run -> run.fate() == Fate.COMMITTED).toList();
    assertThat(committed.stream().map(run -> run.time() + " " + run.entity()))
        .isNotEmpty()
        .isEqualTo(trace.subList((int) slice.before(), (int) slice.before() + committed.size()));
    for (Run run : committed) {
      assertThat(names(slice, run, Slice.Touch::written)).containsExactly(run.entity() + ": seen");
      assertThat(names(slice, run, Slice.Touch::read)).hasSize(2);
      if (run.parent() != Slice.NONE) {
        Run parent = slice.executions().get(run.parent());
        assertThat(parent.fate()).isEqualTo(Fate.COMMITTED);
        assertThat(parent.entity()).isEqualTo(run.entity());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("deterministic")
  void eachRollbackHasItsCause(EngineChoice engine) throws Exception {
    Slice slice = record(RING, engine);

    assertThat(slice.executions()).extracting(Run::fate).contains(Fate.STRAGGLER);
    assertThat(slice.executions()).extracting(Run::time).isSorted();
    assertThat(slice.executions())
        .filteredOn(run -> run.culprit() != Slice.NONE)
        .isNotEmpty()
        .allSatisfy(
            run -> {
              Run culprit = slice.executions().get(run.culprit());
              assertThat(culprit.time()).isLessThan(run.time());
              assertThat(names(slice, culprit, Slice.Touch::written))
                  .contains(slice.objects().get(run.conflict()));
              assertThat(run.fate() == Fate.STRAGGLER || culprit.fate() != Fate.COMMITTED).isTrue();
            });
  }

  @Test
  void aSliceMovesOnToARareConflict() throws Exception {
    Slice slice =
        record(
            """
     var shared = 0
     entity Node(id: int) {
         event tick() {
             if now == 300 { shared = shared * 2 + id }
             schedule tick() after 1
         }
     }
     for i in 0..8 { schedule Node(i).tick() }
     run until 350
     """,
            machine());

    assertThat(slice.hasConflict()).isTrue();
    assertThat(slice.objects()).containsExactly("shared");
  }

  @Test
  void aLongRunGivesASliceFromLaterOn() throws Exception {
    assertThat(record(RING, Models.SEQUENTIAL).before()).isEqualTo(800);
  }

  @Test
  void objectsHaveTheModelsNames() throws Exception {
    Slice slice =
        record(
            """
            var total = 0
            let cells = [0 for i in 0..100]
            let desk = Resource(1)
            process visit() { desk.acquire(); cells[40] = cells[3] + total; total += 1 }
            start visit()
            run
            """,
            Models.SEQUENTIAL);

    assertThat(slice.objects())
        .contains("process visit", "total", "list cells[0..16]", "list cells[32..48]")
        .anyMatch(name -> name.contains("Resource"));
  }

  @Test
  void theTasksOfATreeAreInTheirSequentialOrder() throws Exception {
    Slice slice =
        record(
            "var last = 0\nparallel for i in 0..40 { last = (last + i) % 7 }\nprint(last)",
            new EngineChoice.Seeded(3));

    assertThat(slice.hasConflict()).isTrue();
    assertThat(
            slice.executions().stream()
                .filter(run -> run.fate() == Fate.COMMITTED)
                .map(Run::name)
                .filter(name -> name.startsWith("turn")))
        .isEqualTo(IntStream.range(0, 40).mapToObj(i -> "turn " + i + " at line 2").toList());
  }
}
