package vtmc.cli.study;

import static vtmc.cli.study.PaperComparison.NOT_GIVEN;
import static vtmc.cli.study.PaperComparison.fixed;
import static vtmc.cli.study.PaperComparison.percent;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import vtmc.cli.study.HypercubeRun.Discipline;
import vtmc.cli.study.Plot.Axis;
import vtmc.cli.study.Plot.Kind;
import vtmc.cli.study.Plot.Panel;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.HardwareException;
import vtmc.vm.machine.Parameter;

/**
 * Figure 6 of Fujimoto's "Time Warp on a Shared Memory Multiprocessor", where state is saved by
 * copying, beside the same runs on the hardware.
 */
final class StateSizeStudy implements Study {
  private static final int HOPS = 20_000;

  /** Ten times the default, which makes an event as long as those of the paper's processor. */
  private static final int SLOW_LIBRARY = 3000;

  private static final List<Discipline> DISCIPLINES =
      List.of(Discipline.FCFS, new Discipline("preemption", 0.01));

  @Override
  public String name() {
    return "state-size";
  }

  @Override
  public String summary() {
    return "Speedup against state size, with state saved by copying and by the hardware";
  }

  @Override
  public Set<Parameter> reserved() {
    return Set.of(Parameter.STATE_SAVING, Parameter.LIBRARY_CYCLES);
  }

  @Override
  public List<Callable<StudyRow>> points(StudySettings setup) throws HardwareException {
    List<Callable<StudyRow>> points = new ArrayList<>();
    List<Hardware> machines =
        List.of(
            setup.machine(8, Map.of(Parameter.QUEUE, "static")),
            setup.machine(8, Map.of(Parameter.QUEUE, "static", Parameter.STATE_SAVING, "copy")),
            setup.machine(
                8,
                Map.of(
                    Parameter.QUEUE,
                    "static",
                    Parameter.STATE_SAVING,
                    "copy",
                    Parameter.LIBRARY_CYCLES,
                    SLOW_LIBRARY)));
    for (Discipline discipline : DISCIPLINES) {
      for (Hardware hardware : machines) {
        for (int bytes : List.of(HypercubeRun.ONE_WORD, 256, 512, 1024, 2048, 4096, 8192)) {
          points.add(new HypercubeRun(6, 16, discipline, 0, bytes, HOPS).point(setup, hardware));
        }
      }
    }
    return points;
  }

  @Override
  public List<Plot> plots() {
    Axis bytes = new Axis("extra_bytes", "extra bytes of state in each node", Kind.COUNT);
    Axis speedup = new Axis("speedup", "speedup", Kind.COUNT);
    Predicate<StudyRow> fcfs = row -> row.is("discipline", "fcfs");
    return List.of(
        new Plot(
            "",
            "State size: 64 nodes at density 16 on 8 processors",
            StateSizeStudy::label,
            List.of(
                new Panel("fcfs", fcfs, bytes, speedup),
                new Panel("preemption, 1% high", fcfs.negate(), bytes, speedup))));
  }

  private static String label(StudyRow row) {
    if (isSlow(row)) {
      return "copying, with slow events";
    }
    return row.is("state_saving", "copy") ? "copying" : "space-time memory";
  }

  private static boolean isSlow(StudyRow row) {
    return row.is("library_cycles", SLOW_LIBRARY);
  }

  @Override
  public List<PaperComparison> findings(StudyTable table) {
    List<PaperComparison> findings = new ArrayList<>();
    for (Discipline discipline : DISCIPLINES) {
      StudyTable runs = table.where("discipline", discipline.name());
      StudyTable copying = runs.where("state_saving", "copy").where(row -> !isSlow(row));
      StudyTable slow = runs.where(StateSizeStudy::isSlow);
      StudyTable hardware = runs.where("state_saving", "hardware");
      findings.addAll(
          List.of(
              new PaperComparison(
                  discipline.name() + ": speedup lost by copying 2 KB", lost(copying, 2048), "50%"),
              new PaperComparison("  by copying 8 KB", lost(copying, 8192), NOT_GIVEN),
              new PaperComparison("  by the hardware at 2 KB", lost(hardware, 2048), NOT_GIVEN),
              new PaperComparison("  by the hardware at 8 KB", lost(hardware, 8192), NOT_GIVEN),
              eventTime("  an event at 30 MHz", copying),
              eventTime("  a slow event", slow),
              new PaperComparison(
                  "  lost by copying 2 KB, with slow events", lost(slow, 2048), "50%")));
    }
    return findings;
  }

  private static PaperComparison eventTime(String what, StudyTable runs) {
    StudyTable least = runs.where("extra_bytes", HypercubeRun.ONE_WORD);
    double cycles = least.only("baseline_cycles") / least.only("events");
    return new PaperComparison(what, fixed(cycles / 30, 0) + " us", "a few hundred us");
  }

  private static String lost(StudyTable runs, int bytes) {
    double before = runs.where("extra_bytes", HypercubeRun.ONE_WORD).only("speedup");
    double after = runs.where("extra_bytes", bytes).only("speedup");
    return percent(1 - after / before, 0)
        + " ("
        + fixed(before, 1)
        + " to "
        + fixed(after, 1)
        + ")";
  }
}
