package vtmc.api;

/** An error in a model ended its simulation. The message is that error's report. */
public final class RunException extends Exception {
  private static final long serialVersionUID = 1;

  private final transient Problem problem;
  private final transient Results results;

  RunException(Problem problem, Results results) {
    super(problem.toString());
    this.problem = problem;
    this.results = results;
  }

  /** The error. It is not serialized. */
  public Problem problem() {
    return problem;
  }

  /** What the simulation had come to. That is not serialized. */
  public Results results() {
    return results;
  }
}
