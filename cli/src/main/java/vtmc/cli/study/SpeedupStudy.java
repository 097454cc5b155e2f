package vtmc.cli.study;

import static vtmc.cli.study.PaperComparison.NOT_GIVEN;
import static vtmc.cli.study.PaperComparison.fixed;
import static vtmc.cli.study.PaperComparison.percentRange;
import static vtmc.cli.study.PaperComparison.range;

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
import vtmc.cli.study.Plot.Point;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.HardwareException;
import vtmc.vm.machine.Parameter;

/** Figures 7 and 8 of Fujimoto's "The Virtual Time Machine". */
final class SpeedupStudy implements Study {
  private static final int HOPS = 25_000;
  private static final int MOST_PROCESSORS = 64;
  private static final List<Integer> DENSITIES = List.of(4, 1);
  private static final List<Discipline> DISCIPLINES =
      List.of(
          Discipline.FCFS, new Discipline("preemption", 0.5), new Discipline("preemption", 0.01));

  @Override
  public String name() {
    return "speedup";
  }

  @Override
  public String summary() {
    return "Speedup and efficiency of the 256-node hypercube on 1 to 64 processors";
  }

  @Override
  public Set<Parameter> reserved() {
    return Set.of(Parameter.QUEUE);
  }

  @Override
  public List<Callable<StudyRow>> points(StudySettings setup) throws HardwareException {
    List<Callable<StudyRow>> points = new ArrayList<>();
    for (String queue : List.of("static", "global")) {
      for (int density : DENSITIES) {
        for (Discipline discipline : DISCIPLINES) {
          HypercubeRun cube = new HypercubeRun(8, density, discipline, 0.1, 0, HOPS);
          for (int processors : List.of(1, 8, 16, 32, MOST_PROCESSORS)) {
            points.add(
                cube.point(setup, setup.machine(processors, Map.of(Parameter.QUEUE, queue))));
          }
        }
      }
    }
    Hardware largest = setup.machine(MOST_PROCESSORS, Map.of(Parameter.QUEUE, "static"));
    for (int density : DENSITIES) {
      for (Discipline discipline : DISCIPLINES) {
        points.add(
            new HypercubeRun(8, density, discipline, 0.1, HypercubeRun.ONE_WORD, HOPS)
                .point(setup, largest));
      }
    }
    return points;
  }

  @Override
  public List<Plot> plots() {
    Axis processors = new Axis("processors", "processors", Kind.COUNT);
    Axis speedup = new Axis("speedup", "speedup", Kind.COUNT);
    Axis efficiency = new Axis("efficiency", "efficiency", Kind.NARROW_PERCENT);
    Predicate<StudyRow> own = row -> row.is("queue", "static") && row.is("extra_bytes", 0);
    Predicate<StudyRow> global = row -> row.is("queue", "global");
    List<Point> best = List.of(new Point(MOST_PROCESSORS, 56.8));
    List<Point> ends = List.of(new Point(MOST_PROCESSORS, 0.57), new Point(MOST_PROCESSORS, 0.81));
    return List.of(
        new Plot(
            "",
            "The 256-node hypercube",
            row -> "density " + row.text("density") + ", " + Discipline.labelOf(row),
            List.of(
                new Panel("Speedup, static queues", own, processors, speedup, best),
                new Panel("Speedup, global queue", global, processors, speedup),
                new Panel("Efficiency, static queues", own, processors, efficiency, ends),
                new Panel("Efficiency, global queue", global, processors, efficiency))));
  }

  @Override
  public List<PaperComparison> findings(StudyTable table) {
    StudyTable largest = table.where("processors", MOST_PROCESSORS);
    StudyTable own = largest.where("queue", "static").where("extra_bytes", 0);
    StudyTable conflicting = largest.where("extra_bytes", HypercubeRun.ONE_WORD);
    StudyTable global = largest.where("queue", "global");
    StudyTable best = own.where("density", 4).where("discipline", Discipline.FCFS.name());
    return List.of(
        new PaperComparison(
            "speedup on 64 processors, static queues",
            range(own.numbers("speedup"), 1),
            "up to 56.8"),
        new PaperComparison(
            "  efficiency", percentRange(own.numbers("efficiency"), 0), "57% to 81%"),
        new PaperComparison(
            "    if all events of a node conflict",
            percentRange(conflicting.numbers("efficiency"), 0),
            "57% to 81%"),
        new PaperComparison(
            "  speedup / (64 x efficiency), fcfs at density 4",
            fixed(best.only("speedup") / (MOST_PROCESSORS * best.only("efficiency")), 2),
            "1.10 or more at its best point"),
        new PaperComparison("  idle time", percentRange(own.numbers("idle_share"), 0), NOT_GIVEN),
        new PaperComparison(
            "speedup on 64 processors, global queue",
            range(global.numbers("speedup"), 1),
            NOT_GIVEN),
        new PaperComparison(
            "  efficiency", percentRange(global.numbers("efficiency"), 0), NOT_GIVEN),
        new PaperComparison(
            "  idle time", percentRange(global.numbers("idle_share"), 0), NOT_GIVEN),
        new PaperComparison(
            "speedup on 1 processor",
            range(table.where("processors", 1).numbers("speedup"), 2),
            NOT_GIVEN));
  }
}
