package vtmc.cli;

import java.io.IOException;
import java.nio.file.Path;
import vtmc.compiler.source.Source;

/** Reads the files that a command line names. */
final class Models {
  static final String EXTENSION = ".vtm";

  private Models() {}

  static Source read(Path file) throws UsageException {
    try {
      return Source.read(file);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  static UsageException unreadable(Path file, IOException failure) {
    return new UsageException("cannot read " + file + ": " + Errors.cause(failure));
  }
}
