package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static vtmc.cli.WindTunnel.MODEL;
import static vtmc.cli.WindTunnel.executable;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How the wind tunnel takes executables of a few instructions, good and bad. */
class WindTunnelInputTest {
  /** li a0, 0; li a7, 93; ecall. */
  private static final String EXIT = "00000513 05d00893 00000073";

  private static final String ONE_NODE = "--engine sequential --set nodes=1";

  @TempDir Path scratch;

  private Reply run(byte[] executable, String options) throws IOException {
    return WindTunnel.run(MODEL, WindTunnel.save(executable, scratch), options);
  }

  private Reply run(String code, String options) throws IOException {
    return run(executable(code), options);
  }

  private static void assertRefused(Reply reply, String message) {
    assertThat(reply.err()).contains(message);
    assertThat(reply.status()).isEqualTo(1);
  }

  /** The line at 0x2000 has its home on node 0. A directory takes 10 cycles, and 1 to send. */
  @ParameterizedTest
  @CsvSource({"1, 100, 17, 0", "2, 100, 217, 2", "2, 20, 57, 2"})
  void aMissTakesTheDirectoryAndTwoTrips(int nodes, int latency, int cycles, int messages)
      throws IOException {
    // lui t0, 2; lw t1, 0(t0); lw t1, 28(t0)
    String code = "000022b7 0002a303 01c2a303 " + EXIT;
    Reply reply = run(code, "--set nodes=" + nodes + " --set latency=" + latency);

    assertThat(reply.out().replaceAll(" +", " ").lines())
        .contains(
            cycles + " target cycles",
            "instructions " + 6 * nodes,
            "misses " + nodes,
            "messages " + messages);
  }

  /** With two ways, the accesses A B A C A miss three times only if C takes the place of B. */
  @Test
  void theLeastRecentlyUsedLineIsEvicted() throws IOException {
    // lw t1 from -32(sp), -64(sp), -32(sp), -96(sp) and -32(sp)
    String code = "fe012303 fc012303 fe012303 fa012303 fe012303 " + EXIT;

    assertThat(run(code, ONE_NODE + " --set cache_bytes=64 --set ways=2").out())
        .containsPattern("misses +3\n");
  }

  /** Eight nodes want one line, so it is recalled as soon as the batch with the `lr` ends. */
  @ParameterizedTest
  @CsvSource({"14, 0", "20, 1"})
  void aReservationIsSafeForAShortLoopAndThenLostWithItsLine(int nops, int status)
      throws IOException {
    // lui t0, 2; sw zero, 0(t0); lr.w t1, (t0); nops; sc.w a0, t1, (t0); li a7, 93; ecall
    String code =
        "000022b7 0002a023 1002a32f " + "00000013 ".repeat(nops) + "1862a52f 05d00893 00000073";
    Reply reply = run(code, "--set batch=2");

    assertThat(reply.status()).isEqualTo(status);
    assertThat(reply.err().contains("exited with status 1")).isEqualTo(status == 1);
  }

  @Test
  void anUnfinishedLineIsPrintedAtExitAndOtherBytesAreEscaped() throws IOException {
    // li a7, 1; then li a0 and ecall for '~', a tab and 0xc3
    String code = "00100893 07e00513 00000073 00900513 00000073 0c300513 00000073 " + EXIT;

    assertThat(run(code, ONE_NODE).out()).startsWith("~\t\\xc3\n10 target cycles\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # lw from 2(sp), sh to -1(sp), and amoadd at 2
          00212303                   | 1000: the 4-byte load at 0xf0200002 is misaligned
          fe611fa3                   | 1000: the 2-byte store at 0xf01fffff is misaligned
          00200293 0062a32f          | 1004: the 4-byte atomic access at 0x00000002 is misaligned
          # lb from 0, sw above the stack, sw 1 MB and 4 bytes down it, and lw past the data
          00000303                   | 1000: the 1-byte load at 0x00000000 is to unmapped memory
          00612023                   | 1000: the 4-byte store at 0xf0200000 is to unmapped memory
          f01002b7 fe62ae23          | 1004: the 4-byte store at 0xf00ffffc is to unmapped memory
          000022b7 0402a303          | 1004: the 4-byte load at 0x00002040 is to unmapped memory
          # lw from the code, and then sw to it
          000012b7 0002a303 0062a023 | 1008: the 4-byte store at 0x00001000 is to read-only memory
          # j and beq to 2 bytes on, a jump to the data, and running off the end
          0020006f                   | 1000: a jump to the misaligned address 0x00001002
          00000163                   | 1000: a jump to the misaligned address 0x00001002
          000022b7 00028067          | 2000: there is no code at this address
          00000013                   | 1004: there is no code at this address
          00100073                   | 1000: a breakpoint or trap (ebreak)
          04000893 00000073          | 1004: unknown ecall 64
          00300513 05d00893 00000073 | 1008: the program exited with status 3
          # a jump to itself, and a loop until a word is not 0
          0000006f                   | 1000: it waits for ever
          000022b7 0002a303 fe030ee3 | 1004: it waits for ever
          """)
  void aFaultNamesItsNodePcAndCause(String code, String message) throws IOException {
    assertRefused(run(code, ONE_NODE), "node 0 at pc 0x0000" + message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "00000000",
        "ffffffff",
        "45014501", // two compressed instructions
        "00003303", // ld
        "00006303", // lwu
        "00003023", // sd
        "0000031b", // addiw
        "02001313", // slli by 32
        "40001313", // slli with the bit of srai
        "40007333", // andn
        "00002063", // no such branch
        "00001067", // no such jalr
        "0000332f", // amoadd.d
        "1010232f", // lr.w with a second operand
        "2800232f", // amocas.w
        "00002007", // flw
        "0000100f", // fence.i
        "c0002373", // rdcycle
        "10500073" // wfi
      })
  void anyOtherInstructionIsIllegal(String word) throws IOException {
    assertRefused(run(word, ONE_NODE), "node 0 at pc 0x00001000: illegal instruction 0x" + word);
  }

  @Test
  void everyEngineReportsTheSameFault() throws IOException {
    // li t0, 2; bne a0, t0, past the next word; then that word, which is illegal
    String code = "00200293 00551463 00000000 " + EXIT;
    for (String engine : Fixtures.engines()) {
      assertRefused(run(code, engine), "node 2 at pc 0x00001008: illegal instruction 0x00000000");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
           0 | 0x23 | is not an ELF file
           4 |    2 | is a 64-bit file; build it with -march=rv32ima -mabi=ilp32
           4 |    7 | has a damaged ELF header
           5 |    2 | is big-endian
          16 |    1 | is not an executable but an object file
          16 |    3 | is not a static executable
          16 |    4 | is not an executable: its ELF type is 4
          18 |   62 | is for another machine (number 62)
          25 | 0x20 | has no instruction at its entry point, 0x00002000
          36 |    1 | uses compressed instructions
          36 |    4 | uses a floating-point ABI
          36 |    8 | is for RV32E
          42 |   56 | has a damaged ELF header
          72 |    8 | is damaged: the segment at 0x00001000 is larger in the file than in memory
          84 |    3 | is dynamically linked
          84 |    7 | has thread-local variables
          93 | 0x10 | is damaged: the segment at 0x00001000 overlaps that at 0x00001000
          95 | 0xf0 | does not fit: the segment at 0xf0002000 runs into the stacks
          """)
  void aFileWithOneWrongByteIsRefused(int offset, int value, String message) throws IOException {
    byte[] file = executable(EXIT);
    file[offset] = (byte) value;

    assertRefused(run(file, ONE_NODE), "own.elf " + message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
            0 | is not an ELF file
           51 | is truncated: it has 51 bytes, and the ELF header needs 52
          115 | is truncated: it has 115 bytes, and the table of segments needs 116
          127 | is truncated: it has 127 bytes, and the segment at 0x00001000 needs 128
          """)
  void aShortFileIsRefused(int length, String message) throws IOException {
    byte[] file = Arrays.copyOf(executable(EXIT), length);

    assertRefused(run(file, ONE_NODE), "own.elf " + message);
  }

  @ParameterizedTest
  @CsvSource({
    "nodes=0, nodes must be from 1 to 64",
    "nodes=65, nodes must be from 1 to 64",
    "size=2147483648, the size must fit in 32 bits",
    "latency=0, the latency must be at least 1",
    "batch=0, the batch must be at least 1",
    "service=-1, service cannot be negative",
    "ways=0, ways must be at least 1",
    "cache_bytes=100, cache_bytes must be a positive multiple of 128"
  })
  void aBadParamIsRefused(String setting, String message) throws IOException {
    assertRefused(run(EXIT, "--set " + setting), "error: assertion failed: " + message);
  }

  @Test
  void aProgramRefusesASizeThatItHasNoRoomFor() {
    Reply reply = Reply.to("run", MODEL, "--set", "size=257");

    assertThat(reply.out()).isEqualTo("the size must be from 1 to 256, or 0 for the default\n");
    assertRefused(reply, "the program exited with status 1");
  }
}
