package vtmc.vm.machine.spacetime;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.vm.machine.chip.RollbackChip;
import vtmc.vm.machine.chip.VersionControlledMemory;
import vtmc.vm.memory.Accessor;

/**
 * The segments that are loaded in one chip, each under a PID. A segment is loaded when it is first
 * used. When PIDs or pages run out, a clock picks an idle one to go back to its backing store.
 */
final class LoadedSegments {
  private final RollbackChip chip;
  private final int most;
  private final List<@Nullable Segment> byPid = new ArrayList<>();
  private final Deque<Integer> freePids = new ArrayDeque<>();
  private int idle;
  private int hand;

  LoadedSegments(RollbackChip chip, int most) {
    this.chip = chip;
    this.most = most;
  }

  /** The segment's memory, or null if it has none and every PID is held by uncommitted work. */
  @Nullable VersionControlledMemory load(Segment segment) {
    segment.referenced = true;
    if (segment.vcm == null) {
      if (!chip.hasFreePage()) {
        evictOne(segment);
      }
      if (byPid.size() == most && freePids.isEmpty() && !evictOne(segment)) {
        return null;
      }
      if (freePids.isEmpty()) {
        freePids.push(byPid.size());
        byPid.add(null);
      }
      int pid = freePids.pop();
      byPid.set(pid, segment);
      segment.vcm = chip.reset(pid, segment);
      segment.top.number = 0;
      idle++;
    }
    return segment.vcm;
  }

  /** Changes the top of a loaded segment's stack. */
  void setTop(Segment segment, MarkFrame top) {
    idle -= segment.isIdle() ? 1 : 0;
    segment.top = top;
    idle += segment.isIdle() ? 1 : 0;
  }

  /** Commits a frame that has a writer. */
  void fossilize(MarkFrame frame) {
    frame.fossilize();
    idle += frame == frame.segment.top ? 1 : 0;
  }

  /** Unloads an idle segment other than this one, or gives false if there is none. */
  boolean evictOne(Segment spared) {
    if (idle == (spared.vcm != null && spared.isIdle() ? 1 : 0)) {
      return false;
    }
    while (true) {
      hand = (hand + 1) % byPid.size();
      Segment segment = byPid.get(hand);
      if (segment != null && segment != spared && segment.isIdle()) {
        if (!segment.referenced) {
          unload(segment);
          return true;
        }
        segment.referenced = false;
      }
    }
  }

  /** The segment whose top version is the latest; at least one must have an uncommitted one. */
  Segment latestWritten() {
    Segment latest = null;
    Accessor latestWriter = null;
    for (Segment segment : byPid) {
      if (segment != null
          && !segment.isIdle()
          && (latestWriter == null || segment.top.isAfter(latestWriter))) {
        latest = segment;
        latestWriter = segment.top.writer();
      }
    }
    return requireNonNull(latest);
  }

  /** Unloads an idle segment, if it is loaded. */
  void unload(Segment segment) {
    VersionControlledMemory vcm = segment.vcm;
    if (vcm != null) {
      chip.unload(vcm);
      segment.vcm = null;
      byPid.set(vcm.pid(), null);
      freePids.push(vcm.pid());
      idle--;
    }
  }

  List<Segment> segments() {
    List<Segment> segments = new ArrayList<>();
    for (Segment segment : byPid) {
      if (segment != null) {
        segments.add(segment);
      }
    }
    return segments;
  }

  /** Unloads every segment. All must be idle. */
  void unloadAll() {
    for (Segment segment : segments()) {
      chip.unload(requireNonNull(segment.vcm));
      segment.vcm = null;
    }
    byPid.clear();
    freePids.clear();
    idle = 0;
  }
}
