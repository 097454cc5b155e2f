package vtmc.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import vtmc.compiler.Compiler;
import vtmc.compiler.program.Program;
import vtmc.compiler.source.Source;
import vtmc.vm.kernel.tree.TimestampRepresentation;
import vtmc.vm.kernel.tree.TreeCounts;
import vtmc.vm.kernel.tree.TreePolicy;
import vtmc.vm.kernel.tree.TreePolicy.Branches;
import vtmc.vm.kernel.tree.TreePolicy.Estimator;
import vtmc.vm.machine.Hardware;

/** Parallel statements really run side by side. The timed machine shows it, in cycles. */
class ParallelCodeTest {
  private static final String WORK =
      """
      fn work(seed: int, turns: int = 300) -> int {
          var bits = seed + 1
          for turn in 0..turns { bits = (bits * 31 + 7) % 1_000_003 }
          return bits
      }
      """;

  private static Results run(String model, int processors, TreePolicy policy, boolean parallelize)
      throws Exception {
    Program program =
        Compiler.compile(new Source("model.vtm", null, WORK + model, false), parallelize);
    List<String> expected = new ArrayList<>();
    assertThat(
            new Simulation(program, Models.on(Models.SEQUENTIAL), expected::add, null)
                .run()
                .error())
        .isNull();
    List<String> lines = new ArrayList<>();
    EngineChoice machine = new EngineChoice.Timed(Hardware.of(processors, Map.of()));
    Results results =
        new Simulation(program, new Settings(1, Map.of(), machine, policy), lines::add, null).run();
    assertThat(results.error()).isNull();
    assertThat(lines).isNotEmpty().isEqualTo(expected);
    return results;
  }

  private static Results run(String model) throws Exception {
    return run(model, 8, TreePolicy.DEFAULT, false);
  }

  private static double speedup(Results results) {
    return results.machine().speedup();
  }

  @Test
  void independentTurnsFillSixtyFourProcessors() throws Exception {
    String model =
        "let xs = [i for i in 0..1500]\nparallel for i in 0..1500 { xs[i] = work(xs[i]) }\nprint(xs)";
    Results results = run(model, 64, TreePolicy.DEFAULT, false);

    assertThat(speedup(results)).isGreaterThan(30);
    assertThat(results.trees().tasks().rollbacks()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var sum = 0.0\nparallel for i in 0..200 { sum += work(i) / 7 }\nprint(sum)",
        "{ var sum = 0\nparallel for i in 0..200 { sum -= work(i) }\nprint(sum) }",
        "let bins = [0, 0]\nparallel for i in 0..200 { bins[work(i) % 2] += 1 }\nprint(bins)",
        "let all = List<int>()\nparallel for i in 0..200 { all.push(work(i)) }\nprint(all)",
        "parallel for i in 0..200 { print(work(i)) }",
        "parallel for i in 0..200 { print(work(Stream(i).randint(0..9))) }",
        "event e(n: int) { print(n + random()) }\nparallel for i in 0..200 { schedule e(work(i)) }\nrun",
        "process p(n: int) { print(n + random()) }\nparallel for i in 0..200 { start p(work(i)) }\nrun",
        "var sum = 0\nparallel { parallel for i in 0..200 { sum += work(i) }; print(sum) }",
        "fn f(n: int) -> int { var sum = 0\nparallel for i in 0..n { sum += work(i) }\nreturn sum }\nparallel for n in [100, 101] { print(f(n)) }"
      })
  void theseDoNotChainTheTurns(String model) throws Exception {
    Results results = run(model);

    assertThat(results.conflicts()).isEmpty();
    assertThat(results.trees().tasks().rollbacks()).isLessThan(10);
    assertThat(speedup(results)).isGreaterThan(5);
  }

  @Test
  void aRealDependenceIsRepairedAndNamed() throws Exception {
    Results results =
        run(
            "var best = 0\nparallel for i in 0..200 { let w = work(i)\nif best < w { best = w } }\nprint(best)");

    assertThat(results.trees().tasks().rollbacks()).isPositive();
    assertThat(results.conflicts().getFirst().variables().getFirst().name()).isEqualTo("best");
    assertThat(speedup(results)).isGreaterThan(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"var n = 0\nLOOP\nprint(n)", "{ var n = 0\nLOOP\nprint(n) }"})
  void turnsPastTheExitAreCancelled(String frame) throws Exception {
    Results results = run(frame.replace("LOOP", "parallel while work(n) != work(400) { n += 2 }"));

    assertThat(results.trees().tasks().cancellations()).isPositive();
    assertThat(speedup(results)).isGreaterThan(5);
  }

  @Test
  void aBarrierAfterEachBatchCostsTime() throws Exception {
    String model = "var n = 0\nparallel while n < 300 { print(work(n)); n += 1 }";
    TreePolicy fixed =
        new TreePolicy(TimestampRepresentation.INTEGER, 8, Estimator.EVEN, Branches.TEST, 10);
    Results batched = run(model, 8, fixed, false);

    assertThat(batched.trees().rescales()).as("each batch has the same timestamps").isZero();
    assertThat(speedup(batched)).isBetween(2.0, 0.8 * speedup(run(model)));
  }

  @Test
  void aRecursionForksAndStopsForkingWhereCallsAreShort() throws Exception {
    Results results =
        run(
            """
            fn fib(n: int) -> int {
                if n < 2 { return n }
                var a = 0
                var b = 0
                parallel { a = fib(n - 1); b = fib(n - 2) }
                return a + b
            }
            print(fib(22))
            """);

    assertThat(results.trees().tasks().rollbacks()).isPositive();
    assertThat(results.trees().tasks().events()).as("of 57,313 calls").isBetween(50L, 10_000L);
    assertThat(speedup(results)).isGreaterThan(2);
  }

  @Test
  void shortTurnsAreGrouped() throws Exception {
    Results results = run("var sum = 0\nparallel for i in 0..20_000 { sum += i }\nprint(sum)");

    assertThat(results.trees().tasks().events()).isBetween(20L, 2_000L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"BOTH", "fn f() { BOTH }\nparallel { f() }"})
  void theCodeAfterALoopRunsBesideIt(String frame) throws Exception {
    String both = "parallel for i in 0..2 { print(work(i, 3000)) }\nprint(work(2, 3000))";

    assertThat(speedup(run(frame.replace("BOTH", both)))).isGreaterThan(2.5);
  }

  @ParameterizedTest
  @CsvSource({
    "TEST, >=, 1",
    "TEST, <, 1",
    "PREDICT, >=, 2",
    "PREDICT, <, 1",
    "BOTH, >=, 2",
    "BOTH, <, 2"
  })
  void aBranchStartsEarlyAsTheStrategySays(Branches branches, String relation, int speedup)
      throws Exception {
    String model =
        "parallel if work(0, 3000) "
            + relation
            + " 0 { print(work(1, 3000)) } else { print(work(2, 3000)) }";
    Results results =
        run(
            model,
            8,
            new TreePolicy(TimestampRepresentation.ARITHMETIC, 64, Estimator.EVEN, branches, 0),
            false);

    assertThat(Math.round(speedup(results))).isEqualTo(speedup);
    boolean guessedWrong =
        branches == Branches.BOTH || (branches == Branches.PREDICT && speedup == 1);
    assertThat(results.trees().tasks().rollbacks() > 0).isEqualTo(guessedWrong);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "for i in 0..200 { print(work(i)) }",
        "print([work(i) for i in 0..200 if i != 7])"
      })
  void theCompilerCanPickTheLoop(String model) throws Exception {
    assertThat(run(model).trees()).isEqualTo(TreeCounts.NONE);
    assertThat(speedup(run(model, 8, TreePolicy.DEFAULT, true))).isGreaterThan(5);
  }

  @ParameterizedTest
  @EnumSource
  void aTreeFarLargerThanItsTimestampsFinishes(TimestampRepresentation timestamps)
      throws Exception {
    String model =
"""
var best = 0
parallel for i in 0..5000 { if work(i, 100) > best { best = work(i, 100) } }
var n = 0
parallel { parallel while n < 200 { print(work(n)); n += 1 }; print(best) }
""";
    TreeCounts counts =
        run(model, 8, new TreePolicy(timestamps, 8, Estimator.COUNTED, Branches.TEST, 0), false)
            .trees();

    assertThat(counts.rescales()).isPositive();
    assertThat(counts.cancelbacks()).isPositive();
    assertThat(counts.tasks().rollbacks()).isPositive();
    assertThat(counts.partialRescales() > 0)
        .isEqualTo(!timestamps.name().startsWith("MOVING_HEAD"));
  }

  @Test
  void aLoopOverMoreElementsThanAreKeptAsObjectsGoesOn() throws Exception {
    String model =
        "let xs = [i for i in 0..1_200_000]\nparallel for i in 1..xs.len() { xs[i] += xs[i - 1] % 7 + 1 }\nprint(xs[1_199_999])";
    List<String> lines = new ArrayList<>();
    Models.run(model, Models.SEQUENTIAL, lines::add);
    Results results = Models.run(model, new EngineChoice.Optimistic(2), lines::add);

    assertThat(lines).hasSize(2).containsOnly(lines.getFirst());
    assertThat(results.trees().tasks().rollbacks()).isPositive();
  }
}
