package vtmc.vm.order.timestamps;

/** One node's timestamp. Only the {@link Timestamps} that made it can read it, or rescale it. */
public final class Timestamp {
  /** The bits that a comparison looks at. */
  long code;

  /** A path's length or tail pointer, or a range's upper bound. */
  long extent;

  /** For a range under a moving head: where the head stood when it was written. */
  long written;

  Timestamp(long code, long extent) {
    this.code = code;
    this.extent = extent;
  }
}
