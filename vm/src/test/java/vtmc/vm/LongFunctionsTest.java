package vtmc.vm;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Code that is too long for one JVM method, or has more values than one can take. With assertions
 * on, the generator refuses any method that the JVM would not compile.
 */
class LongFunctionsTest {
  private static String repeat(int count, String separator, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(joining(separator));
  }

  private static String steps(int count) {
    return repeat(
        count, "\n", i -> "total = (total * 31 + %d + xs[%d]) %% 1_000_003".formatted(i, i % 3));
  }

  @Test
  void jumpsCrossTheMethodsOfOneFunction() throws Exception {
    String model =
        """
        let xs = [1, 2, 3]
        fn long(stop_at: int) -> int {
            var total = 0
            defer print("left with {total}")
            for turn in 0..6 {
                defer total += 1
                STEPS
                if turn == 1 { continue }
                for x in xs { total += x }
                STEPS
                if turn == 4 { break }
                if turn == stop_at { return -total }
                STEPS
            }
            return total
        }
        print(long(3))
        print(long(9))
        """;

    BothTiers.Outcome outcome = BothTiers.agree(model.replace("STEPS", steps(1200)));

    assertThat(outcome.lines()).hasSize(4);
    assertThat(outcome.lines().get(1)).startsWith("-");
    assertThat(outcome.error()).isEmpty();
  }

  @Test
  void aLongFunctionRunsAsSeveralMethods() throws Exception {
    String model =
        "let xs = [1, 2, 3]\nfn long() {\nvar total = 0\n"
            + steps(3000)
            + "\nprint(total)\n}\nlong()";
    List<Class<?>> callers = new ArrayList<>();

    new Simulation(
            Models.compile(model),
            BothTiers.settings(Models.SEQUENTIAL, Jit.ALWAYS),
            _ -> callers.addAll(BothTiers.generatedCallers()),
            null)
        .run();

    assertThat(callers.getFirst().getSimpleName()).startsWith("long_piece");
  }

  @Test
  void aLongProcessWaitsAndIsInterruptedInAnyOfItsMethods() throws Exception {
    String model =
        """
        let xs = [1, 2, 3]
        process long() {
            var total = 0
            defer print("ended with {total} at {now}")
            for turn in 0..4 {
                try {
                    STEPS
                    wait 2
                    STEPS
                    wait 2
                } interrupted reason {
                    print("{reason} {total}")
                    STEPS
                    wait 1
                }
            }
            wait 100
        }
        let victim = start long()
        event poke() { victim.interrupt("poked") }
        for time in [1, 5, 50] { schedule poke() at time }
        run
        """;

    assertThat(BothTiers.agree(model.replace("STEPS", steps(400))).lines())
        .hasSize(3)
        .last()
        .asString()
        .endsWith("at 50.0");
  }

  @Test
  void expressionsAreLongOrDeep() throws Exception {
    String model =
        """
        var one = 1
        let many = [%s]
        print("{many.len()} {many[20_000]}")
        print(%s)
        fn name(n: int) -> int { %s
        return -1 }
        print("{name(0)} {name(899)} {name(900)}")
        print("%s".len())
        """
            .formatted(
                repeat(30_000, ", ", i -> i + " + one"),
                repeat(900, " + ", _ -> "many[one]"),
                repeat(900, " else ", i -> "if n == %d { return many[%d] }".formatted(i, i)),
                repeat(2000, "", i -> "{many[%d] %% 10}".formatted(i)));

    assertThat(BothTiers.agree(model).lines())
        .containsExactly("30000 20001", "1800", "1 900 -1", "2000");
  }

  @Test
  void hundredsOfValuesArePassedAndSaved() throws Exception {
    String model =
        """
        record Row(PARAMETERS)
        entity Holder(PARAMETERS)
        fn add(PARAMETERS) -> float { return SUM }
        event show(PARAMETERS) { print(SUM) }
        process sleep(PARAMETERS) {
            wait 1
            print(SUM)
        }
        process nested() { sleep(ARGUMENTS) }
        print("{Row(ARGUMENTS).a299} {Holder(ARGUMENTS).a298}")
        for i in 0..30 { if add(ARGUMENTS) != 44850 { fail("wrong") } }
        schedule show(ARGUMENTS)
        start sleep(ARGUMENTS)
        start nested()
        run
        """
            .replace(
                "PARAMETERS",
                repeat(300, ", ", i -> "a" + i + List.of(": int", ": float", ": int?").get(i % 3)))
            .replace("ARGUMENTS", repeat(300, ", ", Integer::toString))
            .replace("SUM", repeat(300, " + ", i -> "a" + i + (i % 3 == 2 ? "!" : "")));

    assertThat(BothTiers.agree(model).lines())
        .containsExactly("299 298.0", "44850.0", "44850.0", "44850.0");
  }

  @Test
  void anErrorInALongFunctionHasItsPlaceAndItsCalls() throws Exception {
    String model =
        "let xs = [1, 2, 3]\nfn pick(i: int) -> int { return xs[i] }\nfn long() {\nvar total = 0\n"
            + steps(2000)
            + "\nprint(pick(3))\n}\nlong()";

    assertThat(BothTiers.agree(model).error())
        .contains(
            "index 3 is out of range",
            "model.vtm:2:",
            "in `pick`, called at model.vtm:2005:",
            "in `long`, called at model.vtm:2007:");
  }
}
