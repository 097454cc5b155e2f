package vtmc.compiler.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;

/**
 * The files that a host program lets a model use, in place of those of the process. A relative path
 * starts at the host's current folder, and a refusal is an {@link IOException}.
 */
public interface ModelFileSystem {
  InputStream open(Path file) throws IOException;

  /** Makes a file, or empties it. */
  OutputStream create(Path file) throws IOException;

  /** The same for all paths of one file, which need not exist. */
  Path identity(Path file) throws IOException;
}
