package vtmc.compiler.source;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads text files as editors on any system save them. */
public final class TextFiles {
  /** The size of the largest file, in bytes: no longer text fits in one of a program's strings. */
  private static final int LARGEST = 1 << 28;

  private TextFiles() {}

  /**
   * The text of a UTF-8 file, or of a UTF-16 file that starts with a byte order mark. The mark is
   * left out, and every line ends with a bare line feed.
   *
   * @throws IOException whose message is the plain cause, without the file's name
   */
  public static String read(Path path) throws IOException {
    return text(bytes(path));
  }

  /** As {@link #read}, for a file's content. */
  public static String text(byte[] content) throws IOException {
    String text = decode(content);
    return (text.startsWith("\uFEFF") ? text.substring(1) : text).replace("\r\n", "\n");
  }

  /**
   * The content of any file that is not too large.
   *
   * @throws IOException as {@link #read} does
   */
  public static byte[] bytes(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new IOException("it is a folder");
    }
    try (InputStream in = Files.newInputStream(path)) {
      // A pipe has no size, so the limit is checked on what arrives as well.
      if (Files.size(path) <= LARGEST) {
        byte[] bytes = in.readNBytes(LARGEST + 1);
        if (bytes.length <= LARGEST) {
          return bytes;
        }
      }
      throw new IOException("it is larger than " + (LARGEST >> 20) + " MiB");
    } catch (FileSystemException e) {
      throw new IOException(cause(e), e);
    }
  }

  /** Why a file could not be used, in plain words and without its name. */
  public static String cause(IOException failure) {
    String reason =
        switch (failure) {
          case NoSuchFileException _ -> "no such file";
          case AccessDeniedException _ -> "permission denied";
          case FileSystemException e -> e.getReason();
          default -> failure.getMessage();
        };
    return reason == null || reason.isEmpty()
        ? "it cannot be opened"
        : Character.toLowerCase(reason.charAt(0)) + reason.substring(1);
  }

  private static String decode(byte[] bytes) throws IOException {
    int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    Charset charset = mark == 0xFEFF || mark == 0xFFFE ? UTF_16 : UTF_8;
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean malformed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
    text.flip();
    if (malformed) {
      long line = 1 + text.chars().filter(c -> c == '\n').count();
      throw new IOException("line " + line + " is not " + charset.name() + " text");
    }
    return text.toString();
  }
}
