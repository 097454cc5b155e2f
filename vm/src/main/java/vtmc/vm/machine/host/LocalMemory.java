package vtmc.vm.machine.host;

import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.Attempt;
import vtmc.vm.kernel.Meter;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.Parameter;
import vtmc.vm.memory.Accessor;
import vtmc.vm.memory.GrowingObject;
import vtmc.vm.memory.Part;
import vtmc.vm.memory.SpaceObject;
import vtmc.vm.memory.SpaceTimeMemory;
import vtmc.vm.memory.VersionedMemory;

/** One processor's own memory: counts what each access and its state saving cost, and notes it. */
final class LocalMemory implements VersionedMemory {
  private final Host host;
  private final Meter meter;
  private final VersionedMemory versions = new SpaceTimeMemory(1);
  private final long hit;
  private final long logging;
  private final long copying;
  private Deeds deeds = new Deeds();
  private long saving;
  private long restoring;
  private int held;

  LocalMemory(Host host, Meter meter) {
    this.host = host;
    this.meter = meter;
    Hardware hardware = host.hardware;
    boolean saves = hardware.protocol().kind().rollsBack();
    hit = hardware.get(Parameter.HIT_CYCLES);
    logging = saves ? hardware.logCycles() : 0;
    copying = saves && hardware.is(Parameter.STATE_SAVING, "copy") ? hardware.copyCycles() : 0;
  }

  /** Those of the latest execution. */
  Deeds deeds() {
    return deeds;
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
    deeds = new Deeds();
    host.deeds.put(((Attempt) accessor).task(), deeds);
    held++;
    versions.begin(accessor);
  }

  private void read(@Nullable Part part) {
    if (part != null) {
      meter.cycles += hit;
      Custody custody = host.custodyOf(part);
      if (custody.lastReader != deeds && custody.lastWriter != deeds) {
        custody.lastReader = deeds;
        deeds.touches.add(new Deeds.Touch(custody, false, meter.place));
      }
    }
  }

  private void write(@Nullable Part part) {
    if (part != null) {
      meter.cycles += hit;
      long cycles = logging;
      Custody custody = host.custodyOf(part);
      if (custody.lastWriter != deeds) {
        custody.lastWriter = deeds;
        deeds.touches.add(new Deeds.Touch(custody, true, meter.place));
        cycles +=
            copying == 0
                ? 0
                : copying * part.stretches().stream().mapToLong(Part.Stretch::size).sum();
      }
      saving += cycles;
      // A copy is put back by changing one pointer.
      deeds.restoring += logging;
    }
  }

  @Override
  public long word(SpaceObject object, int slot) {
    read(object.partOf(false, slot));
    return versions.word(object, slot);
  }

  @Override
  public void setWord(SpaceObject object, int slot, long value) {
    write(object.partOf(false, slot));
    versions.setWord(object, slot, value);
  }

  @Override
  public @Nullable Object reference(SpaceObject object, int slot) {
    read(object.partOf(true, slot));
    return versions.reference(object, slot);
  }

  @Override
  public void setReference(SpaceObject object, int slot, @Nullable Object value) {
    write(object.partOf(true, slot));
    versions.setReference(object, slot, value);
  }

  @Override
  public void reserve(GrowingObject object, int words, int references) {
    versions.reserve(object, words, references);
  }

  @Override
  public void retract(Accessor accessor) {
    Deeds undone = host.deeds.remove(((Attempt) accessor).task());
    restoring += undone == null ? 0 : undone.restoring;
    held--;
    versions.retract(accessor);
  }

  @Override
  public void commit(Accessor accessor) {
    Attempt attempt = (Attempt) accessor;
    host.accounts.plainCycles += attempt.plainCycles;
    if (!attempt.isEvent()) {
      host.deeds.remove(attempt.task());
    }
    held--;
    versions.commit(accessor);
  }

  @Override
  public boolean hasPassed(SpaceObject object, int slot, long value) {
    return versions.hasPassed(object, slot, value);
  }

  @Override
  public long oldReads() {
    return versions.oldReads();
  }
}
