package vtmc.compiler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import vtmc.compiler.source.Source;
import vtmc.compiler.source.TextFiles;

/** Each program in {@code src/test/reports} gives exactly the report in the text file beside it. */
class ReportsTest {
  @TestFactory
  Stream<DynamicTest> reportsAreAsRecorded() throws IOException {
    return Corpus.files("src/test/reports").stream()
        .map(file -> DynamicTest.dynamicTest(file.getFileName().toString(), () -> compare(file)));
  }

  private static void compare(Path file) throws IOException {
    String name = file.getFileName().toString();
    Source source = new Source(name, file.toAbsolutePath(), TextFiles.read(file), false);
    CompileException errors = assertThrows(CompileException.class, () -> Compiler.compile(source));
    assertEquals(
        TextFiles.read(file.resolveSibling(name.replace(".vtm", ".txt"))), errors.getMessage());
  }
}
