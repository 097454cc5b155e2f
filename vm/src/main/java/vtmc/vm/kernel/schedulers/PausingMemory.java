package vtmc.vm.kernel.schedulers;

import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.Accessor;
import vtmc.vm.memory.GrowingObject;
import vtmc.vm.memory.SlotObject;
import vtmc.vm.memory.Total;
import vtmc.vm.memory.VersionedMemory;

/** A memory that lets something else happen before each access of a task. */
record PausingMemory(VersionedMemory memory, Runnable pause) implements VersionedMemory {
  @Override
  public long word(SlotObject object, int slot) {
    pause.run();
    return memory.word(object, slot);
  }

  @Override
  public void setWord(SlotObject object, int slot, long value) {
    pause.run();
    memory.setWord(object, slot, value);
  }

  @Override
  public @Nullable Object reference(SlotObject object, int slot) {
    pause.run();
    return memory.reference(object, slot);
  }

  @Override
  public void setReference(SlotObject object, int slot, @Nullable Object value) {
    pause.run();
    memory.setReference(object, slot, value);
  }

  @Override
  public void reserve(GrowingObject object, int words, int references) {
    pause.run();
    memory.reserve(object, words, references);
  }

  @Override
  public void begin(Accessor accessor) {
    memory.begin(accessor);
  }

  @Override
  public void add(Total total, long amount) {
    pause.run();
    memory.add(total, amount);
  }

  @Override
  public long read(Total total, long threshold) {
    pause.run();
    return memory.read(total, threshold);
  }

  @Override
  public void end() {
    memory.end();
  }

  @Override
  public void serve() {
    memory.serve();
  }

  @Override
  public void forgetCommitted(@Nullable Accessor latest, long bytes) {
    memory.forgetCommitted(latest, bytes);
  }

  @Override
  public void retract(Accessor accessor) {
    memory.retract(accessor);
  }

  @Override
  public void commit(Accessor accessor) {
    memory.commit(accessor);
  }

  @Override
  public boolean hasPassed(SlotObject object, int slot, long value) {
    return memory.hasPassed(object, slot, value);
  }

  @Override
  public long oldReads() {
    return memory.oldReads();
  }
}
