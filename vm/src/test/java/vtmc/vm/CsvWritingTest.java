package vtmc.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.HardwareException;

/** Written files hold what a sequential run writes, however the program runs and ends. */
class CsvWritingTest {
  /** Every event reads and writes one variable, so most that run early are rolled back. */
  private static final String CONTENDED =
      """
      record Row(time: float, node: int, digest: int)
      let out = CsvWriter<Row>("DIR/rows.csv")
      var digest = 0
      var ticks = 0
      entity Node(id: int) {
          event tick() {
              digest = (digest * 31 + id) % 1_000_003
              ticks += 1
              out.add(Row(now, id, digest))
              if digest % 50 == 0 {
                  CsvWriter<Row>("DIR/{ticks}-{digest}.csv").add(Row(now, id, digest))
              }
              if ticks == 2000 { END }
              schedule tick() after exponential(1)
          }
      }
      for id in 0..32 { schedule Node(id).tick() after random() }
      run
      """;

  @TempDir Path folder;

  static Stream<EngineChoice> speculative() throws HardwareException {
    return Stream.concat(
        Stream.of(new EngineChoice.Optimistic(3), new EngineChoice.Timed(Hardware.of(8, Map.of()))),
        LongStream.rangeClosed(1, 4).mapToObj(EngineChoice.Seeded::new));
  }

  static Stream<EngineChoice> engines() throws HardwareException {
    return Stream.concat(Stream.of(Models.SEQUENTIAL), speculative());
  }

  @ParameterizedTest
  @MethodSource("speculative")
  void writesTheFilesOfASequentialRun(EngineChoice engine) throws Exception {
    for (String end : List.of("stop", "fail(\"broken\")")) {
      String model = CONTENDED.replace("END", end);
      Path expected = Files.createTempDirectory(folder, "sequential");
      Path actual = Files.createTempDirectory(folder, "speculative");
      run(model, Models.SEQUENTIAL, expected);

      Results results = run(model, engine, actual);

      assertThat(results.counts().rollbacks()).isPositive();
      assertThat(results.error() == null).isEqualTo(end.equals("stop"));
      assertThat(Files.readAllLines(actual.resolve("rows.csv"))).hasSize(2001);
      assertThat(names(actual)).hasSizeGreaterThan(10).isEqualTo(names(expected));
      for (Path name : names(expected)) {
        assertThat(actual.resolve(name)).hasSameBinaryContentAs(expected.resolve(name));
      }
    }
  }

  @Test
  void aDoomedEventEmptiesNoFile() throws Exception {
    String model =
        """
        record Row(n: int)
        var count = 0
        entity Step(n: int) {
            event take() {
                if count != n { CsvWriter<Row>("DIR/kept.csv").add(Row(n)) }
                count = n + 1
            }
        }
        for n in 0..200 { schedule Step(n).take() at n }
        run
        """;
    Path kept = Files.writeString(folder.resolve("kept.csv"), "precious");
    for (long seed = 1; seed <= 4; seed++) {
      Results results = run(model, new EngineChoice.Seeded(seed), folder);

      assertThat(results.error()).isNull();
      assertThat(results.counts().rollbacks()).isPositive();
      assertThat(kept).hasContent("precious");
    }
  }

  @Test
  void whatIsWrittenReadsBackEqual() throws Exception {
    String model =
        """
        enum Kind { a, A, a_b }
        record Mixed(s: string, t: string? = "t", x: float = 1, n: int? = 2, k: Kind? = none, b: bool? = none)
        record Text(s: string = "default")
        record Texts(s: string?, t: string?)
        record Number(n: int?)
        let pieces = ["", " ", "\u2003", "\\t", "\\n", ",", ";", "\\"", "#", "s", "none", "é", "😀", "1,5"]
        fn text() -> string { return choice(pieces) + choice(["", choice(pieces) + choice(pieces)]) }
        fn maybe<T>(x: T) -> T? { return if bernoulli(0.5) { x } else { none } }
        fn real() -> float {
            return choice([normal(0, 1) * pow(10, uniform(-323, 308)), 1.25, 5e-324, inf, -inf])
        }
        fn check<R>(name: string, rows: List<R>) {
            let out = CsvWriter<R>("DIR/{name}.csv")
            for row in rows { out.add(row) }
            let back = read_csv<R>("DIR/{name}.csv")
            assert back.len() == rows.len(), "{name} has {back.len()} rows"
            for i in 0..rows.len() { assert back[i] == rows[i], "{rows[i]} became {back[i]}" }
        }
        let ints = [0, -9223372036854775807 - 1, 9223372036854775807]
        let kinds = [Kind.a, Kind.A, Kind.a_b]
        check("mixed", [
            Mixed(text(), maybe(text()), real(), maybe(choice(ints)), maybe(choice(kinds)), maybe(bernoulli(0.5)))
            for i in 0..2000
        ])
        check("text", [Text(text()) for i in 0..500])
        check("texts", [Texts(maybe(text()), maybe(text())) for i in 0..500])
        check("number", [Number(maybe(i)) for i in 0..50])
        """;

    assertThat(run(model, Models.SEQUENTIAL, folder).error()).isNull();
    assertThat(names(folder)).hasSize(4);
  }

  @ParameterizedTest
  @MethodSource("engines")
  void anInterruptKeepsTheRowOfEveryCommittedEvent(EngineChoice engine) throws Exception {
    String model = CONTENDED.replace("END", "print(now)").replace("DIR", folder.toString());
    AtomicReference<Simulation> simulation = new AtomicReference<>();
    simulation.set(
        new Simulation(
            Models.compile(model), Models.on(engine), _ -> simulation.get().interrupt(), null));

    Results results = simulation.get().run();

    assertThat(results.interrupted()).isTrue();
    assertThat(Files.readAllLines(folder.resolve("rows.csv")))
        .hasSizeGreaterThan(2000)
        .hasSize(1 + (int) results.counts().events());
  }

  @ParameterizedTest
  @CsvSource({
    "DIR/first.csv, another CsvWriter is writing it",
    "DIR/./first.csv, another CsvWriter is writing it",
    "DIR/link.csv, another CsvWriter is writing it",
    "DIR, it is a folder",
    "'', the path is empty",
    "DIR/absent/rows.csv, no such folder",
    "DIR/model.vtm, a name that ends in .vtm is for a model",
    "/dev/full, no space left on device"
  })
  void aFileThatCannotBeWrittenIsTheSameErrorUnderEveryEngine(String path, String cause)
      throws Exception {
    String model =
        """
        record Row(n: int)
        let first = CsvWriter<Row>("DIR/first.csv")
        event step(n: int) {
            first.add(Row(n))
            if n == 2 { CsvWriter<Row>("PATH") }
            first.add(Row(-n))
        }
        for n in 1..9 { schedule step(n) at n }
        run
        """
            .replace("PATH", path);
    Files.createSymbolicLink(folder.resolve("link.csv"), Path.of("first.csv"));
    List<String> reports = new ArrayList<>();
    for (EngineChoice engine : engines().toList()) {
      reports.add(run(model, engine, folder).error().render());
      assertThat(folder.resolve("first.csv")).hasContent("n\n1\n-1\n2\n");
    }
    assertThat(reports).containsOnly(reports.getFirst());
    assertThat(reports.getFirst()).contains("\": " + cause + "\n", "model.vtm:5:", "at time 2.0");
  }

  private static Results run(String model, EngineChoice engine, Path folder) throws Exception {
    return Models.run(model.replace("DIR", folder.toString()), engine, _ -> {});
  }

  private static List<Path> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(Path::getFileName).sorted().toList();
    }
  }
}
