package vtmc.vm.machine.spacetime;

import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.AccessLog;
import vtmc.vm.memory.Accessor;
import vtmc.vm.memory.VersionedObject;

/**
 * What a module keeps beside one frame of the chip: the register with the virtual time of its
 * writer, and its access log.
 */
final class MarkFrame extends AccessLog {
  final Segment segment;
  @Nullable MarkFrame below;

  /** The chip's number for this frame. */
  long number;

  boolean popped;

  /** The lines that state saving by copying has put here so far. */
  int copied;

  /** The writes to it, each of which an undo log would hold. */
  int writes;

  MarkFrame(Segment segment, @Nullable Accessor writer, @Nullable MarkFrame below, long number) {
    super(writer);
    this.segment = segment;
    this.below = below;
    this.number = number;
  }

  @Override
  protected VersionedObject part() {
    return segment.placement.part;
  }

  void pop(@Nullable Accessor culprit) {
    popped = true;
    doomAll(culprit);
  }

  void fossilize() {
    forgetWriter();
    below = null;
  }
}
