package vtmc.vm;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Is told of each file that a model tries to read. */
@FunctionalInterface
public interface InputListener {
  /**
   * Takes one attempt.
   *
   * @param name what the model calls the file
   * @param content null if it could not be read
   */
  void saw(String name, Path path, byte @Nullable [] content);
}
