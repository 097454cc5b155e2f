package vtmc.vm.kernel;

/** Runs the code of tasks on one {@link Processor}, one task at a time. */
@FunctionalInterface
public interface TaskRunner {
  /** Runs a task. What this throws ends the run, but only if the task commits. */
  void run(Task task);
}
