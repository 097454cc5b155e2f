package vtmc.cli.jars;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import vtmc.compiler.Compiler;
import vtmc.compiler.syntax.ParsedFile;
import vtmc.compiler.syntax.StoredTree;
import vtmc.stdlib.LibraryFiles;

class TreeWriterTest {
  @Test
  void eachLibraryFileComesBackAsItWasParsed() {
    for (String name : LibraryFiles.NAMES) {
      ParsedFile file = Compiler.parsed(name);

      assertThat(StoredTree.read(file.source(), TreeWriter.write(file.statements())))
          .as(name)
          .isEqualTo(file.statements());
    }
  }
}
