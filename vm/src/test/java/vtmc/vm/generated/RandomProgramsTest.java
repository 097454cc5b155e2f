package vtmc.vm.generated;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vtmc.compiler.partition.Partition;
import vtmc.compiler.partition.StateVariable;
import vtmc.compiler.partition.Treatment;
import vtmc.compiler.partition.VariableGroup;
import vtmc.compiler.program.Program;
import vtmc.vm.Results;
import vtmc.vm.kernel.EngineCounts;
import vtmc.vm.kernel.SpeculationPolicy;
import vtmc.vm.kernel.tree.TreeCounts;

/** The first few seeds of each kind. {@code scripts/random-programs} runs any others. */
class RandomProgramsTest {
  private static final int PROGRAMS = 100;
  private static final int PARALLEL_PROGRAMS = 50;

  @Test
  void everyEngineGivesTheSequentialResult() {
    Totals totals = new Totals();
    for (Trial trial : Trial.ofSeeds(0, PROGRAMS - 1, 2)) {
      assertThat(trial.failures()).as("scripts/random-programs %d", totals.programs).isEmpty();
      totals.add(trial);
    }
    for (String engine : List.of("seeded", "machine")) {
      EngineCounts counts = requireNonNull(totals.counts.get(engine));
      assertThat(
              List.of(
                  counts.rollbacks(),
                  counts.cancellations(),
                  counts.aborts(),
                  counts.oldReads(),
                  counts.kept()))
          .as("rollbacks, cancellations, aborts, old reads and kept tasks under %s", engine)
          .doesNotContain(0L);
    }
    assertThat(requireNonNull(totals.counts.get("seeded")).moves()).isPositive();
    assertThat(requireNonNull(totals.counts.get("switching")).switches()).isGreaterThan(PROGRAMS);
    EngineCounts auto = requireNonNull(totals.counts.get("auto"));
    assertThat(auto.switches()).isGreaterThan(PROGRAMS);
    assertThat(auto.rollbacks()).isPositive();
    assertThat(auto.chosen()).isTrue();
    assertThat(totals.overflows).isPositive();
    assertThat(totals.faults).isGreaterThan(totals.overflows).isLessThan(PROGRAMS / 3);
    assertThat(totals.deadlocks).isPositive();
  }

  @Test
  void parallelCodeGivesTheResultOfPlainCode() {
    long first = RandomProgram.FIRST_PARALLEL;
    Totals totals = new Totals();
    for (Trial trial : Trial.ofSeeds(first, first + PARALLEL_PROGRAMS - 1, 2)) {
      assertThat(trial.failures())
          .as("scripts/random-programs %d", first + totals.programs)
          .isEmpty();
      totals.add(trial);
    }
    for (String engine : List.of("seeded", "machine")) {
      TreeCounts trees = requireNonNull(totals.trees.get(engine));
      assertThat(
              List.of(
                  trees.tasks().rollbacks(),
                  trees.tasks().cancellations(),
                  trees.tasks().aborts(),
                  trees.rescales(),
                  trees.partialRescales(),
                  trees.cancelbacks()))
          .as("rollbacks, cancellations, aborts, rescales, partial ones, cancelbacks: %s", engine)
          .doesNotContain(0L);
    }
    for (String engine : List.of("optimistic", "switching")) {
      assertThat(requireNonNull(totals.trees.get(engine)).tasks().events()).as(engine).isPositive();
    }
    EngineCounts auto = requireNonNull(totals.trees.get("auto")).tasks();
    assertThat(auto.rollbacks()).isPositive();
    assertThat(auto.chosen()).isTrue();
    assertThat(totals.faults).isPositive().isLessThan(PARALLEL_PROGRAMS / 3);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, RandomProgram.FIRST_PARALLEL})
  void codeThatGraalHasCompiledGivesTheSameResult(long first, @TempDir Path folder)
      throws Exception {
    Path log = folder.resolve("graal.log");
    Process campaign =
        ForcedGraal.campaign(folder, first, first, log).redirectErrorStream(true).start();
    String output = new String(campaign.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(campaign.waitFor()).as(output).isZero();
    assertThat(Files.readAllLines(log))
        .filteredOn(line -> line.contains("opt done"))
        .hasSizeGreaterThan(10);
    assertThat(Files.readString(log)).doesNotContain("opt failed");
  }

  @Test
  void aSeedReplaysTheChoicesOfAuto() throws Exception {
    EngineCounts total = EngineCounts.NONE;
    for (long seed = RandomProgram.FIRST_PARALLEL;
        seed < RandomProgram.FIRST_PARALLEL + 10;
        seed++) {
      Program program = Trial.compile(RandomProgram.of(seed));
      Engine auto = Engine.auto(seed, SpeculationPolicy.LAZY);
      Results first = Observation.of(program, auto, Trial.PATIENCE).results();
      Results second = Observation.of(program, auto, Trial.PATIENCE).results();
      assertThat(second.counts()).isEqualTo(first.counts());
      assertThat(second.trees()).isEqualTo(first.trees());
      total = total.plus(first.allCounts());
    }
    assertThat(List.of(total.switches(), total.rollbacks())).doesNotContain(0L);
  }

  @Test
  void everyRuleOfThePartitionFindsWork() throws Exception {
    List<StateVariable> all = new ArrayList<>();
    for (int seed = 0; seed < PROGRAMS; seed++) {
      all.addAll(new Partition(Trial.compile(RandomProgram.of(seed))).variables());
    }
    all.removeIf(
        each -> each.span().source().library() || !each.isMutable() || each.uses().isEmpty());
    List<StateVariable> collections = all.stream().filter(StateVariable::isCollection).toList();
    assertThat(collections).extracting(StateVariable::treatment).contains(Treatment.values());
    assertThat(collections).anyMatch(StateVariable::isCut).anyMatch(StateVariable::hasFixedLength);
    assertThat(groups(collections)).anyMatch(group -> group.owner() != null);
    all.removeIf(StateVariable::isCollection);
    assertThat(all)
        .extracting(StateVariable::treatment)
        .contains(Treatment.CONSTANT, Treatment.DEFERRED, Treatment.PRIVATE, Treatment.SHARED);
    assertThat(groups(all)).anyMatch(group -> group.members().size() > 1);
  }

  @Test
  void aSeedAlwaysGivesTheSameProgram() {
    assertThat(RandomProgram.of(7))
        .isEqualTo(RandomProgram.of(7))
        .isNotEqualTo(RandomProgram.of(8));
  }

  @Test
  void aDifferenceIsReportedAtItsFirstLine() throws Exception {
    Observation expected = sequentially("print(1)\nprint(0.0)");
    assertThat(sequentially("print(1)\nprint(0.0)").difference(expected)).isEmpty();
    assertThat(sequentially("print(1)\nprint(-0.0)").difference(expected))
        .contains("line 2 of its output differs\n  expected: 0.0\n  but was:  -0.0");
    for (String rest : List.of("event e() {}\nschedule e()\nrun", "assert false", "Tally(\"t\")")) {
      assertThat(sequentially("print(1)\nprint(0.0)\n" + rest).difference(expected)).isPresent();
    }
  }

  @Test
  void shrinkingKeepsOnlyWhatAFailureNeeds() {
    String program =
        """
        var divisor = 1
        var other = 0
        event spoil() {
            if other == 0 {
                print(other)
            } else {
                other = 2
            }
            divisor = 0
        }
        schedule spoil()
        other += 1
        run
        print(1 div divisor)
        """;
    assertThat(Shrinker.shrink(program, RandomProgramsTest::faults))
        .isEqualTo(
            """
            var divisor = 1
            event spoil() {
                divisor = 0
            }
            schedule spoil()
            run
            print(1 div divisor)
            """);
  }

  private static Stream<VariableGroup> groups(List<StateVariable> variables) {
    return variables.stream().flatMap(each -> Stream.ofNullable(each.group()));
  }

  private static Observation sequentially(String text) throws Exception {
    return Observation.of(Trial.compile(text), Engine.SEQUENTIAL, Trial.PATIENCE);
  }

  private static boolean faults(String text) {
    Results results = Trial.of(text, List.of(), Trial.PATIENCE).results().get(Engine.SEQUENTIAL);
    return results != null && results.error() != null;
  }
}
