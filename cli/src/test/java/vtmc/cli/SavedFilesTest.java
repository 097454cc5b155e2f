package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The examples' own files, as editors and spreadsheets save them, give the clean result. */
class SavedFilesTest {
  private static final Path EXAMPLES = Fixtures.ROOT.resolve("examples");
  private static final String ACCENTED = "print(\"café – “£5”\")\n";

  @TempDir Path folder;

  /** A way to save a text. */
  record Form(String name, String charset, UnaryOperator<String> change) {
    Path save(Path file, String text) throws IOException {
      return Files.writeString(file, change.apply(text), Charset.forName(charset));
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Form> texts() {
    return Stream.of(
        new Form("a byte-order mark", "UTF-8", text -> "\uFEFF" + text),
        new Form("CRLF", "UTF-8", text -> text.replace("\n", "\r\n")),
        new Form("CR", "UTF-8", text -> text.replace("\n", "\r")),
        new Form("no final line end", "UTF-8", String::stripTrailing),
        new Form("UTF-16 from Notepad", "UTF-16LE", text -> "\uFEFF" + text.replace("\n", "\r\n")),
        new Form("UTF-16, big end first", "UTF-16BE", text -> "\uFEFF" + text),
        new Form("UTF-16 with no mark", "UTF-16LE", text -> text),
        new Form("UTF-16 with no mark, big end first", "UTF-16BE", text -> text),
        new Form("UTF-32", "UTF-32LE", text -> "\uFEFF" + text),
        new Form("Windows-1252", "windows-1252", text -> text));
  }

  static Stream<Form> models() {
    return Stream.concat(
        texts(), Stream.of(new Form("tabs", "UTF-8", text -> text.replace("    ", "\t"))));
  }

  static Stream<Form> tables() {
    return Stream.concat(
        texts(),
        Stream.of(
            new Form(
                "semicolons and decimal commas",
                "UTF-8",
                text -> text.replace(',', ';').replace('.', ',')),
            new Form("tabs", "UTF-8", text -> text.replace(',', '\t')),
            new Form("quoted cells", "UTF-8", text -> text.replaceAll("[^,\n]+", "\"$0\"")),
            new Form(
                "capitals and spaces",
                "UTF-8",
                text -> text.toUpperCase(Locale.ROOT).replace(",", " , ")),
            new Form("no-break spaces", "UTF-8", text -> text.replace(",", "\u00A0,\u00A0")),
            new Form(
                "columns reordered",
                "UTF-8",
                text -> text.replaceAll("(?m)^([^,]+),(.*)$", "$2,$1")),
            new Form("an extra column", "windows-1252", text -> text.replace("\n", ",Zoë\n")),
            new Form("empty rows", "UTF-8", text -> text.replace("\n", "\n\n,,,\n")),
            new Form("a title", "UTF-8", text -> "Rota, winter\n\n" + text)));
  }

  @ParameterizedTest
  @MethodSource("models")
  void aModel(Form form) throws IOException {
    String text = ACCENTED + Files.readString(EXAMPLES.resolve("bank.vtm"));
    Reply clean =
        Reply.to("run", Fixtures.write(folder, "clean.vtm", text), "--quiet", "--set", "hours=5");

    assertThat(clean.out()).startsWith("café – “£5”\nWith 3 tellers");
    assertThat(
            Reply.to(
                "run", form.save(folder.resolve("bank.vtm"), text), "--quiet", "--set", "hours=5"))
        .isEqualTo(clean);
  }

  @ParameterizedTest
  @MethodSource("tables")
  void aTable(Form form) throws IOException {
    Path clean = EXAMPLES.resolve("data/emergency-day.csv");
    Path model =
        Fixtures.write(
            folder,
            "m.vtm",
            """
        param rota: path = ""
        record Hour(hour: int, arrivals: float, nurses: int, doctors: int)
        print(read_csv<Hour>(rota))
        """);
    Reply expected = Reply.to("run", model, "--quiet", "--set", "rota=" + clean);
    Path saved = form.save(folder.resolve("rota.csv"), Files.readString(clean));

    assertThat(expected.out()).contains("Hour(hour: 23, arrivals: 4.8, nurses: 1, doctors: 3)]");
    assertThat(Reply.to("run", model, "--quiet", "--set", "rota=" + saved)).isEqualTo(expected);
  }

  @ParameterizedTest
  @MethodSource("tables")
  void aScenarioFile(Form form) throws IOException {
    Path model =
        Fixtures.write(
            folder, "m.vtm", "param load = 0.5\nparam clerks = 1\nreport(\"y\", load * clerks)\n");
    Path saved = form.save(folder.resolve("plans.csv"), "load,clerks\n0.25,2\n1.5,\n");
    Reply reply =
        Reply.to(
            "sweep", model, "--scenarios", saved, "--reps", "1", "--out", folder.resolve("out"));

    assertThat(reply.status()).as(reply.err()).isZero();
    assertThat(Sweeps.column(folder.resolve("out/runs.csv"), "y")).containsExactly("0.5", "1.5");
  }

  @ParameterizedTest
  @MethodSource("texts")
  void lines(Form form) throws IOException {
    form.save(folder.resolve("names.txt"), "Zoë\n\nÅsa’s\n");
    Path model = Fixtures.write(folder, "m.vtm", "print(read_lines(\"names.txt\"))");
    assertThat(Reply.to("run", model).out()).isEqualTo("[Zoë, , Åsa’s]\n");
  }

  @Test
  void aSourceFileOverTheLimitIsRefusedUnread() throws IOException {
    Path huge = folder.resolve("huge.vtm");
    try (RandomAccessFile file = new RandomAccessFile(huge.toFile(), "rw")) {
      file.setLength((32 << 20) + 1);
    }
    assertThat(Reply.to("check", huge).err()).contains("huge.vtm: it is larger than 32 MiB");
    assertThat(Reply.to("check", Fixtures.write(folder, "m.vtm", "import \"huge.vtm\"")).err())
        .contains("it is larger than 32 MiB", "m.vtm:1:");
  }
}
