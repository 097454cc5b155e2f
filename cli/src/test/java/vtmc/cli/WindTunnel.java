package vtmc.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;

/** What the tests of {@code examples/wind-tunnel} share. */
final class WindTunnel {
  static final Path FOLDER = Fixtures.ROOT.resolve("examples/wind-tunnel");
  static final Path MODEL = FOLDER.resolve("tunnel.vtm");
  static final Path PROGRAMS = FOLDER.resolve("programs");

  /** Where {@link #executable} puts the code in its file. */
  private static final int CODE_OFFSET = 116;

  private WindTunnel() {}

  /**
   * An ELF file with read-only code at 0x1000, and 64 writable zeros at 0x2000. The headers of
   * those two segments are at the offsets 52 and 84.
   *
   * @param code instructions in hexadecimal, with spaces between them
   */
  static byte[] executable(String code) {
    String[] words = Fixtures.options(code);
    int size = 4 * words.length;
    ByteBuffer file = ByteBuffer.allocate(CODE_OFFSET + size).order(ByteOrder.LITTLE_ENDIAN);
    int[] header = {
      0x464c457f, 0x010101, 0, 0, 243 << 16 | 2, 1, 0x1000, 52, 0, 0, 32 << 16 | 52, 2, 0
    };
    int[] text = {1, CODE_OFFSET, 0x1000, 0, size, size, 5, 4};
    int[] data = {1, 0, 0x2000, 0, 0, 64, 6, 4};
    file.asIntBuffer().put(header).put(text).put(data);
    for (int i = 0; i < words.length; i++) {
      file.putInt(CODE_OFFSET + 4 * i, HexFormat.fromHexDigits(words[i]));
    }
    return file.array();
  }

  static Path save(byte[] executable, Path folder) throws IOException {
    return Files.write(folder.resolve("own.elf"), executable);
  }

  /** Runs a model whether or not it ends well. The paths may have spaces, unlike the options. */
  static Reply run(Path model, Path program, String options, Object... more) {
    return Reply.to("run", model, "--set", "program=" + program, Fixtures.options(options), more);
  }
}
