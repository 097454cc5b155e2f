package vtmc.vm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** CSV files as people save them give the clean result, or an error that says what is wrong. */
class CsvReadingTest {
  private static final String JOB = "id: int, job_size: float, owner: string?";
  private static final String CLEAN = "id,job_size,owner\n1,2.5,Zoë\n2,1000,\n";
  private static final String JOBS =
      "[R(id: 1, job_size: 2.5, owner: Zoë), R(id: 2, job_size: 1000.0, owner: none)]";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "\uFEFFid,job_size,owner\r\n1,2.5,Zoë\r\n2,1000,",
        "id,job_size,owner\r1,2.5,Zoë\r2,1000,\r",
        "id;job_size;owner\n1;2,5;Zoë\n2;1000;\n",
        "sep=;\nid;job_size;owner\n1;2.5;Zoë\n2;1000.000;\n",
        "id\tjob_size\towner\n1\t2,5\tZoë\n2\t1E3\t\n",
        "\"id\",\"job_size\",\"owner\"\n\"1\",\"2.5\",\"Zoë\"\n\"\",\"\",\"\"\n\"2\",\"1000\",\"\"",
        "\"id\";\"job_size\";\"owner\"\n1;\"2,5\";\"Zoë\"\n2;1000;\"\"\n",
        " ID , Job Size , OWNER \n 1 , 2.5 , Zoë \n +2.0 , 1000 , \n",
        ",owner,x,x,job-size,id\n0,Zoë,\"a,\nb\",,2.5,1\n1,,,,1000,2\n",
        "\nJobs, May\n,,\nid,job_size,owner\n\n1,2.5,Zoë\n , ,\n2,1000,\n,,\n\n",
        "id,job_size,owner\n1,2.5,Zoë,\n2,1000,,\n",
        "id,job_size,owner,,\n1,2.5,Zoë\n2,1000,\n"
      })
  void readsAsTheCleanFileDoes(String text) throws Exception {
    assertThat(read(JOB, text, UTF_8)).isEqualTo(JOBS);
  }

  @Test
  void readsOtherEncodingsAndRefusesToGuess() throws Exception {
    assertThat(read(JOB, CLEAN, UTF_16)).isEqualTo(JOBS);
    assertThat(read(JOB, CLEAN, ISO_8859_1)).isEqualTo(JOBS);
    assertThat(read(JOB, CLEAN, UTF_16LE)).isEqualTo(JOBS);
    for (String charset : List.of("windows-1251", "EUC-JP")) {
      assertThat(read("a: string", "a\nМосква\n", Charset.forName(charset)))
          .contains("line 2 is not UTF-8 text");
    }
    assertThat(read("a: string", "a\nZoÃ«\nZoë\n", ISO_8859_1))
        .as("a mixture")
        .contains("line 3 is not UTF-8 text");
    assertThat(read("id: int", "PK\3\4\0\0 and so on", UTF_8)).contains("it is not plain text");
  }

  static Stream<Arguments> values() {
    return Stream.of(
        arguments("a: int", "a\n", "[]"),
        arguments("a: bool", "a\nTRUE\nno\n1", "[R(a: true), R(a: false), R(a: true)]"),
        arguments("a: Kind", "a\nWalk In\nbig\nBIG", "[R(a: walk_in), R(a: big), R(a: BIG)]"),
        arguments("a: float", "a\nNaN\n-Infinity\n.5", "[R(a: nan), R(a: -inf), R(a: 0.5)]"),
        arguments("a: float, b: int", "a;b\n1,250;1", "[R(a: 1.25, b: 1)]"),
        arguments("a: float, b: float", "a;b\n1.250;0.5", "[R(a: 1.25, b: 0.5)]"),
        arguments("a: int, A: int", "A,a\n1,2", "[R(a: 2, A: 1)]"),
        arguments("a: string", "a\nx;y\n5\" pipe\n007", "[R(a: x;y), R(a: 5\" pipe), R(a: 007)]"),
        arguments(
            "a: string, b: string = \"d\"", "a,b\n,\"\"\nx,", "[R(a: , b: ), R(a: x, b: d)]"));
  }

  @ParameterizedTest
  @MethodSource
  void values(String fields, String text, String expected) throws Exception {
    assertThat(read(fields, text, UTF_8)).isEqualTo(expected);
  }

  static Stream<Arguments> errors() {
    String two = "a: float, b: float";
    return Stream.of(
        arguments(two, "\n", "it is empty, so it has no header"),
        arguments(two, "Title\na;c\n1;2", "row 2: no column is named `b`; the header has \"a, c\""),
        arguments("a: int = 1", "5\n6", "row 1: no column is named `a`"),
        arguments(two, "a,b,A\n1,2,3", "row 1: columns 1 and 3 are both named `a`"),
        arguments("ab: int, AB: int", "ab,Ab\n1,2", "row 1: the column \"Ab\" fits several fields"),
        arguments(two, "a,b\n1,2\n\"3,4\n", "row 3: a quote is never closed"),
        arguments(two, "\"a,b\n1,2\n", "row 1: a quote is never closed"),
        arguments(two, "a,b\n\"1\"2,3\n", "row 2: text follows a closing quote"),
        arguments(two, "a,b\n1,5,2\n", "row 2 has 3 cells, but the header has 2"),
        arguments("a: int, b: int?", "a,b\n1,2\n1,5,", "row 3 has 3 cells, but the header has 2"),
        arguments("a: int, b: int?", "a,b\n1,5,\n1,2", "row 2 has 3 cells, but row 3 has 2"),
        arguments("a: int, b: int = 1", "a,b\n1,2\n3", "row 3 has 1 cell, but the header has 2"),
        arguments(two, "a,b\n\n1,\n", "row 3, column `b`: the cell is empty"),
        arguments(two, "a,b\n\"1,250\",2", "row 2, column `a`: \"1,250\" has a comma"),
        arguments(two, "a;b\n1.250;2", "row 2, column `a`: \"1.250\" is ambiguous"),
        arguments(two, "a\tb\n1\t2,500", "row 2, column `b`: \"2,500\" is ambiguous"),
        arguments(two, "a;b\n0,5;1.250", "row 2, column `b`: \"1.250\" has another decimal mark"),
        arguments(two, "a;b\n1.250,5;1", "row 2, column `a`: \"1.250,5\" is not a float"),
        arguments("a: float?", "a\nNA", "row 2, column `a`: \"NA\" is not a float"),
        arguments("a: float", "a\n1e999", "row 2, column `a`: \"1e999\" does not fit a float"),
        arguments("a: int", "a\n1.000", "row 2, column `a`: \"1.000\" is not an int"),
        arguments("a: int", "a\n9223372036854775808", "does not fit an int"),
        arguments("a: bool", "a\n2", "row 2, column `a`: \"2\" is not a bool"),
        arguments("a: Kind", "a\nBig", "is not a value of Kind, which has walk_in, big, BIG"));
  }

  @ParameterizedTest
  @MethodSource
  void errors(String fields, String text, String expected) throws Exception {
    assertThat(read(fields, text, UTF_8))
        .startsWith("line 3: cannot read \"" + folder.resolve("rows.csv") + "\": ")
        .contains(expected);
  }

  /** The records as they print, or the error. */
  private String read(String fields, String text, Charset charset) throws Exception {
    Path file = Files.writeString(folder.resolve("rows.csv"), text, charset);
    String model =
        """
        enum Kind { walk_in, big, BIG }
        record R(%s)
        print(read_csv<R>("%s"))
        """
            .formatted(fields, file);
    List<String> lines = new ArrayList<>();
    var error = Models.run(model, Models.SEQUENTIAL, lines::add).error();
    return error == null
        ? lines.getFirst()
        : "line " + error.span().line() + ": " + error.message();
  }
}
