package vtmc.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vtmc.compiler.program.Program;
import vtmc.vm.kernel.EngineCounts;
import vtmc.vm.kernel.SpeculationPolicy;

/** Which children lazy cancellation keeps, when their parent has read a variable too early. */
class LazyCancellationTest {
  private static final int SEEDS = 8;

  /** Each turn changes {@code turns}, so one that runs too early is rolled back. */
  private static final String MODEL =
      """
      record Tag(name: string, size: float?)
      var turns = 0
      entity Note(n: int) {}
      entity Player(id: int) {
          var handle: Event? = none
          var job: Process? = none
          event turn() {
              turns += 1
              let seen = turns
              CODE
          }
          event number(x: float) { print("{now} {id} {x}") }
          event tagged(tag: Tag, span: Range) { print("{now} {tag} {span}") }
          event listed(xs: List<int>) { print("{now} {xs.pop()}") }
          event noted(note: Note) { print("{now} {note}") }
          event withdraw() {
              print(handle!.pending())
              handle!.cancel()
          }
          event disturb() { job!.interrupt("at {now}") }
          process work(x: int) {
              try { wait 1 + random() } interrupted why { print("{id} {x} {why}") }
          }
      }
      let players = [Player(id) for id in 0..12]
      for round in 0..6 {
          for player in players { schedule player.turn() at 10 * round + random() }
      }
      run
      """;

  private static EngineCounts run(String code, SpeculationPolicy policy) throws Exception {
    Program program = Models.compile(MODEL.replace("CODE", code));
    List<String> expected = new ArrayList<>();
    Results plain =
        new Simulation(program, Models.on(Models.SEQUENTIAL), expected::add, null).run();
    assertThat(plain.error()).isNull();
    EngineCounts total = EngineCounts.NONE;
    for (long seed = 0; seed < SEEDS; seed++) {
      List<String> lines = new ArrayList<>();
      Settings settings = Models.on(new EngineChoice.Seeded(seed, policy));
      total = total.plus(new Simulation(program, settings, lines::add, null).run().counts());
      assertThat(lines).as("scheduler seed %d", seed).isEqualTo(expected);
    }
    assertThat(total.rollbacks()).isPositive();
    return total;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "schedule number(random()) after 1",
        "schedule tagged(Tag(\"player {id}\", 1.5), 0..id) after 1",
        "handle = schedule number(1) after 2; schedule withdraw() after 1",
        "job = start work(id); schedule disturb() after 0.5",
      })
  void theSameChildIsKeptWithItsHandle(String code) throws Exception {
    EngineCounts lazy = run(code, SpeculationPolicy.LAZY);
    EngineCounts aggressive = run(code, SpeculationPolicy.DEFAULT);

    assertThat(lazy.kept()).isPositive();
    assertThat(aggressive.kept()).isZero();
    assertThat(lazy.cancellations()).isLessThan(aggressive.cancellations() / 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "schedule number(seen) after 1",
        "schedule number(if seen % 2 == 0 { 0.0 } else { -0.0 }) after 1",
        "schedule number(1) after 1 + seen / 100",
        "schedule number(id) at floor(now) + 5 priority seen % 3",
        "schedule players[seen % 12].number(1) after 1",
        "schedule tagged(Tag(\"\", if seen % 2 == 0 { 0.0 } else { -0.0 }), 0..1) after 1",
        "if seen % 2 == 0 { schedule noted(Note(1)) after 1 }; schedule number(1) after 1",
        "job = start work(seen); schedule disturb() after 0.5",
      })
  void aChildThatDiffersIsCancelled(String code) throws Exception {
    assertThat(run(code, SpeculationPolicy.LAZY).cancellations()).isPositive();
  }

  @Test
  void aNewListOrEntityIsNeverTheSame() throws Exception {
    String code = "schedule listed([1]) after 1; schedule noted(Note(1)) after 1";

    assertThat(run(code, SpeculationPolicy.LAZY).kept()).isZero();
  }
}
