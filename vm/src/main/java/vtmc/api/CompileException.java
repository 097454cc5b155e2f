package vtmc.api;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** A model does not compile. The message has the report of every error. */
public final class CompileException extends Exception {
  private static final long serialVersionUID = 1;

  private final transient List<Problem> problems;

  CompileException(List<Problem> problems) {
    super(problems.stream().map(Problem::toString).collect(joining("\n\n")));
    this.problems = problems;
  }

  /** The errors, at least one, in the order of their places. They are not serialized. */
  public List<Problem> problems() {
    return problems;
  }
}
