package vtmc.vm.machine.host;

import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.CycleCounter;
import vtmc.vm.kernel.Execution;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.Parameter;
import vtmc.vm.memory.Accessor;
import vtmc.vm.memory.GrowingObject;
import vtmc.vm.memory.SlotObject;
import vtmc.vm.memory.SpaceTimeMemory;
import vtmc.vm.memory.VersionedMemory;
import vtmc.vm.memory.VersionedObject;

/** One processor's own memory: counts what each access and its state saving cost, and notes it. */
final class LocalMemory implements VersionedMemory {
  private final Host host;
  private final CycleCounter cycleCounter;
  private final VersionedMemory versions = new SpaceTimeMemory(1);
  private final long hit;
  private final long logging;
  private final long copying;
  private AccessSet accessSet = new AccessSet();
  private long saving;
  private long restoring;
  private int held;

  LocalMemory(Host host, CycleCounter cycleCounter) {
    this.host = host;
    this.cycleCounter = cycleCounter;
    Hardware hardware = host.hardware;
    boolean saves = hardware.protocol().kind().rollsBack();
    hit = hardware.get(Parameter.HIT_CYCLES);
    logging = saves ? hardware.logCycles() : 0;
    copying = saves && hardware.is(Parameter.STATE_SAVING, "copy") ? hardware.copyCycles() : 0;
  }

  /** Those of the latest execution. */
  AccessSet accessSet() {
    return accessSet;
  }

  /** The executions that it has neither committed nor undone. */
  int held() {
    return held;
  }

  /** What it has cost to save state since the last time of asking. */
  long takeSaving() {
    long cycles = saving;
    saving = 0;
    return cycles;
  }

  /** The same for restoring it. */
  long takeRestoring() {
    long cycles = restoring;
    restoring = 0;
    return cycles;
  }

  @Override
  public void begin(Accessor accessor) {
    accessSet = new AccessSet();
    host.accessSet.put(((Execution) accessor).task(), accessSet);
    held++;
    versions.begin(accessor);
  }

  private void read(@Nullable VersionedObject part) {
    if (part != null) {
      cycleCounter.cycles += hit;
      ObjectUsers users = host.usersOf(part);
      if (users.lastReader != accessSet && users.lastWriter != accessSet) {
        users.lastReader = accessSet;
        accessSet.touches.add(new AccessSet.Touch(users, false, cycleCounter.place));
      }
    }
  }

  private void write(@Nullable VersionedObject part) {
    if (part != null) {
      cycleCounter.cycles += hit;
      long cycles = logging;
      ObjectUsers users = host.usersOf(part);
      if (users.lastWriter != accessSet) {
        users.lastWriter = accessSet;
        accessSet.touches.add(new AccessSet.Touch(users, true, cycleCounter.place));
        cycles +=
            copying == 0
                ? 0
                : copying
                    * part.stretches().stream().mapToLong(VersionedObject.Stretch::size).sum();
      }
      saving += cycles;
      // A copy is put back by changing one pointer.
      accessSet.restoring += logging;
    }
  }

  @Override
  public long word(SlotObject object, int slot) {
    read(object.partOf(false, slot));
    return versions.word(object, slot);
  }

  @Override
  public void setWord(SlotObject object, int slot, long value) {
    write(object.partOf(false, slot));
    versions.setWord(object, slot, value);
  }

  @Override
  public @Nullable Object reference(SlotObject object, int slot) {
    read(object.partOf(true, slot));
    return versions.reference(object, slot);
  }

  @Override
  public void setReference(SlotObject object, int slot, @Nullable Object value) {
    write(object.partOf(true, slot));
    versions.setReference(object, slot, value);
  }

  @Override
  public void reserve(GrowingObject object, int words, int references) {
    versions.reserve(object, words, references);
  }

  @Override
  public void retract(Accessor accessor) {
    AccessSet undone = host.accessSet.remove(((Execution) accessor).task());
    restoring += undone == null ? 0 : undone.restoring;
    held--;
    versions.retract(accessor);
  }

  @Override
  public void commit(Accessor accessor) {
    Execution execution = (Execution) accessor;
    host.counters.plainCycles += execution.plainCycles;
    if (!execution.isEvent()) {
      host.accessSet.remove(execution.task());
    }
    held--;
    versions.commit(accessor);
  }

  @Override
  public boolean hasPassed(SlotObject object, int slot, long value) {
    return versions.hasPassed(object, slot, value);
  }

  @Override
  public long oldReads() {
    return versions.oldReads();
  }
}
