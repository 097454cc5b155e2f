package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How {@code examples/circuit.vtm} takes netlists. A semicolon in one stands for a line end. */
class CircuitExampleTest {
  @TempDir Path scratch;

  private Reply simulate(String netlist) throws IOException {
    Path file = Fixtures.write(scratch, "own.bench", netlist.replace(";", "\r\n"));
    Path model = Fixtures.ROOT.resolve("examples/circuit.vtm");
    return Reply.to("run", model, "--set", "netlist=" + file, "--set", "shown=40");
  }

  private List<String> cycles(String netlist) throws IOException {
    Reply reply = simulate(netlist);
    assertThat(reply.status()).as(reply.err()).isZero();
    return reply
        .out()
        .lines()
        .filter(l -> l.contains(" -> "))
        .map(l -> l.substring(0, l.indexOf(" after")))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"AND, 0001", "NAND, 1110", "OR, 0111", "NOR, 1000", "XOR, 0110", "xnor, 1001"})
  void gatesFollowTheirTruthTables(String gate, String table) throws IOException {
    assertThat(cycles("INPUT(a);INPUT(b);OUTPUT(y);y = " + gate + "(a, b)"))
        .containsOnly(
            "00 -> " + table.charAt(0),
            "01 -> " + table.charAt(1),
            "10 -> " + table.charAt(2),
            "11 -> " + table.charAt(3));
  }

  @Test
  void flipFlopsAreClockedTogether() throws IOException {
    assertThat(
            cycles(
                "# a ring;OUTPUT(p);OUTPUT(q);;p=DFF(n) # first;q = DFF(r);r = BUF(p);n = NOT(q)"))
        .startsWith(" -> 00", " -> 01", " -> 11", " -> 10", " -> 00");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          INPUT(a)                                       | own.bench has no OUTPUT
          INPUT(a);OUTPUT a                              | line 2: expected `INPUT(name)`
          INPUT(a, b)                                    | line 1: expected `INPUT(name)`
          INPUT(a);y = AND(a,)                           | line 2: a name is missing
          INPUT(a);y = AND(a a)                          | line 2: `a a` is not a name
          INPUT(a);y = MUX(a, a)                         | line 2: unknown gate `MUX`
          INPUT(a);y = NOT(a, a)                         | line 2: NOT takes one input, not 2
          INPUT(a);a = NOT(a)                            | line 2: `a` is already driven on line 1
          OUTPUT(y)                                      | line 1: nothing drives `y`
          OUTPUT(y);y = NOT(a)                           | line 2: nothing drives `a`
          INPUT(a);OUTPUT(z);z = NOT(y);y = NAND(a, y)   | line 4: `y` is in a loop
          """)
  void aBadNetlistIsRefusedAtItsLine(String netlist, String message) throws IOException {
    Reply reply = simulate(netlist);

    assertThat(reply.status()).isEqualTo(1);
    assertThat(reply.err()).contains(message);
  }
}
