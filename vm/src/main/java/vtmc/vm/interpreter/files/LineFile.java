package vtmc.vm.interpreter.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * A file that is written in whole lines. When it writes depends only on the lines, so a full disk
 * stops the same line under every engine. Once a write has failed, every later use fails too.
 */
final class LineFile {
  /** The chars that are gathered for one write. */
  private static final int BATCH = 1 << 14;

  /** Null for a file of a host, which cannot be cut back. */
  private final @Nullable Path path;

  private OutputStream out;
  private final StringBuilder pending = new StringBuilder();
  private long written;
  private @Nullable IOException failure;

  /** Makes the file, or empties it. */
  LineFile(Path path) throws IOException {
    this.path = path;
    this.out = Files.newOutputStream(path);
  }

  LineFile(OutputStream out) {
    this.path = null;
    this.out = out;
  }

  synchronized void add(String line) throws IOException {
    pending.append(line).append('\n');
    if (pending.length() >= BATCH) {
      flush();
    }
  }

  synchronized void flush() throws IOException {
    if (failure != null) {
      throw failure;
    }
    if (pending.isEmpty()) {
      return;
    }
    byte[] bytes = pending.toString().getBytes(UTF_8);
    pending.setLength(0);
    try {
      out.write(bytes);
      written += bytes.length;
    } catch (IOException e) {
      failure = e;
      dropHalfLine(e);
      throw e;
    }
  }

  /** Drops all but this many bytes, unless they have gone down a pipe. */
  synchronized void cutTo(long length) throws IOException {
    flush();
    if (length < written && path != null && Files.isRegularFile(path)) {
      try (FileChannel channel = FileChannel.open(path, WRITE)) {
        channel.truncate(length);
      }
      out.close();
      out = Files.newOutputStream(path, StandardOpenOption.APPEND);
    }
    written = length;
  }

  synchronized void close() throws IOException {
    try (OutputStream _ = out) {
      flush();
    }
  }

  /** Part of a row could pass for a whole one with other numbers. */
  private void dropHalfLine(IOException cause) {
    if (path != null && Files.isRegularFile(path)) {
      try (FileChannel channel = FileChannel.open(path, WRITE)) {
        channel.truncate(written);
      } catch (IOException e) {
        cause.addSuppressed(e);
      }
    }
  }
}
