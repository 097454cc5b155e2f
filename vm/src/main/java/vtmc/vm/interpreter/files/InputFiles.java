package vtmc.vm.interpreter.files;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.ModelFileSystem;
import vtmc.compiler.source.TextFiles;

/** The files that one simulation reads. */
public class InputFiles {
  /** Is told of each attempt to read a file, with the content, or null if it failed. */
  @FunctionalInterface
  public interface Witness {
    void saw(String name, Path path, byte @Nullable [] content);
  }

  private final @Nullable ModelFileSystem disk;
  private Witness listener = (_, _, _) -> {};

  /** Takes null for the files of the process. */
  public InputFiles(@Nullable ModelFileSystem disk) {
    this.disk = disk;
  }

  public void show(Witness listener) {
    this.listener = listener;
  }

  /**
   * As {@link TextFiles#bytes}.
   *
   * @param name what the model calls the file
   */
  public byte[] read(String name, Path path) throws IOException {
    byte[] content = null;
    try {
      content = TextFiles.bytes(disk, path);
      return content;
    } finally {
      listener.saw(name, path, content);
    }
  }
}
