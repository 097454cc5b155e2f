package vtmc.cli.study;

import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import vtmc.vm.machine.HardwareException;
import vtmc.vm.machine.Parameter;

/** One of the papers' experiments. */
public interface Study {
  static List<Study> all() {
    return List.of(
        new ChipStudy(),
        new SpeedupStudy(),
        new DensityStudy(),
        new StateSizeStudy(),
        new PageShapeStudy(),
        new TimestampStudy(),
        new RivalsStudy(),
        new WindTunnelStudy(),
        new HostLatencyStudy(),
        new LookaheadStudy());
  }

  /** What the command line calls it, and how the names of its files begin. */
  String name();

  String summary();

  /** The parameters that it varies or depends on, which a user therefore cannot set. */
  Set<Parameter> reserved();

  /**
   * Its measurements, which may run in any order and at the same time. Each ends early if its
   * thread is interrupted.
   */
  List<Callable<StudyRow>> points(StudySettings setup) throws HardwareException;

  List<Plot> plots();

  List<PaperComparison> findings(StudyTable table);
}
