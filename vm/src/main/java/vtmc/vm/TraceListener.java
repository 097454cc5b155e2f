package vtmc.vm;

/**
 * Is told of each committed event or step: one at a time and in order, but not always on one
 * thread.
 */
@FunctionalInterface
public interface TraceListener {
  /**
   * Takes one event.
   *
   * @param event its name, which is {@code Entity.name} for an entity's event
   * @param entity its entity as a program would print it, or empty if it has none
   */
  void event(double time, long priority, String event, String entity);
}
