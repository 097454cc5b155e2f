package vtmc.vm.kernel;

import java.util.List;

/** An optimistic engine as its {@link Scheduler} sees it. */
public interface Rounds {
  List<Worker> workers();

  boolean isOver();

  /** Commits up to GVT, then ends the run or lets the workers go on. They must all be paused. */
  void round();
}
