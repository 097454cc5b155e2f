package vtmc.vm.kernel;

/**
 * Where running code counts its work, other than its use of memory, for a machine that is timed.
 * Code that runs on any other engine need not count.
 */
public final class Meter {
  public long cycles;
}
