package vtmc.api;

/** What runs a model's events. It changes the speed, and never a result. More may be added. */
public enum Engine {
  /** Whichever of the next two it measures to be faster. */
  AUTO,
  /** One event after another. */
  SEQUENTIAL,
  /** Speculatively on threads, undoing the events that ran too early. */
  OPTIMISTIC
}
