package vtmc.vm.machine.host;

/**
 * An entity as the protocols know it: a logical process. It is the same in every simulation of one
 * program with the same settings.
 *
 * @param affinity from 0 up to 1
 */
public record LogicalProcess(String type, long identity, double affinity) {
  /** The one that has all the events which belong to no entity. */
  public static final LogicalProcess NOBODY = new LogicalProcess("", 0, 0);

  int processor(int processors) {
    return Math.min((int) (affinity * processors), processors - 1);
  }
}
