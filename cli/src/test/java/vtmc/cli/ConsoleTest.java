package vtmc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vtmc.cli.common.Console;
import vtmc.cli.common.FailureReporter;
import vtmc.cli.common.ProgressBar;
import vtmc.cli.common.ReadableNumbers;
import vtmc.vm.Progress;

class ConsoleTest {
  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();

  @Test
  void theBarIsErasedBeforeAnyLineAndLinesKeepTheirOrder() {
    Console console = new Console(screen, screen, true, false);
    console.drawBar("bar");
    console.printLine("out");
    console.report("err\n");
    assertThat(shown()).contains("bar").endsWith("\r\033[Kout\nerr\n");
  }

  @Test
  void onlyATerminalGetsTheBar() {
    new Console(screen, screen, false, false).drawBar("bar");
    assertThat(shown()).isEmpty();
  }

  @Test
  void theBarWaitsASecondAndNeedsAHorizonToShowAShare() {
    ProgressBar bar = new ProgressBar(0);
    long late = Duration.ofSeconds(3).toNanos();
    Progress bounded = new Progress(125, 100, 200, 12_345);
    assertThat(bar.render(bounded, Duration.ofMillis(900).toNanos())).isEmpty();
    assertThat(bar.render(bounded, late))
        .hasValue("[#####---------------]  25%  time 125.0  12,345 events  3 s");
    assertThat(bar.render(new Progress(2, 0, Double.POSITIVE_INFINITY, 1), late))
        .hasValue("time 2.0  1 event  3 s");
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0.0",
    "0.1234567, 0.123457",
    "-99999.99, -100000.0",
    "1234567.89, 1234568",
    "1.23456789e-7, 1.23457e-07",
    "1.23456789e20, 1.23457e+20",
    "NaN, nan",
    "-Infinity, -inf"
  })
  void figuresKeepSixDigitsOrAllWholeOnes(double figure, String text) {
    assertThat(ReadableNumbers.rounded(figure)).isEqualTo(text);
  }

  @Test
  void aFaultInVtmcIsOneLine() {
    Throwable fault = new IllegalStateException(new ArithmeticException("odd\nthing"));
    assertThat(FailureReporter.report(fault, new Console(screen, screen, false, false)))
        .isEqualTo(70);
    assertThat(shown()).contains("a fault in vtmc", "odd thing", "VTMC_DEBUG=1").hasLineCount(1);
  }

  @Test
  void debuggingAddsTheStackTrace() {
    FailureReporter.report(new ArithmeticException(), new Console(screen, screen, false, true));
    assertThat(shown()).contains("\tat vtmc.cli.ConsoleTest");
  }

  @Test
  void outputThatCannotBeWrittenEndsTheRunWithAnError(@TempDir Path folder) throws IOException {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    Path model = Fixtures.write(folder, "m.vtm", Fixtures.TALKATIVE);
    assertThat(Reply.execute(new Console(full, screen, false, true), "run", model)).isEqualTo(1);
    assertThat(shown())
        .isEqualTo("error: cannot write to standard output: no space left on device\n");
  }

  private String shown() {
    return screen.toString(UTF_8);
  }
}
