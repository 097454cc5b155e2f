package vtmc.cli.study;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import vtmc.cli.common.EnumNames;
import vtmc.cli.study.Plot.Axis;
import vtmc.cli.study.Plot.Kind;
import vtmc.cli.study.Plot.Panel;
import vtmc.compiler.program.Program;
import vtmc.vm.EngineChoice;
import vtmc.vm.Results;
import vtmc.vm.Settings;
import vtmc.vm.kernel.tree.TimestampRepresentation;
import vtmc.vm.kernel.tree.TreeCounts;
import vtmc.vm.kernel.tree.TreePolicy;
import vtmc.vm.kernel.tree.TreePolicy.Estimator;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.HardwareException;
import vtmc.vm.machine.Measurements;
import vtmc.vm.machine.Parameter;

/**
 * The experiment that Cleary, McWha and Pearson leave for later in "Timestamp Representations for
 * Virtual Sequences": how often each representation has to rescale and to cancel, and what that
 * costs. The fixed batch of section 7 of "The Virtual Time Machine" stands beside them.
 */
final class TimestampStudy implements Study {
  private static final int PROCESSORS = 32;
  private static final List<Integer> WIDTHS = List.of(8, 12, 16, 32, 64);
  private static final List<Integer> BATCHES = List.of(100, 1000);

  /** One of {@code examples/parallel}, and the params that size it. */
  private record Workload(String name, Function<StudySettings, Map<String, String>> params) {}

  private static final Workload SEARCH =
      // The first gap of g lies near exp(sqrt(g)), so a run's length barely moves g.
      new Workload(
          "search",
          setup ->
              Map.of(
                  "wanted",
                  Long.toString(Math.max(4, Math.round(60 + 12 * StrictMath.log(setup.scale()))))));

  private static final List<Workload> WORKLOADS =
      List.of(
          new Workload(
              "histogram",
              setup -> Map.of("walks", Long.toString(setup.scaled(2000)), "steps", "20")),
          SEARCH,
          new Workload("triangular", setup -> Map.of("rows", Long.toString(setup.scaled(4000)))),
          new Workload("sort", setup -> Map.of("size", Long.toString(setup.scaled(2000)))));

  @Override
  public String name() {
    return "timestamps";
  }

  @Override
  public String summary() {
    return "Rescales, cancelbacks and speedup of each kind of timestamp on "
        + PROCESSORS
        + " processors";
  }

  @Override
  public Set<Parameter> reserved() {
    return Set.of();
  }

  @Override
  public List<Callable<StudyRow>> points(StudySettings setup) throws HardwareException {
    Hardware hardware = setup.machine(PROCESSORS, Map.of());
    List<Callable<StudyRow>> points = new ArrayList<>();
    for (Workload workload : WORKLOADS) {
      Program model = StudyModels.compile("parallel/" + workload.name + ".vtm");
      for (TreePolicy policy : policies(workload.equals(SEARCH))) {
        Settings settings =
            new Settings(
                setup.seed(),
                workload.params.apply(setup),
                new EngineChoice.Timed(hardware),
                policy);
        points.add(() -> row(workload.name, settings, StudyModels.run(model, settings)));
      }
    }
    return points;
  }

  private static List<TreePolicy> policies(boolean withBatches) {
    TreePolicy usual = TreePolicy.DEFAULT;
    List<TreePolicy> policies = new ArrayList<>();
    for (int bits : WIDTHS) {
      for (TimestampRepresentation timestamps : TimestampRepresentation.values()) {
        for (Estimator estimator :
            timestamps.takesSizes() ? List.of(Estimator.values()) : List.of(Estimator.EVEN)) {
          policies.add(new TreePolicy(timestamps, bits, estimator, usual.branches(), 0));
        }
      }
      for (int batch : withBatches ? BATCHES : List.<Integer>of()) {
        policies.add(
            new TreePolicy(usual.timestamps(), bits, Estimator.COUNTED, usual.branches(), batch));
      }
    }
    return policies;
  }

  /** It has all that is needed to repeat the run with {@code vtmc run}. */
  private static StudyRow row(String program, Settings settings, Results results) {
    TreePolicy policy = settings.trees();
    TreeCounts counts = results.trees();
    Measurements machine = requireNonNull(results.machine());
    return new StudyRow()
        .with("program", program)
        .with(
            "params",
            new TreeMap<>(settings.params())
                .entrySet().stream().map(Object::toString).collect(joining(" ")))
        .with("processors", PROCESSORS)
        .with("timestamps", EnumNames.word(policy.timestamps()))
        .with("bits", policy.bits())
        .with("estimator", EnumNames.word(policy.estimator()))
        .with("batch", policy.batch())
        .with("tasks", counts.tasks().events())
        .with("rescales", counts.rescales())
        .with("partial_rescales", counts.partialRescales())
        .with("all_rescales", counts.rescales() + counts.partialRescales())
        .with("cancelbacks", counts.cancelbacks())
        .with("cancellations", counts.tasks().cancellations())
        .with("rollbacks", counts.tasks().rollbacks())
        .with("cycles", machine.cycles())
        .with("speedup", machine.speedup());
  }

  private static String scheme(StudyRow row) {
    if (!row.is("batch", 0)) {
      return "fixed batch of " + row.text("batch");
    }
    return row.text("timestamps") + (isArithmetic(row) ? ", " + row.text("estimator") : "");
  }

  private static boolean isArithmetic(StudyRow row) {
    return row.text("timestamps").endsWith("arithmetic");
  }

  @Override
  public List<Plot> plots() {
    Predicate<StudyRow> usual =
        row -> row.is("batch", 0) && (!isArithmetic(row) || row.is("estimator", "measured"));
    Predicate<StudyRow> arithmetic = row -> row.is("timestamps", "arithmetic");
    return List.of(
        plot("", "Speedup against the width of a timestamp", usual, "speedup"),
        plot("-rescales", "Rescales, whole and partial", usual, "all_rescales"),
        plot(
            "-estimators",
            "Arithmetic coding: estimators and fixed batches",
            arithmetic,
            "speedup"));
  }

  private static Plot plot(String name, String title, Predicate<StudyRow> rows, String column) {
    Axis bits = new Axis("bits", "bits", Kind.DOUBLING);
    List<Panel> panels = new ArrayList<>();
    for (Workload workload : WORKLOADS) {
      // Axes that differ in their labels do not share a scale.
      Axis up = new Axis(column, column.replace("all_", "") + " of " + workload.name, Kind.COUNT);
      panels.add(
          new Panel(workload.name, rows.and(row -> row.is("program", workload.name)), bits, up));
    }
    return new Plot(name, title, TimestampStudy::scheme, panels);
  }

  @Override
  public List<PaperComparison> findings(StudyTable table) {
    List<PaperComparison> findings = new ArrayList<>();
    for (int bits : List.of(8, 16, 64)) {
      StudyTable ofWidth = table.where("bits", bits);
      for (String scheme :
          ofWidth.rows().stream().map(TimestampStudy::scheme).distinct().toList()) {
        StudyTable runs = ofWidth.where(row -> scheme(row).equals(scheme));
        String speedups =
            runs.rows().stream()
                .map(
                    row ->
                        row.text("program") + " " + PaperComparison.fixed(row.number("speedup"), 1))
                .collect(joining(", "));
        String counts =
            Stream.of("all_rescales", "cancelbacks", "cancellations")
                .map(
                    column ->
                        PaperComparison.fixed(runs.numbers(column).getSum(), 0)
                            + " "
                            + column.replace("all_", ""))
                .collect(joining(", ", "", "; "));
        findings.add(
            new PaperComparison(
                bits + " bits, " + scheme, counts + speedups, PaperComparison.NOT_GIVEN));
      }
    }
    return findings;
  }
}
