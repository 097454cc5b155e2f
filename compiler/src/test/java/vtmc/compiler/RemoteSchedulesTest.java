package vtmc.compiler;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vtmc.compiler.partition.Partition;
import vtmc.compiler.partition.RemoteSchedules;

/** What is proved of the events that one entity schedules for another. */
class RemoteSchedulesTest {
  private static final String MODEL =
      """
      entity Sink() { event take() {} }
      entity Node(id: int, near: Sink) {
          process brief() -> float { wait 1.0; return 0.5 }
          process pick(far: Sink) -> Sink { wait 1.0; return far }
          process send(far: Sink) { CODE }
      }
      start Node(1, Sink()).send(Sink())
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          5 | if id > 0 { 7.0 } else { 5.0 }
          0 | if id > 0 { brief() } else { 5.0 }
          """)
  void theLeastDelayHoldsForEachBranch(double least, String delay) throws CompileException {
    RemoteSchedules sends = sends("let delay = " + delay + "; schedule near.take() after delay");
    assertEquals(least, sends.leastDelay(_ -> Double.NaN));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | near
          false | if id > 0 { pick(far) } else { near }
          """)
  void anOutletHoldsEveryTarget(boolean known, String target) throws CompileException {
    RemoteSchedules sends = sends("let target = " + target + "; schedule target.take()");
    assertEquals(known, sends.outlets().isPresent());
  }

  private static RemoteSchedules sends(String code) throws CompileException {
    return new RemoteSchedules(
        new Partition(Compiler.compile(Corpus.source(MODEL.replace("CODE", code)))));
  }
}
