package vtmc.vm;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import vtmc.compiler.CompileException;
import vtmc.compiler.partition.PartitionRule;
import vtmc.compiler.program.Program;
import vtmc.vm.kernel.SpeculationPolicy;

/** Each rule, by itself, removes rollbacks that the seeded scheduler causes without it. */
class PartitionRulesTest {
  private static final int SEEDS = 6;

  /** Eight chains of events that have nothing to do with each other, but for {@code WORK}. */
  private static final String CHAINS =
      """
      entity Node(id: int) {
          FIELDS
          event step() {
              work(self)
              if now < 40 { schedule self.step() after exponential(1) }
          }
      }
      let nodes = [Node(i) for i in 0..8]
      WORK
      for node in nodes { schedule node.step() }
      run
      print(RESULT)
      """;

  private record Sum(long rollbacks, long conflicts) {}

  @Test
  void globalsThatAreNotUsedTogetherAreSplit() throws Exception {
    assertRemovesConflicts(
        PartitionRule.SPLIT,
        "",
        """
        var left = 1
        var right = 1
        fn work(node: Node) {
            if node.id == 0 { left = left * 3 % 101 }
            if node.id == 7 { right = right * 5 % 103 }
        }
        """,
        "[left, right]");
  }

  @Test
  void fieldsThatAreNotUsedTogetherAreSplit() throws Exception {
    assertRemovesConflicts(
        PartitionRule.SPLIT,
        "var inside = 1\nvar outside = 1",
        """
        fn work(node: Node) {
            node.inside = node.inside * 3 % 101
            let far = nodes[7 - node.id]
            far.outside = far.outside * 5 % 103
        }
        """,
        "[n.inside + n.outside for n in nodes]");
  }

  @Test
  void whatNoTaskWritesIsNeverLogged() throws Exception {
    assertRemovesConflicts(
        PartitionRule.CONSTANT,
        "",
        """
        var factor = 2
        factor += 1
        var power = 1
        fn work(node: Node) {
            if factor == 3 and node.id == 0 { power = power * factor % 101 }
        }
        """,
        "power");
  }

  @Test
  void whatOnlyOwnTasksTouchIsKeptFromWhatOthersRead() throws Exception {
    assertRemovesConflicts(
        PartitionRule.PRIVATE,
        "var mine = 1\nvar shown = 2",
        """
        fn work(node: Node) {
            node.mine = (node.mine * 3 + nodes[7 - node.id].shown) % 101
            if now > 1000 { node.shown = 0 }
        }
        """,
        "[n.mine for n in nodes]");
  }

  @Test
  void distantElementsOfAListDoNotConflict() throws Exception {
    assertRemovesConflicts(
        PartitionRule.CUT,
        "",
        """
        let cells = [1 for i in 0..800]
        fn work(node: Node) { cells[100 * node.id] = cells[100 * node.id] * 3 % 101 }
        """,
        "cells");
  }

  @Test
  void distantEntriesOfAMapDoNotConflict() throws Exception {
    assertRemovesConflicts(
        PartitionRule.CUT,
        "",
        """
        let cells = Map<int, string>()
        for i in 0..800 { cells[i] = "" }
        fn work(node: Node) { cells[100 * node.id] = "{cells[100 * node.id].len()}{now}" }
        """,
        "cells");
  }

  @Test
  void aSumThatNoTaskReadsIsAnEffectWithTheSameBits() throws Exception {
    assertRemovesConflicts(
        PartitionRule.DEFER,
        "",
        """
        var total = 0.0
        let counts = [0, 0]
        fn work(node: Node) {
            total += pow(10.0, uniform(-8, 8))
            counts[node.id % 2] -= 1
        }
        """,
        "\"{total} {counts}\"");
  }

  @Test
  void aCollectionThatStaysInItsTaskTakesNoRoomForVersions() throws Exception {
    assertSavesRoom(
        PartitionRule.LOCAL,
        4000,
        "var sum = 0",
        """
        fn work(node: Node) {
            let scratch = [0 for i in 0..100]
            for i in 0..100 { scratch[i] = i * node.id }
            node.sum += scratch[99]
        }
        """,
        "[n.sum for n in nodes]");
  }

  @Test
  void collectionsThatJoinTheirEntityTakeLessRoom() throws Exception {
    List<String> names = IntStream.range(0, 12).mapToObj(i -> "xs" + i).toList();
    assertSavesRoom(
        PartitionRule.JOIN,
        550,
        names.stream().map(name -> "let " + name + " = [0]").collect(joining("\n")),
        names.stream()
            .map(name -> "node." + name + "[0] += node.id")
            .collect(joining("\n", "fn work(node: Node) {\n", "\n}")),
        "[n.xs11 for n in nodes]");
  }

  /** A task whose versions outgrow its worker's room is undone, and waits to be the oldest. */
  private static void assertSavesRoom(
      PartitionRule rule, int room, String fields, String work, String result) throws Exception {
    Program program = compile(fields, work, result);
    SpeculationPolicy tight =
        new SpeculationPolicy(
            SpeculationPolicy.DEFAULT.cancellation(), SpeculationPolicy.DEFAULT.window(), room);
    long without = run(program, EnumSet.noneOf(PartitionRule.class), tight).rollbacks();
    assertThat(without).isGreaterThan(200);
    assertThat(run(program, EnumSet.of(rule), tight).rollbacks()).isLessThan(without / 4);
  }

  private static Program compile(String fields, String work, String result)
      throws CompileException {
    return Models.compile(
        CHAINS.replace("FIELDS", fields).replace("WORK", work).replace("RESULT", result));
  }

  private static void assertRemovesConflicts(
      PartitionRule rule, String fields, String work, String result) throws Exception {
    Program program = compile(fields, work, result);
    Sum without = run(program, EnumSet.noneOf(PartitionRule.class), SpeculationPolicy.DEFAULT);
    assertThat(without.conflicts()).isGreaterThan(20);
    for (Set<PartitionRule> rules : List.of(EnumSet.of(rule), EnumSet.allOf(PartitionRule.class))) {
      Sum with = run(program, rules, SpeculationPolicy.DEFAULT);
      assertThat(with.conflicts()).as("conflicts with " + rules).isZero();
      assertThat(with.rollbacks()).as("rollbacks with " + rules).isLessThan(without.rollbacks());
    }
  }

  /** Adds up runs under several seeds, each of which must print what a sequential run does. */
  private static Sum run(Program program, Set<PartitionRule> rules, SpeculationPolicy policy)
      throws SettingException {
    List<String> expected = new ArrayList<>();
    new Simulation(program, Models.on(Models.SEQUENTIAL), expected::add, null).run();
    assertThat(expected).hasSize(1);
    long rollbacks = 0;
    long conflicts = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
      List<String> printed = new ArrayList<>();
      Simulation simulation =
          new Simulation(
              program, Models.on(new EngineChoice.Seeded(seed, policy)), printed::add, null);
      simulation.partitionBy(rules);
      Results results = simulation.run();
      assertThat(printed).isEqualTo(expected);
      rollbacks += results.counts().rollbacks();
      conflicts += results.conflicts().stream().mapToLong(Results.Conflict::rollbacks).sum();
    }
    return new Sum(rollbacks, conflicts);
  }
}
