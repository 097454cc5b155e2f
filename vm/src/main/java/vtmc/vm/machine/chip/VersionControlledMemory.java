package vtmc.vm.machine.chip;

/**
 * A version controlled memory: the registers, written bits and frames that a chip keeps for it.
 *
 * <p>Frames are numbered from RESET without end, and wrap only where they address the circular
 * stack. That stands for the extra bit of precision with which the chip compares them.
 */
public final class VersionControlledMemory {
  final int pid;
  final WrittenBits bits;
  final FrameLines frames;
  long cmf;
  long omf;

  /** One more than the greatest line that has been used. */
  int lines;

  VersionControlledMemory(int pid, WrittenBits bits, FrameLines frames) {
    this.pid = pid;
    this.bits = bits;
    this.frames = frames;
  }

  public int pid() {
    return pid;
  }

  /** The current mark frame: the top of the stack, where writes go. */
  public long cmf() {
    return cmf;
  }

  /** The oldest mark frame: the deepest that a read or a rollback may go. */
  public long omf() {
    return omf;
  }
}
