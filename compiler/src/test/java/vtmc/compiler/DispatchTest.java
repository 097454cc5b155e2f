package vtmc.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Program;
import vtmc.compiler.program.Walk;

/** A call of a function value, or through an interface, keeps only the code that can reach it. */
class DispatchTest {
  private static final String MODEL =
      """
      fn one() -> int { return 1 }
      fn two() -> int { return 2 }
      fn three() -> int { return 3 }
      interface Sized { fn size() -> int }
      entity Small : Sized { fn size() -> int { return 1 } }
      entity Large : Sized { fn size() -> int { return 9 } }
      record Holder(f: fn() -> int, sized: Sized)
      fn same(f: fn() -> int) -> fn() -> int { return f }
      let elsewhere = (three, Holder(two, Large()))
      fn probe(n: int) { CODE }
      probe(1)
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          one                   | 0 | let f = one; f()
          one two               | 1 | let f = if n > 0 { one } else { two }; f()
          same one              | 0 | same(one)()
          two                   | 0 | elsewhere.1.f()
          one two               | 1 | let fs = [one]; fs.push(two); for f in fs { f() }
          Large.size            | 0 | elsewhere.1.sized.size()
          Small Large Small.size Large.size | 1 | [Small(), Large()][n].size()
          """)
  void theCallsThatAreLeft(String called, int tests, String code) throws Exception {
    Program program = Compiler.compile(Corpus.source(MODEL.replace("CODE", code)));
    Function probe =
        program.functions().stream().filter(f -> f.name().equals("probe")).findAny().orElseThrow();
    List<Expr> all = new ArrayList<>();
    new Walk(all::add).through(probe.body());

    assertThat(
            all.stream()
                .flatMap(
                    e ->
                        e instanceof Expr.Call call
                            ? Stream.of(call.function().name())
                            : Stream.empty()))
        .containsExactlyInAnyOrder(called.split(" "));
    assertThat(all).filteredOn(e -> e instanceof Expr.Equal || e instanceof Expr.Is).hasSize(tests);
  }
}
