package vtmc.cli.study;

import static vtmc.cli.study.PaperComparison.NOT_GIVEN;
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
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.HardwareException;
import vtmc.vm.machine.Parameter;

/** Figures 3 and 7 of Fujimoto's "Time Warp on a Shared Memory Multiprocessor". */
final class DensityStudy implements Study {
  private static final int HOPS = 25_000;
  private static final List<Discipline> DISCIPLINES =
      List.of(
          Discipline.FCFS,
          new Discipline("priority", 0.5),
          new Discipline("priority", 0.01),
          new Discipline("preemption", 0.5),
          new Discipline("preemption", 0.01));

  @Override
  public String name() {
    return "density";
  }

  @Override
  public String summary() {
    return "Efficiency and rollback distance against message density on 8 processors";
  }

  @Override
  public Set<Parameter> reserved() {
    return Set.of();
  }

  @Override
  public List<Callable<StudyRow>> points(StudySettings setup) throws HardwareException {
    Hardware hardware = setup.machine(8, Map.of(Parameter.QUEUE, "static"));
    List<Callable<StudyRow>> points = new ArrayList<>();
    for (int dimension : List.of(4, 6)) {
      for (int density : List.of(1, 4, 16, 64)) {
        for (Discipline discipline : DISCIPLINES) {
          points.add(
              new HypercubeRun(dimension, density, discipline, 0, 0, HOPS).point(setup, hardware));
        }
        for (Discipline extreme : List.of(DISCIPLINES.getFirst(), DISCIPLINES.getLast())) {
          points.add(
              new HypercubeRun(dimension, density, extreme, 0, HypercubeRun.ONE_WORD, HOPS)
                  .point(setup, hardware));
        }
      }
    }
    return points;
  }

  @Override
  public List<Plot> plots() {
    Axis density = new Axis("density", "messages for each node", Kind.DOUBLING);
    Axis efficiency = new Axis("efficiency", "efficiency", Kind.NARROW_PERCENT);
    Axis distance = new Axis("rollback_distance", "versions popped by a rollback", Kind.COUNT);
    Predicate<StudyRow> small = row -> row.is("nodes", 16) && row.is("extra_bytes", 0);
    Predicate<StudyRow> large = row -> row.is("nodes", 64) && row.is("extra_bytes", 0);
    return List.of(
        new Plot(
            "",
            "Message density on 8 processors",
            Discipline::labelOf,
            List.of(
                new Panel("Efficiency, 16 nodes", small, density, efficiency),
                new Panel("Efficiency, 64 nodes", large, density, efficiency),
                new Panel("Rollback distance, 16 nodes", small, density, distance),
                new Panel("Rollback distance, 64 nodes", large, density, distance))));
  }

  @Override
  public List<PaperComparison> findings(StudyTable table) {
    StudyTable plain = table.where("extra_bytes", 0);
    return List.of(
        efficiency("efficiency, 16 nodes", table, 16, 0),
        efficiency("  if all events of a node conflict", table, 16, HypercubeRun.ONE_WORD),
        efficiency("efficiency, 64 nodes", table, 64, 0),
        efficiency("  if all events of a node conflict", table, 64, HypercubeRun.ONE_WORD),
        distance("rollback distance", plain, "often only 1 or 2 events"),
        distance("  fcfs", plain.where("discipline", "fcfs"), "longer"),
        distance("  1% high priority", plain.where("high", 0.01), "shorter"),
        new PaperComparison("speedup", range(plain.numbers("speedup"), 1), NOT_GIVEN));
  }

  private static PaperComparison efficiency(
      String what, StudyTable table, int nodes, int extraBytes) {
    StudyTable runs = table.where("nodes", nodes).where("extra_bytes", extraBytes);
    return new PaperComparison(
        what,
        percentRange(runs.numbers("efficiency"), 0),
        nodes == 16 ? "about 58% to over 90%" : "75% to over 95%");
  }

  private static PaperComparison distance(String what, StudyTable runs, String paper) {
    return new PaperComparison(what, range(runs.numbers("rollback_distance"), 1), paper);
  }
}
