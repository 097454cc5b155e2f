package vtmc.vm.interpreter.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import vtmc.compiler.source.Source;
import vtmc.vm.interpreter.values.BoundedStrings;
import vtmc.vm.interpreter.values.ValueException;

/** Finds the files that a model names. */
public final class ModelPaths {
  private ModelPaths() {}

  /**
   * A path made absolute from the folder of a source, or from the current one if it has none.
   *
   * @throws ValueException if no file can have that name
   */
  @TruffleBoundary
  public static Path beside(Source source, String path) {
    Path file = source.path();
    try {
      return file == null ? Path.of(path).toAbsolutePath() : file.resolveSibling(path);
    } catch (InvalidPathException _) {
      throw ValueException.of(BoundedStrings.quote(path) + " is not a valid path");
    }
  }
}
