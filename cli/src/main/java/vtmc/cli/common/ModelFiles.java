package vtmc.cli.common;

import java.io.IOException;
import java.nio.file.Path;
import vtmc.compiler.source.Source;

/** Reads the files that a command line names. */
public final class ModelFiles {
  public static final String EXTENSION = ".vtm";

  private ModelFiles() {}

  public static Source read(Path file) throws UsageException {
    try {
      return Source.read(file);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  public static UsageException unreadable(Path file, IOException failure) {
    return new UsageException("cannot read " + file + ": " + FailureReporter.cause(failure));
  }
}
