package vtmc.vm.polyglot;

import com.oracle.truffle.api.TruffleFile;
import com.oracle.truffle.api.TruffleLanguage.Env;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.ModelFileSystem;

/** The file system of a polyglot context, which may be the host's, one of its making, or none. */
record ContextFileSystem(Env env) implements ModelFileSystem {
  @FunctionalInterface
  private interface Use<T> {
    T of(TruffleFile file) throws IOException;
  }

  /** The context's current folder; null if it will not tell. */
  @Nullable Path folder() {
    try {
      return Path.of(env.getCurrentWorkingDirectory().getPath());
    } catch (SecurityException _) {
      return null;
    }
  }

  @Override
  public InputStream open(Path file) throws IOException {
    return use(file, found -> plain(found).newInputStream());
  }

  @Override
  public OutputStream create(Path file) throws IOException {
    return new Steady(use(file, found -> plain(found).newOutputStream()));
  }

  @Override
  public Path identity(Path file) throws IOException {
    return Path.of(use(file, ContextFileSystem::canonical).getPath());
  }

  private static TruffleFile canonical(TruffleFile file) throws IOException {
    TruffleFile folder = file.getAbsoluteFile().getParent();
    return file.exists() || folder == null
        ? file.getCanonicalFile()
        : folder.getCanonicalFile().resolve(file.getName());
  }

  private static TruffleFile plain(TruffleFile file) throws IOException {
    if (file.isDirectory()) {
      throw new IOException("it is a folder");
    }
    return file;
  }

  private <T> T use(Path file, Use<T> use) throws IOException {
    try {
      return use.of(env.getPublicTruffleFile(file.toString()));
    } catch (SecurityException | UnsupportedOperationException e) {
      throw new IOException("the context does not allow it", e);
    }
  }

  /** Saves the last rows of an interrupted model. A channel would close at the thread's flag. */
  private static final class Steady extends FilterOutputStream {
    Steady(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      boolean interrupted = Thread.interrupted();
      try {
        out.write(bytes, offset, length);
      } finally {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }
  }
}
