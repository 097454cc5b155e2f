package vtmc.cli.study;

import static java.util.Objects.requireNonNull;
import static vtmc.cli.study.PaperComparison.NOT_GIVEN;
import static vtmc.cli.study.PaperComparison.fixed;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import vtmc.cli.study.HypercubeRun.Discipline;
import vtmc.cli.study.Plot.Axis;
import vtmc.cli.study.Plot.Kind;
import vtmc.cli.study.Plot.Panel;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.HardwareException;
import vtmc.vm.machine.Parameter;
import vtmc.vm.machine.chip.ChipCounts;
import vtmc.vm.random.Generator;
import vtmc.vm.random.StreamKey;

/**
 * The three pages of figure 5 in Fujimoto's "The Virtual Time Machine". A line is written whole,
 * and would hide the width of any narrower page, so here a line is one word.
 */
final class PageShapeStudy implements Study {
  private static final int PAGE_SIZE = 256;
  private static final int WORDS = 16_384;
  private static final int WORDS_WRITTEN = 32;
  private static final int EVENTS = 8_000;
  private static final int DEEPEST = 224;
  private static final int HOPS = 25_000;
  private static final String PROGRAM = "hypercube";

  /** Enough that no shape ever waits for a page. */
  private static final int PAGES = 1 << 20;

  /**
   * Every event writes {@link #WORDS_WRITTEN} words, in runs at random places.
   *
   * @param run how many words lie side by side
   * @param lifetime for how many events a run stays where it is
   */
  private record Locality(String name, String title, int run, long lifetime) {}

  private static final List<Locality> LOCALITIES =
      List.of(
          new Locality("temporal", "Temporal: the same scattered words", 1, Long.MAX_VALUE),
          new Locality("spatial", "Spatial: a new block for each event", WORDS_WRITTEN, 1),
          new Locality("both", "Both: runs of 4 words, for 30 events", 4, 30),
          new Locality("neither", "Neither: new scattered words", 1, 1));

  @Override
  public String name() {
    return "page-shapes";
  }

  @Override
  public String summary() {
    return "Memory in use with deep, wide and square pages of 256 bytes";
  }

  @Override
  public Set<Parameter> reserved() {
    return Set.of(
        Parameter.FRAMES,
        Parameter.FRAME_BYTES,
        Parameter.LINE_BYTES,
        Parameter.PAGE_BYTES,
        Parameter.PAGE_FRAMES,
        Parameter.PAGES);
  }

  @Override
  public List<Callable<StudyRow>> points(StudySettings setup) throws HardwareException {
    List<Callable<StudyRow>> points = new ArrayList<>();
    for (int width : List.of(1, PAGE_SIZE, 16)) {
      Hardware hardware =
          setup.machine(
              8,
              Map.of(
                  Parameter.LINE_BYTES,
                  Long.BYTES,
                  Parameter.PAGE_BYTES,
                  width,
                  Parameter.PAGE_FRAMES,
                  PAGE_SIZE / width,
                  Parameter.PAGES,
                  PAGES));
      for (Locality locality : LOCALITIES) {
        for (int frames : List.of(8, 16, 32, 64, 128, DEEPEST)) {
          points.add(
              () ->
                  row(locality.name(), hardware, drive(locality, frames, setup, hardware))
                      .with("active_frames", frames));
        }
      }
      HypercubeRun cube = new HypercubeRun(6, 4, Discipline.FCFS, 0.1, 0, HOPS);
      points.add(
          () ->
              row(PROGRAM, hardware, requireNonNull(cube.run(setup, hardware).machine()).chips()));
    }
    return points;
  }

  private static ChipCounts drive(
      Locality locality, int frames, StudySettings setup, Hardware hardware)
      throws InterruptedException {
    Generator random = new Generator(StreamKey.stream(setup.seed(), "addresses"));
    ChipTestBench bench = new ChipTestBench(hardware.chip(), WORDS, frames);
    int[] starts = new int[WORDS_WRITTEN / locality.run()];
    for (long event = 0; event < frames + setup.scaled(EVENTS); event++) {
      bench.mark();
      for (int i = 0; i < starts.length; i++) {
        if (event % locality.lifetime() == 0) {
          starts[i] = (int) (WORDS * random.nextDouble());
        }
        for (int word = 0; word < locality.run(); word++) {
          bench.write((starts[i] + word) % WORDS);
        }
      }
    }
    return bench.activity;
  }

  private static StudyRow row(String workload, Hardware hardware, ChipCounts chips) {
    return new StudyRow()
        .with("workload", workload)
        .with("page_bytes", hardware.get(Parameter.PAGE_BYTES))
        .with("page_frames", hardware.get(Parameter.PAGE_FRAMES))
        .with("peak_pages", chips.peakPages())
        .with("peak_kib", chips.peakPages() * PAGE_SIZE / 1024.0);
  }

  @Override
  public List<Plot> plots() {
    Axis frames = new Axis("active_frames", "active frames, CMF - OMF", Kind.COUNT);
    Axis memory = new Axis("peak_kib", "peak memory, KiB", Kind.DOUBLING);
    return List.of(
        new Plot(
            "",
            "Page shapes, when each event writes 256 bytes of 128 KiB",
            row -> shape(row) + " (bytes x frames)",
            LOCALITIES.stream()
                .map(
                    each ->
                        new Panel(
                            each.title(), row -> row.is("workload", each.name()), frames, memory))
                .toList()));
  }

  private static String shape(StudyRow row) {
    return row.text("page_bytes") + "x" + row.text("page_frames");
  }

  @Override
  public List<PaperComparison> findings(StudyTable table) {
    StudyTable deepest = table.where("active_frames", DEEPEST);
    return List.of(
        new PaperComparison("KiB with pages of", "1x256, 256x1, 16x16", "the shape that suits"),
        memory("temporal locality", deepest.where("workload", "temporal"), "1x256"),
        memory("spatial locality", deepest.where("workload", "spatial"), "256x1"),
        memory("both", deepest.where("workload", "both"), "one in between"),
        memory("neither", deepest.where("workload", "neither"), NOT_GIVEN),
        memory("the hypercube", table.where("workload", PROGRAM), NOT_GIVEN));
  }

  private static PaperComparison memory(String workload, StudyTable shapes, String paper) {
    List<String> sizes =
        shapes.rows().stream().map(row -> fixed(row.number("peak_kib"), 0)).toList();
    return new PaperComparison("  " + workload, String.join(", ", sizes), paper);
  }
}
