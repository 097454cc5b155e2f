package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static vtmc.cli.Fixtures.ROOT;
import static vtmc.cli.Fixtures.json;
import static vtmc.cli.Fixtures.names;
import static vtmc.cli.Fixtures.options;
import static vtmc.cli.Fixtures.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs {@code ./vtmc} itself, from a fresh clone. */
@ExtendWith(Clone.Shared.class)
class LauncherTest {
  private static final String BUILDING = "Building vtmc";
  private static final String SEQUENTIAL = "--engine sequential";
  private static final String OPTIMISTIC = "--engine optimistic --threads 2";

  /** Makes a hot function wait for its compiled code, and reports each compilation. */
  private static final String WATCH_GRAAL =
      "-Dpolyglot.engine.AllowExperimentalOptions=true -Dpolyglot.engine.TraceCompilation=true"
          + " -Dpolyglot.engine.BackgroundCompilation=false"
          + " -Dpolyglot.compiler.TracePerformanceWarnings=all";

  private static Path tree;
  private static Path launcher;
  private static List<Reply> firstUses;

  @TempDir Path folder;

  @BeforeAll
  static void use(Clone clone) {
    tree = clone.tree();
    launcher = tree.resolve("vtmc");
    firstUses = clone.firstUses();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void thePromptWorksOnTheTrimmedRuntimeWithNoWarning() throws IOException {
    Pty user = new Pty(folder, launcher, "repl");
    user.enter("sqr\t(49)\r").await("7.0\r\n");
    user.enter("print(7 * 111); while true {}\r").await("777\r\n").type(Pty.CONTROL_C);
    user.await("interrupted").enter(Pty.CONTROL_D);

    Reply reply = user.reply();
    assertThat(reply.status()).isZero();
    assertThat(reply.out()).contains("Type `:help`").doesNotContainIgnoringCase("warning");
  }

  @Test
  void firstUsesShareOneBuildThatLeavesInputAndOutputAlone() {
    assertThat(firstUses).map(Reply::out).containsExactly("1\n", "2\n");
    assertThat(firstUses.get(0).err() + firstUses.get(1).err())
        .startsWith(BUILDING)
        .hasLineCount(1);
  }

  @Test
  void worksThroughLinksInAnyFolderAndEnvironment() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("one"), folder.relativize(launcher));
    Path second = Files.createSymbolicLink(folder.resolve("two"), link);
    write(folder, "my model.vtm", "param text = \"\"\nprint(\"{text} é {1.5:.2f}\")");
    Map<String, String> foreign =
        Map.of("LC_ALL", "C", "JAVA_TOOL_OPTIONS", "-Duser.language=de", "CDPATH", "/");
    assertThat(new Launch(folder, foreign, second, "run", "my model.vtm", "--set=text=* b").reply())
        .isEqualTo(new Reply(0, "* b é 1.50\n", ""));
  }

  @Test
  void findsTheJdkByItsVersion() throws IOException {
    Path old = folder.resolve("jdk-25");
    write(old, "release", "JAVA_VERSION=\"17.0.2\"\n");
    assertThat(write(old, "bin/javac", "").toFile().setExecutable(true)).isTrue();
    Files.createSymbolicLink(folder.resolve("other"), Path.of(System.getProperty("java.home")));
    Map<String, String> variables =
        Map.of("JAVA_HOME", old.toString(), "VTMC_JDK_FOLDERS", folder.toString());
    Reply reply = new Launch(folder, variables, launcher, "--version").reply();
    assertThat(reply.out()).matches("vtmc \\d+\\.\\d+\\.\\d+\n");
    assertThat(reply.err()).as("the same JDK by another path needs no new build").isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"vtmc", "check"})
  void saysWhatToInstallWhereThereIsNoJdk(String script) throws IOException {
    String linkTools = "for tool in dirname grep readlink; do ln -s \"$(command -v $tool)\"; done";
    assertThat(new Launch(folder, Map.of(), "sh", "-c", linkTools).reply().status()).isZero();
    String here = folder.toString();
    Map<String, String> bare = Map.of("JAVA_HOME", "", "PATH", here, "VTMC_JDK_FOLDERS", here);
    Reply reply = new Launch(folder, bare, tree.resolve(script)).reply();
    assertThat(reply.status()).isEqualTo(70);
    assertThat(reply.err()).startsWith("error: vtmc needs JDK 25").contains("install", "JAVA_HOME");
  }

  @Test
  void anEditIsBuiltEvenIfTheFileKeepsItsSizeAndDate() throws IOException {
    Path source = tree.resolve("cli/src/main/java/vtmc/cli/CheckCommand.java");
    FileTime date = Files.getLastModifiedTime(source);
    Files.writeString(source, Files.readString(source).replace("Compiles", "COMPILES"));
    Files.setLastModifiedTime(source, date);
    Reply reply = vtmc("", "--help").reply();
    assertThat(reply.err()).startsWith(BUILDING);
    assertThat(reply.out()).contains("COMPILES");
    assertThat(names(tree.resolve(".build"))).filteredOn(n -> n.startsWith("app.")).hasSize(1);
  }

  @Test
  void untouchedSourcesAreNotReadButAnyChangeIsSeen() throws IOException {
    // The checksum that a launch leaves for the next is dated a little in the past.
    String settle =
        "sleep 3 && \"$1\" --version && for tool in find readlink; do ln -s \"$(command -v $tool)\"; done";
    assertThat(new Launch(folder, Map.of(), "sh", "-c", settle, "sh", launcher).reply().status())
        .isZero();
    Map<String, String> noChecksum =
        Map.of("JAVA_HOME", System.getProperty("java.home"), "PATH", folder.toString());
    assertThat(new Launch(folder, noChecksum, launcher, "--version").reply().out())
        .startsWith("vtmc ");

    Path source = tree.resolve("cli/src/main/java/vtmc/cli/Main.java");
    Files.setLastModifiedTime(source, Files.getLastModifiedTime(source));
    assertThat(new Launch(folder, noChecksum, launcher, "--version").reply().err())
        .contains("cksum");
    assertThat(vtmc("", "--version").reply().err()).as("the text is the same").isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "run m.vtm, false",
    "run m.vtm --engine optimistic --jit auto, false",
    "run m.vtm --set=--profile --set x=--jit=off --json off, false",
    "run -- --profile, false",
    "check --profile, false",
    "run m.vtm --jit off, true",
    "sweep m.vtm --jit=off, true",
    "test --engine machine m.vtm, true",
    "run m.vtm --engine=machine, true",
    "run --profile m.vtm, true",
    "repl --help, true",
    "study, true"
  })
  void onlyWhatNeedsGraalGetsItAndBothCachesAreUsable(String line, boolean graal)
      throws IOException {
    vtmc("-XX:AOTMode=on -Xlog:class+load:file=classes.log", (Object) options(line)).reply();
    String classes = Files.readString(folder.resolve("classes.log"));
    assertThat(classes.contains(" vtmc.cli.Main source: shared objects file")).isTrue();
    assertThat(classes.contains(" jdk.graal.compiler.")).isEqualTo(graal);
  }

  @Test
  void aFailedBuildRunsNoOldCode() throws IOException {
    Path pom = tree.resolve("vm/pom.xml");
    String sound = Files.readString(pom);
    try {
      Files.writeString(pom, "broken");
      Reply reply = vtmc("", "--version").reply();
      assertThat(reply.status()).isEqualTo(70);
      assertThat(reply.out()).isEmpty();
      assertThat(reply.err()).contains("vm/pom.xml", "error: vtmc could not be built");
    } finally {
      Files.writeString(pom, sound);
    }
    assertThat(vtmc("", "--version").reply().err()).isEmpty();
  }

  /** The sampler reads a compiled frame in another way than an interpreted one. */
  @Test
  void aProfileSeesIntoCompiledCode() throws IOException {
    String model =
        """
        fn mix(x: int) -> int {
            return (x * x + 1) % 1_000_003
        }
        var x = 1
        for i in 0..30_000_000 { x = mix(x) }
        print(x)
        """;
    Reply reply = vtmc(WATCH_GRAAL, "run", write(folder, "m.vtm", model), "--profile").reply();
    assertThat(reply.status()).as(reply.err()).isZero();
    assertThat(reply.err()).contains("opt done", "hot lines, from", "m.vtm:2  return");
  }

  @Test
  void graalCompilesTheHypercubeAndTimeWarpGivesTheSequentialOutput() throws IOException {
    List<String> outputs = new ArrayList<>();
    for (String engine : List.of(SEQUENTIAL, OPTIMISTIC)) {
      Path model = ROOT.resolve("examples/hypercube.vtm");
      Reply reply =
          vtmc(WATCH_GRAAL, "run", model, options(engine), "--jit=off", "--json=out.json").reply();
      assertCompiledCleanly(reply, "Node.arrive");
      outputs.add(reply.out());
    }
    assertThat(outputs.get(1)).isEqualTo(outputs.get(0));
    JsonNode run = json(folder.resolve("out.json")).get("run");
    assertThat(run.get("compiled").asBoolean()).isTrue();
    assertThat(run.get("events").asLong()).isGreaterThan(1_000_000);
    assertThat(run.get("rollbacks").asLong()).isPositive();
  }

  @Test
  void graalCompilesProcessesAndResources() throws IOException {
    Path model = ROOT.resolve("examples/bank.vtm");
    assertCompiledCleanly(
        vtmc(WATCH_GRAAL, "run", model, options(SEQUENTIAL), "--jit", "off").reply(), "customer");
  }

  @Test
  void aModelIsCompiledToBytecodeAndNoClassOfGraalIsLoaded() throws IOException {
    Path model = ROOT.resolve("examples/emergency.vtm");

    Reply reply =
        vtmc("-Xlog:class+load:file=classes.log", "run", model, "--json=out.json").reply();

    assertThat(reply.status()).as(reply.err()).isZero();
    assertThat(reply.out()).isEqualTo(vtmc("", "run", model, "--jit=off").reply().out());
    assertThat(json(folder.resolve("out.json")).at("/run/compiled").asBoolean()).isTrue();
    assertThat(Files.readString(folder.resolve("classes.log")))
        .contains("vtmc.generated.patient_")
        .doesNotContain("jdk.graal.", "jdk.vm.ci.");
  }

  /** A hot function is compiled with no warning, and not over and over. */
  private static void assertCompiledCleanly(Reply reply, String function) {
    assertThat(reply.status()).as(reply.err()).isZero();
    assertThat(reply.err()).doesNotContain("opt failed", "perf warn");
    assertThat(reply.err().lines())
        .filteredOn(line -> line.contains("opt done") && line.contains(" " + function + " "))
        .hasSizeBetween(1, 6);
  }

  @Test
  void runsTheHypercubeAsTheReadmeSays() throws IOException {
    List<String> outputs = Readme.follow("./vtmc run examples/hypercube.vtm", tree, Map.of());
    assertThat(outputs).hasSize(3).containsOnly(outputs.getFirst());
  }

  @Test
  void aLongRunNeedsLessHeapThanItsEventsWouldFill() throws IOException {
    Path model = ROOT.resolve("examples/phold.vtm");
    Reply reply =
        vtmc("-Xmx192m", "run", model, options(OPTIMISTIC), "--set=horizon=500", "--json=out.json")
            .reply();
    assertThat(reply.status()).as(reply.err()).isZero();
    assertThat(json(folder.resolve("out.json")).at("/run/events").asLong())
        .isGreaterThan(7_000_000);
  }

  @Test
  void runningOutOfMemoryIsAPlainError() throws IOException {
    write(folder, "m.vtm", "print(1)\nlet xs = List<int>()\nwhile true { xs.push(1) }");
    Reply reply = vtmc("-Xmx128m", "run", "m.vtm").reply();
    assertThat(reply.status()).isEqualTo(1);
    assertThat(reply.out()).isEqualTo("1\n");
    assertThat(reply.err())
        .startsWith("error: the program ran out of memory")
        .doesNotContain("java.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sequential", "optimistic", "auto"})
  void aLineThatLeavesNoRoomForTheReportIsAPlainErrorToo(String engine) throws IOException {
    write(
        folder,
        "m.vtm",
        """
        let closed = Resource(0)
        process customer() { closed.acquire() }
        event arrive() { start customer(); schedule arrive() after 1 }
        schedule arrive()
        run
        """);
    Reply reply = vtmc("-Xms48m -Xmx48m -Xmn8m", "run", "m.vtm", "--engine", engine).reply();
    assertThat(reply.status()).as(reply.err()).isEqualTo(1);
    assertThat(reply.err())
        .startsWith("error: the program ran out of memory")
        .doesNotContain("java.");
  }

  @ParameterizedTest
  @ValueSource(strings = {SEQUENTIAL, OPTIMISTIC})
  @EnabledOnOs(OS.LINUX)
  void ctrlCGivesTheResultsSoFar(String engine) throws IOException {
    Reply reply = interrupted(Fixtures.ENDLESS, engine);
    assertThat(reply.status()).isEqualTo(130);
    assertThat(reply.out()).contains("ticks");
    assertThat(reply.err()).startsWith("interrupted at time ");
    JsonNode results = json(folder.resolve("out.json"));
    assertThat(results.at("/run/ended").asText()).isEqualTo("interrupted");
    assertThat(results.at("/stats/ticks")).isEqualTo(results.at("/run/events"));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void ctrlCEndsAnEndlessLoop() throws IOException {
    Reply reply = interrupted("print(\"begun\")\nwhile true { }", SEQUENTIAL);
    assertThat(reply.status()).isEqualTo(130);
    assertThat(names(folder)).noneMatch(name -> name.endsWith(".tmp"));
  }

  @ParameterizedTest
  @ValueSource(strings = {SEQUENTIAL, OPTIMISTIC})
  void aClosedPipeEndsTheRunQuietly(String engine) throws IOException {
    Launch launch = vtmc("", "run", write(folder, "m.vtm", Fixtures.TALKATIVE), options(engine));
    launch.await("1.0\n");
    assertThat(launch.hangUp()).isEqualTo(new Reply(0, "", ""));
  }

  private Reply interrupted(String model, String engine) throws IOException {
    Object[] run = {"run", write(folder, "m.vtm", model), options(engine), "--json=out.json"};
    // A test run in the background inherits an ignored SIGINT, which the JVM would respect.
    Launch launch = new Launch(folder, Map.of(), "env", "--default-signal=INT", launcher, run);
    launch.await("begun\n");
    new Launch(folder, Map.of(), "sh", "-c", "kill -INT " + launch.pid()).reply();
    return launch.reply();
  }

  private Launch vtmc(String javaOptions, Object... arguments) throws IOException {
    return new Launch(folder, Map.of("VTMC_JAVA_OPTIONS", javaOptions), launcher, arguments);
  }
}
