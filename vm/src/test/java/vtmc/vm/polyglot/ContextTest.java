package vtmc.vm.polyglot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.ResourceLimits;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.io.FileSystem;
import org.graalvm.polyglot.io.IOAccess;
import org.graalvm.polyglot.proxy.ProxyArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ContextTest {
  private static final String WRITER =
      "record Row(n: int)\nlet rows = CsvWriter<Row>(\"%s\")\nrows.add(Row(1))\n";

  private static final String TICKS =
      """
      param gap = 1.0
      param word = "tick"
      let draws = Tally("draws")
      let ticks = Counter("ticks")
      event tick() { print("{word} at {now}"); draws.add(exponential(1)); ticks.add() }
      schedule tick() after gap
      run
      """;

  @TempDir Path folder;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  private Context.Builder builder() {
    return Context.newBuilder("vtm").out(out);
  }

  private Context inFolder(IOAccess access) {
    return builder().allowIO(access).currentWorkingDirectory(folder).build();
  }

  private static PolyglotException failure(Context context, String text) {
    PolyglotException thrown =
        assertThrows(PolyglotException.class, () -> context.eval("vtm", text));
    assertThat(thrown.isInternalError()).as("%s is an internal error", thrown).isFalse();
    return thrown;
  }

  @Test
  void aModelTakesBindingsAndASeedAndGivesItsResults() {
    try (Context context = builder().option("vtm.seed", "7").build();
        Context other = builder().build()) {
      Value params = context.getBindings("vtm");
      params.putMember("gap", 2.5);
      params.putMember("word", "töck");
      Value results = context.eval("vtm", TICKS);

      assertThat(out.toString(UTF_8)).isEqualTo("töck at 2.5\n");
      assertThat(params.getMemberKeys()).containsExactly("gap", "word");
      assertThat(results.getMemberKeys()).containsExactly("seed", "params", "now", "stats", "run");
      assertThat(results.getMember("seed").asLong()).isEqualTo(7);
      assertThat(results.getMember("now").asDouble()).isEqualTo(2.5);
      assertThat(results.getMember("params").getMember("word").asString()).isEqualTo("töck");
      assertThat(results.getMember("stats").getMember("ticks").asLong()).isEqualTo(1);
      assertThat(results.getMember("run").getMember("events").asLong()).isEqualTo(1);
      assertThat(mean(results))
          .isEqualTo(mean(context.eval("vtm", TICKS)))
          .isNotEqualTo(mean(other.eval("vtm", TICKS)));
    }
  }

  private static double mean(Value results) {
    return results.getMember("stats").getMember("draws").getMember("mean").asDouble();
  }

  @Test
  void anArrayGivesAListParam() {
    try (Context context = builder().build()) {
      context.getBindings("vtm").putMember("rota", ProxyArray.fromArray(4, 5));
      Value results = context.eval("vtm", "param rota = [1]\nprint(rota.map(fn(n) => 2 * n))");

      assertThat(out.toString(UTF_8)).isEqualTo("[8, 10]\n");
      assertThat(results.getMember("params").getMember("rota").as(long[].class))
          .containsExactly(4, 5);
    }
  }

  @Test
  void aParsedModelRunsAfreshWithTheBindingsOfTheMoment() {
    try (Context context = builder().build()) {
      Value model = context.parse("vtm", TICKS);
      Value params = context.getBindings("vtm");
      params.putMember("gap", 3);
      model.executeVoid();
      params.removeMember("gap");
      model.executeVoid();

      assertThat(out.toString(UTF_8)).isEqualTo("tick at 3.0\ntick at 1.0\n");
      assertThatThrownBy(() -> params.putMember("gap", new Object()))
          .isInstanceOf(IllegalArgumentException.class);
      params.putMember("gap", true);
      assertThat(failure(context, TICKS)).hasMessageContaining("`gap` takes a float, not `true`");
      assertThat(failure(context, "print(1)")).hasMessageContaining("has no param `gap`");
    }
  }

  @Test
  void errorsHaveTheirPlaces() {
    try (Context context = builder().build()) {
      PolyglotException syntax = failure(context, "print(1)\nlet = 2");
      PolyglotException names = failure(context, "\uFEFFprint(1)\r\nprint(nought)\r\n");
      PolyglotException fault =
          failure(context, "event e() { print([1][2]) }\nschedule e() at 4\nrun");

      assertThat(syntax.isSyntaxError()).isTrue();
      assertThat(syntax.getSourceLocation().getStartLine()).isEqualTo(2);
      assertThat(failure(context, "print(").getSourceLocation().getStartLine()).isEqualTo(1);
      assertThat(names.isSyntaxError()).isTrue();
      assertThat(names.getSourceLocation().getCharacters()).hasToString("nought");
      assertThat(fault.isSyntaxError()).isFalse();
      assertThat(fault).hasMessageContainingAll("index 2 is out of range", "at time 4.0");
      assertThat(fault.getSourceLocation().getCharacters()).hasToString("[1][2]");
      assertThat(out.size()).isZero();
    }
  }

  @Test
  void withoutPermissionNoFileIsTouched() throws IOException {
    Path file = Files.writeString(folder.resolve("lib.vtm"), "print(1)");
    try (Context context = builder().build()) {
      for (String model :
          new String[] {
            "import \"" + file + "\"",
            "print(read_lines(\"" + file + "\"))",
            "print(read_bytes(\"" + file + "\"))",
            "record R(n: int)\nprint(read_csv<R>(\"" + file + "\"))",
            WRITER.formatted(folder.resolve("rows.csv"))
          }) {
        assertThat(failure(context, model)).hasMessageContaining("the context does not allow it");
      }
      context.eval("vtm", WRITER.formatted("/dev/stdout"));
    }
    assertThat(out.toString(UTF_8)).isEqualTo("n\n1\n");
    assertThat(folder.resolve("rows.csv")).doesNotExist();
  }

  @Test
  void filesGoThroughTheFileSystemOfTheContext() throws IOException {
    Files.writeString(folder.resolve("data.txt"), "here");
    FileSystem readOnly = FileSystem.newReadOnlyFileSystem(FileSystem.newDefaultFileSystem());
    try (Context context = inFolder(IOAccess.newBuilder().fileSystem(readOnly).build())) {
      assertThat(failure(context, WRITER.formatted("rows.csv")))
          .hasMessageContaining("cannot write \"rows.csv\"");
      assertThat(failure(context, "print(read_lines(\"none\"))"))
          .hasMessageContaining("no such file");
      context.getBindings("vtm").putMember("file", "data.txt");
      context.eval(
          "vtm",
          "param file: path = \"\"\nprint(read_lines(file))\nprint(read_lines(\"data.txt\"))");
    }
    assertThat(out.toString(UTF_8)).isEqualTo("[here]\n[here]\n");
    assertThat(folder.resolve("rows.csv")).doesNotExist();
  }

  @Test
  void aFileFindsItsImportsBesideItAndWritesInTheCurrentFolder() throws IOException {
    Path models = Files.createDirectory(folder.resolve("models"));
    Files.writeString(models.resolve("lib.vtm"), WRITER.formatted("rows.csv") + "fail(\"late\")");
    Path file = Files.writeString(models.resolve("m.vtm"), "import \"lib.vtm\"");
    Source source = Source.newBuilder(Source.findLanguage(file.toFile()), file.toFile()).build();
    try (Context context = inFolder(IOAccess.ALL)) {
      PolyglotException thrown = assertThrows(PolyglotException.class, () -> context.eval(source));

      assertThat(thrown.getSourceLocation().getSource().getName()).isEqualTo("lib.vtm");
      assertThat(thrown.getSourceLocation().getStartLine()).isEqualTo(4);
      assertThat(folder.resolve("rows.csv")).hasContent("n\n1\n");
      assertThat(failure(context, WRITER.formatted("a.csv") + "CsvWriter<Row>(\"./a.csv\")"))
          .hasMessageContaining("another CsvWriter is writing it");
      assertThat(failure(context, WRITER.formatted("a.vtm")))
          .hasMessageContaining("is for a model");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"while true { }", "event e() { schedule e() after 1 }\nschedule e()\nrun"})
  void aModelCanBeInterruptedOrCancelled(String endless) throws Exception {
    String text = WRITER.formatted("rows.csv") + "print(1)\n" + endless;
    for (boolean cancel : new boolean[] {false, true}) {
      CountDownLatch begun = new CountDownLatch(1);
      OutputStream signal =
          new OutputStream() {
            @Override
            public void write(int b) {
              begun.countDown();
            }
          };
      Context context =
          builder().out(signal).allowIO(IOAccess.ALL).currentWorkingDirectory(folder).build();
      FutureTask<PolyglotException> ending = new FutureTask<>(() -> failure(context, text));
      Thread.ofPlatform().daemon().start(ending);
      begun.await();
      if (cancel) {
        context.close(true);
        assertThat(ending.get().isCancelled()).isTrue();
      } else {
        context.interrupt(Duration.ZERO);
        assertThat(ending.get().isInterrupted()).isTrue();
        assertThat(context.eval("vtm", "run until 2").getMember("now").asInt()).isEqualTo(2);
        context.close();
      }
      assertThat(folder.resolve("rows.csv")).hasContent("n\n1\n");
    }
  }

  @Test
  void aLimitOnStatementsHolds() {
    ResourceLimits limits = ResourceLimits.newBuilder().statementLimit(100, null).build();
    Context context = builder().resourceLimits(limits).build();

    assertThat(failure(context, "var n = 0\nwhile true { n += 1 }").isResourceExhausted()).isTrue();
  }

  @Test
  void aSmallStackIsAnErrorOfTheModel() throws Exception {
    String text =
        "fn down(n: int) -> int { return if n == 0 { 0 } else { 1 + down(n - 1) } }\nprint(down(9000))";
    try (Context context = builder().build()) {
      FutureTask<PolyglotException> small = new FutureTask<>(() -> failure(context, text));
      Thread.ofPlatform().stackSize(512 << 10).start(small);
      assertThat(small.get()).hasMessageContaining("ran out of memory for its stack");

      FutureTask<Value> large = new FutureTask<>(() -> context.eval("vtm", text));
      Thread.ofPlatform().stackSize(1 << 30).start(large);
      large.get();
      assertThat(out.toString(UTF_8)).isEqualTo("9000\n");
    }
  }
}
