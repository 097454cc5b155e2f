package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher fixes the locale, but a Java program that embeds vtmc has its own. */
class LocaleTest {
  @TempDir Path folder;

  /** Turkish has its own capital i and a decimal comma, and here it gets Arabic digits too. */
  @Test
  void outputIsTheSameInAnyLocaleAndTimeZone() throws IOException {
    List<Object> usual = outputs("usual");
    Locale locale = Locale.getDefault();
    TimeZone zone = TimeZone.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
      TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Chatham"));
      assertThat(outputs("other")).isEqualTo(usual);
      Sweeps.assertSameFiles(folder.resolve("other"), folder.resolve("usual"));
      assertThat(
              Reply.to("test", Fixtures.ROOT.resolve("spec/tests"), "--engine", "sequential").out())
          .endsWith(" passed, 0 failed\n");
    } finally {
      Locale.setDefault(locale);
      TimeZone.setDefault(zone);
    }
  }

  private List<Object> outputs(String name) throws IOException {
    Path bank = Fixtures.ROOT.resolve("examples/bank.vtm");
    Sweeps.swept(bank, folder.resolve(name), "--set hours=1.5,2 --reps 2");
    return List.of(
        Reply.to("run", bank, "--set", "hours=20", "--engine", "machine").out(),
        Reply.to("explain", bank),
        Reply.to("check", Fixtures.ROOT.resolve("compiler/src/test/reports/calls.vtm")));
  }
}
