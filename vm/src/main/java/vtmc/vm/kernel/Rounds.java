package vtmc.vm.kernel;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An optimistic engine as its {@link Scheduler} sees it. */
public interface Rounds {
  List<Worker> workers();

  boolean isOver();

  /**
   * A round for which all workers have stopped. It commits up to GVT, and then ends the run or lets
   * them go on.
   */
  void pause();

  /** Its rounds that stop no one, if it has such. */
  default @Nullable RollingRounds rolling() {
    return null;
  }
}
