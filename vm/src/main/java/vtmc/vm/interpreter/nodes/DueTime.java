package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import vtmc.vm.interpreter.runtime.Site;

/**
 * Checks the {@code after} or {@code at} of a {@code schedule} or a {@code start}.
 *
 * @param act what is being done, in the words of an error
 */
record DueTime(String act, boolean absolute, Site site) {
  /** The time that the written value means. */
  double of(VirtualFrame frame, double written) {
    site.mark(frame);
    double now = Site.context(frame).now();
    // Adding zero turns -0.0 into 0.0.
    double due = written + (absolute ? 0.0 : now);
    if (written >= (absolute ? now : 0) && due < Double.POSITIVE_INFINITY) {
      return due;
    }
    throw site.fault(frame, complaint(written, now), act, written);
  }

  private String complaint(double written, double now) {
    if (absolute) {
      return written < now ? "cannot {} at {}, which is in the past" : "cannot {} at {}";
    }
    if (written < 0) {
      return "cannot {} after {}: a negative delay is in the past";
    }
    return written < Double.POSITIVE_INFINITY
        ? "cannot {} after {}: its time would be inf"
        : "cannot {} after {}";
  }
}
