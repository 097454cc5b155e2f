package vtmc.vm.kernel;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.Function;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.GrowingObject;
import vtmc.vm.memory.Memory;
import vtmc.vm.memory.Part;
import vtmc.vm.memory.SpaceObject;

/**
 * Stands between a processor and the code of its tasks, and films what they do. The sequential
 * engine has no memory to watch, so the tasks that it runs on film get one that keeps no versions.
 */
@Contended
final class WatchedProcessor implements Processor, Memory, Runner {
  private static final int MOST_OBJECTS = 24;

  private final Recorder recorder;
  private final Processor processor;
  private final @Nullable Memory memory;
  private final Runner watched;

  /** Null unless the engine is sequential. */
  private final @Nullable Runner direct;

  /** The objects of the take's uses. */
  private final @Nullable Part[] used = new Part[MOST_OBJECTS];

  private @Nullable Film film;
  private Film.@Nullable Take take;
  private long effort;

  WatchedProcessor(Recorder recorder, Processor processor, Function<Processor, Runner> runners) {
    this.recorder = recorder;
    this.processor = processor;
    memory = processor.memory();
    direct = memory == null ? runners.apply(processor) : null;
    watched = runners.apply(this);
  }

  @Override
  public void run(Task task) {
    Film open = recorder.film();
    Film.Take begun = open == null ? null : begin(open, task);
    try {
      if (open == null || begun == null) {
        (direct == null ? watched : direct).run(task);
      } else {
        runOn(open, begun, task);
      }
    } finally {
      if (direct != null) {
        recorder.commit(task);
      }
    }
  }

  private Film.@Nullable Take begin(Film open, Task task) {
    return processor instanceof Execution execution
        ? open.begin(task, task.attempt, execution.worker().id())
        : open.begin(task, null, 0);
  }

  private void runOn(Film open, Film.Take begun, Task task) {
    film = open;
    take = begun;
    effort = 0;
    try {
      SpaceObject handle = task.handle();
      if (handle != null) {
        // The engine has just claimed it.
        note(handle, false, Task.STATE, false);
        note(handle, false, Task.STATE, true);
      }
      watched.run(task);
    } finally {
      open.spend(direct == null ? 0 : effort);
      film = null;
      take = null;
      Arrays.fill(used, null);
    }
  }

  /** Comes after the access, which may abort the task. */
  private void note(SpaceObject object, boolean reference, int slot, boolean writes) {
    Film.Take running = take;
    Part part = running == null ? null : object.partOf(reference, slot);
    if (running == null || part == null) {
      return;
    }
    effort++;
    int index = 0;
    while (index < running.uses.size() && used[index] != part) {
      index++;
    }
    if (index == MOST_OBJECTS) {
      running.partial = true;
      return;
    }
    if (index == running.uses.size()) {
      used[index] = part;
      running.uses.add(new Film.Use(requireNonNull(film).rowOf(part), writes));
    }
    running.uses.get(index).written |= writes;
  }

  @Override
  public long word(SpaceObject object, int slot) {
    long value = memory == null ? object.word(slot) : memory.word(object, slot);
    note(object, false, slot, false);
    return value;
  }

  @Override
  public void setWord(SpaceObject object, int slot, long value) {
    if (memory == null) {
      object.setWord(slot, value);
    } else {
      memory.setWord(object, slot, value);
    }
    note(object, false, slot, true);
  }

  @Override
  public @Nullable Object reference(SpaceObject object, int slot) {
    Object value = memory == null ? object.reference(slot) : memory.reference(object, slot);
    note(object, true, slot, false);
    return value;
  }

  @Override
  public void setReference(SpaceObject object, int slot, @Nullable Object value) {
    if (memory == null) {
      object.setReference(slot, value);
    } else {
      memory.setReference(object, slot, value);
    }
    note(object, true, slot, true);
  }

  @Override
  public void reserve(GrowingObject object, int words, int references) {
    if (memory == null) {
      object.reserve(words, references);
    } else {
      memory.reserve(object, words, references);
    }
  }

  @Override
  public Memory memory() {
    return this;
  }

  @Override
  public Task schedule(Task task) {
    Task child = processor.schedule(task);
    if (film != null && take != null) {
      film.scheduled(take, child);
    }
    return child;
  }

  @Override
  public void emit(Effect effect) {
    processor.emit(effect);
  }

  @Override
  public void awaitOldest() {
    processor.awaitOldest();
  }

  @Override
  public void stop() {
    processor.stop();
  }

  @Override
  public void poll() {
    effort += pollInterval();
    processor.poll();
  }

  /** Threads that take over from the sequential engine use the code that was built for this. */
  @Override
  public int pollInterval() {
    return memory == null ? ThreadScheduler.POLL_INTERVAL : processor.pollInterval();
  }

  @Override
  public void hold(long bytes) {
    processor.hold(bytes);
  }

  @Override
  public Meter meter() {
    return processor.meter();
  }

  @Override
  public long clock() {
    return processor.clock();
  }
}
