package vtmc.cli.study;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vtmc.cli.common.Console;
import vtmc.cli.common.ExitStatus;
import vtmc.cli.common.FailureReporter;
import vtmc.cli.common.NamedValues;
import vtmc.cli.common.OutputFile;
import vtmc.cli.common.ProgressBar;
import vtmc.cli.common.UsageException;
import vtmc.cli.options.MachineOptions;
import vtmc.compiler.source.NearMiss;
import vtmc.vm.Settings;
import vtmc.vm.machine.HardwareException;
import vtmc.vm.text.Numbers;
import vtmc.vm.text.Strings;

/** {@code vtmc study}. */
@Command(
    name = "study",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    customSynopsis = "vtmc study [NAME] [OPTIONS]",
    description = {
      "Lists the papers' experiments, or repeats one on the modelled hardware.",
      "A study writes its measurements as CSV and its plots as SVG, and prints each result beside"
          + " the paper's. The same command always gives the same files."
    },
    parameterListHeading = "%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  vtmc study",
      "  vtmc study speedup --out results",
      "  vtmc study density --scale 0.2 --seed 7 --hardware queue=global"
    })
public final class StudyCommand implements Callable<Integer> {
  private static final double LEAST_SCALE = 0.001;
  private static final double GREATEST_SCALE = 1000;
  private static final Duration TICK = Duration.ofMillis(100);

  private final Console console;

  @Parameters(
      paramLabel = "NAME",
      arity = "0..1",
      completionCandidates = StudyNames.class,
      description = "The study to repeat.")
  @Nullable String name;

  @Option(
      names = "--out",
      order = 1,
      paramLabel = "DIR",
      description = "The folder for its files, which is made if need be. Default: this one.")
  Path out = Path.of("");

  @Option(
      names = "--seed",
      order = 2,
      paramLabel = "N",
      description = "The seed of all random numbers, any 64-bit int. Default: 1.")
  Long seed = Settings.DEFAULT_SEED;

  @Option(
      names = "--scale",
      order = 3,
      paramLabel = "X",
      description = "Makes every run X times as long, from 0.001 to 1000. Default: 1.")
  String scale = "1";

  @Option(
      names = "--hardware",
      order = 4,
      paramLabel = "KEY=VALUE",
      description = "Sets a parameter of the machine, as for run. Repeat it for each.")
  List<String> assignments = new ArrayList<>();

  public StudyCommand(Console console) {
    this.console = console;
  }

  /**
   * Has Graal compile only long runs, for the rest of the process. Each run has code of its own,
   * and most of a study's end sooner than its compilation would, which triples the study's time.
   */
  public static void compileLate() {
    System.getProperties().putIfAbsent("polyglot.engine.SingleTierCompilationThreshold", "1000000");
  }

  @Override
  public Integer call() throws UsageException, InterruptedException {
    StudySettings setup = new StudySettings(seed, scale(), hardware());
    if (name == null) {
      console.print(
          aligned(Study.all().stream().map(s -> List.of(s.name(), s.summary())).toList()));
      return ExitStatus.DONE;
    }
    Study study = named(name);
    List<Callable<StudyRow>> points = points(study, setup);
    Map<Path, Function<StudyTable, String>> contents = new LinkedHashMap<>();
    contents.put(out.resolve(name + ".csv"), StudyTable::csv);
    study
        .plots()
        .forEach(plot -> contents.put(out.resolve(name + plot.name() + ".svg"), plot::svg));
    makeFolder();
    Map<OutputFile, Function<StudyTable, String>> files = new LinkedHashMap<>();
    try {
      for (Map.Entry<Path, Function<StudyTable, String>> file : contents.entrySet()) {
        files.put(OutputFile.open(file.getKey(), out, console), file.getValue());
      }
      StudyTable table = measure(points).orElse(null);
      if (table == null) {
        console.report("interrupted, so no files were written\n");
        return ExitStatus.INTERRUPTED;
      }
      printFindings(study, table);
      files.forEach((file, content) -> file.write(content.apply(table)));
      files.keySet().forEach(OutputFile::commit);
    } finally {
      files.keySet().forEach(OutputFile::close);
    }
    contents.keySet().forEach(path -> console.report("wrote " + path + "\n"));
    return ExitStatus.DONE;
  }

  private double scale() throws UsageException {
    double factor = Numbers.parseFloat(scale).orElse(Double.NaN);
    if (factor >= LEAST_SCALE && factor <= GREATEST_SCALE) {
      return factor;
    }
    throw new UsageException("--scale takes a number from 0.001 to 1000, not `" + scale + "`");
  }

  /** The settings, once they have passed the checks that {@code run} makes. */
  private Map<String, String> hardware() throws UsageException {
    if (assignments.stream().anyMatch(each -> each.startsWith("processors="))) {
      throw new UsageException("a study chooses its own numbers of processors");
    }
    MachineOptions options = new MachineOptions();
    options.assignments = assignments;
    options.hardware();
    return NamedValues.parse("--hardware", "KEY", assignments);
  }

  private static Study named(String name) throws UsageException {
    List<String> names = Study.all().stream().map(Study::name).toList();
    if (names.contains(name)) {
      return Study.all().get(names.indexOf(name));
    }
    String near = NearMiss.of(name, names);
    String advice =
        near == null
            ? "; the studies are " + String.join(", ", names)
            : UsageException.suggestion(near);
    throw new UsageException("unknown study `" + name + "`" + advice);
  }

  private static List<Callable<StudyRow>> points(Study study, StudySettings setup)
      throws UsageException {
    for (String key : setup.hardware().keySet()) {
      if (study.reserved().stream().anyMatch(parameter -> parameter.key().equals(key))) {
        throw new UsageException("--hardware: " + study.name() + " sets `" + key + "` itself");
      }
    }
    try {
      return study.points(setup);
    } catch (HardwareException e) {
      throw new UsageException("--hardware: " + e.getMessage());
    }
  }

  private void makeFolder() throws UsageException {
    try {
      Files.createDirectories(out.toAbsolutePath());
    } catch (IOException e) {
      String cause =
          e instanceof FileAlreadyExistsException ? "not a folder" : FailureReporter.cause(e);
      throw new UsageException("cannot write to " + out + ": " + cause);
    }
  }

  /** Gives nothing after Ctrl-C. */
  private Optional<StudyTable> measure(List<Callable<StudyRow>> points)
      throws InterruptedException {
    ProgressBar bar = new ProgressBar(System.nanoTime());
    try (Experiment experiment = new Experiment(points)) {
      while (!console.interrupted()) {
        Optional<StudyTable> table = experiment.await(TICK);
        if (table.isPresent()) {
          return table;
        }
        bar.render(experiment.measured(), points.size(), "point", System.nanoTime())
            .ifPresent(console::drawBar);
      }
      return Optional.empty();
    } finally {
      console.eraseBar();
    }
  }

  private void printFindings(Study study, StudyTable table) {
    List<List<String>> lines = new ArrayList<>(List.of(List.of("result", "ours", "the paper's")));
    study
        .findings(table)
        .forEach(each -> lines.add(List.of(each.what(), each.ours(), each.paper())));
    console.print(study.summary() + "\n\n" + aligned(lines));
  }

  private static String aligned(List<List<String>> lines) {
    StringBuilder text = new StringBuilder();
    for (List<String> line : lines) {
      for (int i = 0; i < line.size() - 1; i++) {
        int column = i;
        int width = lines.stream().mapToInt(each -> each.get(column).length()).max().orElseThrow();
        text.append(Strings.alignLeft(line.get(i), width + 2));
      }
      text.append(line.getLast()).append('\n');
    }
    return text.toString();
  }

  /** What a shell offers as the name of a study. */
  static final class StudyNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Study.all().stream().map(Study::name).iterator();
    }
  }
}
