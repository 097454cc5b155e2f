package vtmc.cli.repl;

import java.util.List;
import vtmc.vm.Results;

/** What the prompt needs of the command that runs it. Any thread may use it. */
public interface ReplConsole {
  /** Writes whole lines to standard output, perhaps not at once. */
  void print(String lines);

  /** Writes the table of statistics, after a gap if it follows a model's output. */
  void printTable(List<Results.Statistic> statistics, boolean afterOutput);

  /** Writes whole lines to standard error. */
  void report(String lines);

  /** Reports an error, which may decide the exit status. */
  void fail(Failure kind, String report);

  void flush();

  /** Whether the command is to end, since it has got a signal or no one reads its output. */
  boolean isOver();

  /** The kinds of error. */
  enum Failure {
    USAGE,
    COMPILING,
    RUNNING
  }
}
