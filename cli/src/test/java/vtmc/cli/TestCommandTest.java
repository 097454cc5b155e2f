package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static vtmc.cli.Fixtures.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TestCommandTest {
  private static final String PASSES = "print(1) // expect: 1";
  private static final String FAILS = "print(1) // expect: 2";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "print(\"\") // expect:",
        "print(\"a\\n b\")\n// expect: a\n// expect:  b",
        "print(1) // expect: 1\r\nprint(2) // expect: 2\r\n",
        "print(absent) // expect error: ABSENT",
        "print(one); print(two) // expect error: one // expect error: two",
        "print(1) // expect: 1\nfail(\"No luck\") // expect runtime error: no LUCK"
      })
  void passesWhenAllIsAsExpected(String text) throws IOException {
    assertThat(Reply.to("test", write(folder, "t.vtm", text)))
        .isEqualTo(new Reply(0, "1 passed, 0 failed\n", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          print(1)                                     | + 1
          // expect: 1                                 | - 1
          print("1 ") // expect: 1                     | + "1 "
          print(absent)                                | unexpected compile error
          print(absent) // expect error: other         | expected a compile error with "other"
          print(absent)~// expect error: absent        | line 2: expected a compile error
          print(absent) // expect runtime error: absent | expected a run-time error
          fail("x")                                    | unexpected run-time error
          fail("x")~// expect runtime error: x         | line 2: expected a run-time error
          fail("x") // expect error: x                 | expected a compile error
          // expect runtime error: x                   | expected a run-time error with "x"
          """)
  void failsOnAnyDifference(String lines, String problem) throws IOException {
    Path file = write(folder, "t.vtm", lines.replace('~', '\n'));
    Reply reply = Reply.to("test", file);
    assertThat(reply.status()).isEqualTo(1);
    assertThat(reply.out())
        .startsWith("FAIL " + file)
        .contains(problem)
        .endsWith("\n0 passed, 1 failed\n");
  }

  @Test
  void aSeededFailureShowsTheDifferenceAndHowToReplayIt() throws IOException {
    Path file = write(folder, "a b.vtm", PASSES + "\n" + FAILS + "\n" + PASSES);
    assertThat(Reply.to("test", file, "--engine", "seeded", "--scheduler-seed", 12).out())
        .isEqualTo(
            """
            FAIL %1$s
              line 2: the output differs (- expected, + printed):
                  1
                - 2
                + 1
              replay: vtmc test '%1$s' --engine seeded --scheduler-seed 12

            0 passed, 1 failed
            """
                .formatted(file));
  }

  @Test
  void aFolderIsSearchedOnceAndItsLibrariesAreSkipped() throws IOException {
    Path first = write(folder, "a.vtm", PASSES);
    write(folder, "deep/er/b.vtm", PASSES);
    write(folder, "deep/lib/c.vtm", FAILS);
    write(folder, "notes.txt", FAILS);
    Files.createSymbolicLink(folder.resolve("deep/loop"), folder);
    assertThat(Reply.to("test", folder, first)).isEqualTo(new Reply(0, "2 passed, 0 failed\n", ""));
    assertThat(Reply.to("test", folder.resolve("deep/lib")).out()).endsWith("0 passed, 1 failed\n");
  }

  @Test
  void anUnreadableFileFailsAndTheRestStillRun() throws IOException {
    Files.write(folder.resolve("a.vtm"), new byte[] {(byte) 0xC3, 0, 0});
    write(folder, "b.vtm", PASSES);
    Reply reply = Reply.to("test", folder);
    assertThat(reply.status()).isEqualTo(1);
    assertThat(reply.out()).contains("not UTF-8").endsWith("1 passed, 1 failed\n");
  }
}
