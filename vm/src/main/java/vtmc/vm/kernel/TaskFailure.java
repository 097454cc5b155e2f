package vtmc.vm.kernel;

/** A committed task, or one of its effects, threw the cause. */
public final class TaskFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Task task;

  TaskFailure(Task task, Throwable cause) {
    super(null, cause, false, false);
    this.task = task;
  }

  public Task task() {
    return task;
  }
}
