package vtmc.vm.kernel;

import org.jspecify.annotations.Nullable;

/**
 * Where running code counts its work, other than its use of memory, for a machine that is timed.
 * Code that runs on any other engine need not count.
 */
public final class CycleCounter {
  /** A place in the code, with the calls that led there. */
  @FunctionalInterface
  public interface Place {
    /** The error that a run is to end with, for a reason that lies here. */
    RuntimeException fault(String message);

    /** False if it and all its calls lie in the library, so that an error could show no line. */
    default boolean isInModel() {
      return true;
    }
  }

  public long cycles;

  /** Where the latest access or scheduling stands, if the code was built to say so. */
  public @Nullable Place place;
}
