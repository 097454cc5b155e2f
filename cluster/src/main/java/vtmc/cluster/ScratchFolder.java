package vtmc.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;

/** A temporary folder, which goes when it is closed or the JVM exits. */
final class ScratchFolder implements AutoCloseable {
  private final Path folder = Files.createTempDirectory("vtmc-");
  private final Thread hook = new Thread(this::delete);

  ScratchFolder() throws IOException {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  Path resolve(String name) {
    return folder.resolve(name);
  }

  @Override
  public void close() {
    delete();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException exiting) {
      // The hook is running, and finds nothing left.
    }
  }

  private void delete() {
    FileUtils.deleteQuietly(folder.toFile());
  }
}
