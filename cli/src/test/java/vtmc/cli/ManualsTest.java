package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static vtmc.cli.Fixtures.options;
import static vtmc.cli.Fixtures.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vtmc.cli.options.CompletionCandidates;

class ManualsTest {
  /** Calls the completer as bash does. Its arguments are the words of the line. */
  private static final String PRESS_TAB =
      """
      source ../share/bash-completion/completions/vtmc
      COMP_WORDS=(vtmc "$@") COMP_CWORD=$#
      _vtmc vtmc "${COMP_WORDS[$#]}" "${COMP_WORDS[$# - 1]}"
      for word in "${COMPREPLY[@]}"; do echo "$word"; done
      """;

  @TempDir static Path home;

  @BeforeAll
  static void generate() throws IOException {
    Manuals.main(new String[] {home.resolve("share").toString()});
    for (String file : List.of("my model.vtm", "my notes.txt", "more/other.vtm")) {
      write(home, "work/" + file, "");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ch                      | check
          --v                     | --version
          run m                   | more,my model.vtm
          run x.vtm --eng         | --engine
          run x.vtm --engine se   | seeded,sequential
          run x.vtm --engine = o  | optimistic
          run --protocol time     | time-buckets,time-warp
          run --hardware tlb      | tlb-entries=
          run --json my           | my model.vtm,my notes.txt
          run --set data = my     | my model.vtm,my notes.txt
          run --seed m            | ''
          study roll              | rollback-chip
          study --out m           | more
          """)
  void bashCompletes(String line, String offers) throws IOException {
    Object[] bash = {"bash", "--norc", "-c", PRESS_TAB, "bash", options(line)};
    Reply reply = new Launch(home.resolve("work"), Map.of(), bash).reply();
    assertThat(reply.err()).isEmpty();
    assertThat(String.join(",", reply.out().lines().sorted().toList())).isEqualTo(offers);
  }

  @Test
  void eachManualHasEveryCommandAndOptionOfTheHelp() throws IOException {
    String commandList = Reply.to("--help").out().split("Commands:|Examples:", -1)[1];
    List<String> commands = matches("(?m)^  ([a-z]+) ", commandList);
    assertThat(commands).contains("run", "study");
    String man = read("man/man1/vtmc.1").replace("\\-", "-");
    assertThat(man).doesNotContain("${", "%n");
    for (String command : commands) {
      List<String> names = matches("(?m)^ {2,6}(--[a-z-]+)", Reply.to(command, "--help").out());
      List<String> sections =
          List.of(
              section(man, ".SS vtmc " + command, "\n.S"),
              section(read("bash-completion/completions/vtmc"), "'" + command + " -'*", ";;"),
              section(read("zsh/site-functions/_vtmc"), "argument:" + command + ")", ";;"));
      for (String name : names) {
        assertThat(sections).as("%s %s", command, name).allMatch(text -> text.contains(name));
      }
    }
  }

  @Test
  void everyEngineOnOfferIsAccepted() {
    for (String engine : new CompletionCandidates.Engines()) {
      Reply reply = Reply.to("run", home.resolve("work/my model.vtm"), "--engine", engine);
      assertThat(reply.status()).as(reply.err()).isZero();
    }
  }

  private static String read(String file) throws IOException {
    return Files.readString(home.resolve("share").resolve(file));
  }

  private static String section(String text, String start, String end) {
    assertThat(text).contains(start);
    int from = text.indexOf(start);
    return text.substring(from, text.indexOf(end, from));
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(each -> each.group(1)).toList();
  }
}
