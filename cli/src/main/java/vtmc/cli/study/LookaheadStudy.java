package vtmc.cli.study;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import vtmc.cli.common.EnumNames;
import vtmc.cli.study.Plot.Axis;
import vtmc.cli.study.Plot.Kind;
import vtmc.cli.study.Plot.Panel;
import vtmc.vm.machine.HardwareException;
import vtmc.vm.machine.Parameter;

/**
 * What section 5 of Chandrasekaran and Hill only guesses at: less lookahead. The target's network
 * gets faster, and the optimistic schemes keep their windows.
 */
final class LookaheadStudy implements Study {
  private static final List<Integer> LATENCIES = List.of(100, 30, 10, 3, 1);
  private static final List<WindTunnelRun.Workload> WORKLOADS =
      List.of(WindTunnelRun.Workload.RELAX, WindTunnelRun.Workload.NBODY);
  private static final int NODES = 16;

  @Override
  public String name() {
    return "lookahead";
  }

  @Override
  public String summary() {
    return "The wind tunnel on " + NODES + " nodes, as its lookahead shrinks from 100 cycles to 1";
  }

  @Override
  public Set<Parameter> reserved() {
    return WindTunnelRun.RESERVED;
  }

  @Override
  public List<Callable<StudyRow>> points(StudySettings setup) throws HardwareException {
    List<Callable<StudyRow>> points = new ArrayList<>();
    for (WindTunnelRun.Workload workload : WORKLOADS) {
      for (int latency : LATENCIES) {
        points.addAll(new WindTunnelRun(workload, NODES, latency, Map.of()).points(setup));
      }
    }
    return points;
  }

  @Override
  public List<Plot> plots() {
    Axis lookahead = new Axis("latency", "lookahead, in target cycles", Kind.DOUBLING);
    Axis slowdown = new Axis("slowdown", "time over that of time buckets", Kind.COUNT);
    List<Panel> panels =
        WORKLOADS.stream()
            .map(EnumNames::word)
            .map(
                program ->
                    new Panel(
                        program,
                        row -> row.is("program", program) && WindTunnelRun.isOptimistic(row),
                        lookahead,
                        slowdown))
            .toList();
    return List.of(
        new Plot("", "Optimism as the lookahead shrinks", row -> row.text("scheme"), panels));
  }

  @Override
  public List<PaperComparison> findings(StudyTable table) {
    List<PaperComparison> findings = new ArrayList<>();
    findings.add(
        new PaperComparison(
            "slowdown at these lookaheads",
            LATENCIES.stream().map(Object::toString).collect(joining(", ")),
            PaperComparison.NOT_GIVEN));
    for (WindTunnelRun.Workload workload : WORKLOADS) {
      for (String scheme : List.of("risk-free", "aggressive")) {
        StudyTable runs = table.where("program", EnumNames.word(workload)).where("scheme", scheme);
        findings.add(
            new PaperComparison(
                "  " + EnumNames.word(workload) + ", " + scheme,
                runs.listed("slowdown", x -> PaperComparison.fixed(x, 2)),
                "above 1 at 100; may fall below it"));
      }
    }
    return findings;
  }
}
