package vtmc.vm.interpreter.session;

/** A moment of the past, at which a replay is to pause. */
public sealed interface Goal {
  /** Just before the event that has this many before it. */
  record Event(long events) implements Goal {}

  /** As after {@code run until time}. */
  record Before(double time) implements Goal {}

  /** The last moment that has this time, after its events. */
  record Through(double time) implements Goal {}

  /** The present. */
  record Present() implements Goal {}
}
