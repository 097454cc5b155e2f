package vtmc.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vtmc.compiler.program.Program;
import vtmc.vm.kernel.tree.TreePolicy;

/** Generated code takes over from the interpreter, and has its errors, call chains and limits. */
class GeneratedCodeTest {
  private static final String RECURSION =
      """
      fn down(n: int) -> int { return if n == 1 { 1 } else { 1 + down(n - 1) } }
      process sink(n: int) {
          if n > 1 { sink(n - 1) } else { wait 1; print(down(1)) }
      }
      """;

  @Test
  void recursionReachesTheLimit() throws Exception {
    assertThat(BothTiers.agree(RECURSION + "print(down(10_000))\nstart sink(10_000)\nrun").lines())
        .containsExactly("10000", "1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "print(down(10_001))",
        "event e() { down(10_001) }\nschedule e()\nrun",
        "start sink(10_001)\nrun",
        "start sink(10_002)\nrun"
      })
  void recursionCannotPassTheLimit(String code) throws Exception {
    assertThat(BothTiers.agree(RECURSION + code).error())
        .startsWith("error: the call depth is over the limit of 10000")
        .contains(" times)");
  }

  @Test
  void anErrorDeepInWarmCodeNamesEveryCall() throws Exception {
    String model =
        """
        let desk = Resource(1)
        fn ratio(n: int) -> int { return 1000 div (500 - n) }
        fn nest(n: int, depth: int) -> int { return if depth == 0 { ratio(n) } else { nest(n, depth - 1) } }
        entity Clerk(id: int) {
            fn work(n: int) -> int { return nest(n, 3) }
            process serve(n: int) {
                desk.acquire()
                defer desk.release()
                wait 1
                work(n)
            }
        }
        let clerk = Clerk(7)
        process customer(n: int) { clerk.serve(n) }
        for n in 0..600 { start customer(n) }
        run
        """;

    assertThat(BothTiers.agree(model).error())
        .startsWith("error: division by zero\n  --> model.vtm:2:")
        .containsSubsequence(
            "in `ratio`, called at model.vtm:3:",
            "in `nest`, called at model.vtm:3:",
            "(3 times)",
            "in `nest`, called at model.vtm:5:",
            "in `Clerk.work`, called at model.vtm:10:",
            "in `Clerk.serve`, called at model.vtm:14:",
            "at time 501.0, in the process `customer`");
  }

  /** On speculation these fail at commit, when their calls have long returned. */
  @ParameterizedTest
  @ValueSource(strings = {"total += step", "count.add(step)"})
  void anErrorAtCommitNamesEveryCall(String addition) throws Exception {
    String model =
        """
        var total = 0
        let count = Counter()
        fn inner(step: int) { ADD }
        fn outer(step: int) { inner(step) }
        event add() { outer(1 << 56) }
        for time in 0..200 { schedule add() at time }
        run
        """;

    assertThat(BothTiers.agree(model.replace("ADD", addition)).error())
        .containsSubsequence(
            "integer overflow",
            "model.vtm:3:",
            "in `inner`, called at model.vtm:4:",
            "in `outer`, called at model.vtm:5:",
            "at time 127.0");
  }

  @Test
  void aLoopIsLeftInEveryWayAfterItIsTakenOver() throws Exception {
    String model =
        """
        fn find(xs: List<int>) -> int? {
            var seen = 0.5
            defer print(seen)
            for x in xs {
                seen += 1
                if x == 700 { return x }
            }
            return none
        }
        let xs = [i for i in 0..1000]
        print(find(xs))
        var n = 0
        while true {
            n += 1
            if n < 900 { continue }
            break
        }
        print(n)
        process ticker() {
            var ticks = 0
            try {
                for turn in 0..10_000 {
                    ticks += 1
                    if turn > 600 { wait 1 }
                }
            } interrupted reason {
                print("{reason} after {ticks}")
            }
        }
        let ticking = start ticker()
        run until 10.5
        ticking.interrupt("stopped")
        run
        for x in xs { if x == 800 { xs.pop() } }
        """;

    BothTiers.Outcome outcome = BothTiers.agree(model);

    assertThat(outcome.lines()).containsExactly("701.5", "700", "900", "stopped after 612");
    assertThat(outcome.error()).contains("the list's length changed from 1000 to 999");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "for i in 0..300 { print(i) }",
        "event e(i: int) { print(i); if i < 300 { schedule e(i + 1) } }\nschedule e(0)\nrun"
      })
  void aRunStartsInTheInterpreterAndMovesOn(String model) throws Exception {
    assertThat(linesFromGeneratedCode(model, Jit.AUTO)).startsWith(false).endsWith(true).isSorted();
    assertThat(linesFromGeneratedCode(model, Jit.ALWAYS)).containsOnly(true);
    assertThat(linesFromGeneratedCode(model, Jit.OFF)).containsOnly(false);
  }

  private static List<Boolean> linesFromGeneratedCode(String model, Jit jit) throws Exception {
    List<Boolean> generated = new ArrayList<>();
    new Simulation(
            Models.compile(model),
            BothTiers.settings(Models.SEQUENTIAL, jit),
            _ -> generated.add(!BothTiers.generatedCallers().isEmpty()),
            null)
        .run();
    return generated;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "while true {}",
        "for i in 0..1 << 62 {}",
        "fn f(n: int) { if n > 0 { f(n - 1); f(n - 1) } }\nf(200)"
      })
  void anInterruptEndsCodeThatWouldNeverEnd(String code) throws Exception {
    CountDownLatch begun = new CountDownLatch(1);
    Simulation simulation =
        new Simulation(
            Models.compile("print(1)\n" + code),
            BothTiers.settings(Models.SEQUENTIAL, Jit.ALWAYS),
            _ -> begun.countDown(),
            null);
    CompletableFuture<Results> results =
        CompletableFuture.supplyAsync(simulation::run, work -> new Thread(work).start());

    begun.await();
    simulation.interrupt();

    assertThat(results.join().interrupted()).isTrue();
  }

  @Test
  void simulationsThatShareCodeGenerateItOnceUnderEveryEngine() throws Exception {
    Program program =
        Models.compile("var n = 0\nevent e() { n += n + 1 }\nschedule e()\nrun\nprint(n)");
    for (EngineChoice engine : Models.engines().toList()) {
      SharedCode code = new SharedCode(program, engine, TreePolicy.DEFAULT, Jit.ALWAYS);
      Set<Class<?>> classes = new HashSet<>();
      List<String> lines = new ArrayList<>();
      for (int seed = 0; seed < 3; seed++) {
        code.simulation(
                seed,
                Map.of(),
                line -> {
                  lines.add(line);
                  classes.add(BothTiers.generatedCallers().getFirst());
                })
            .run();
      }

      assertThat(lines).containsExactly("1", "1", "1");
      assertThat(classes).as("%s", engine).hasSize(1);
    }
  }

  @Test
  void generatedClassesAreUnloaded() throws Exception {
    List<WeakReference<Class<?>>> classes = new ArrayList<>();
    new Simulation(
            Models.compile("print(1)"),
            BothTiers.settings(Models.SEQUENTIAL, Jit.ALWAYS),
            _ -> classes.add(new WeakReference<>(BothTiers.generatedCallers().getFirst())),
            null)
        .run();

    // The model's thread may take a moment to end.
    for (int tries = 0; tries < 600 && !classes.getFirst().refersTo(null); tries++) {
      System.gc();
      Thread.sleep(100);
    }

    assertThat(classes.getFirst().get()).isNull();
  }
}
