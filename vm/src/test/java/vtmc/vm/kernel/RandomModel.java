package vtmc.vm.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import vtmc.vm.memory.FixedObject;
import vtmc.vm.memory.GrowingObject;
import vtmc.vm.memory.Memory;
import vtmc.vm.memory.SlotObject;

/**
 * A workload in which all that a task does depends on all that it has read, so one wrong read
 * changes the rest of the log. The seed picks its size and how often it does each awkward thing.
 */
public final class RandomModel {
  private static final int HANDLES = 4;

  private final long seed;
  private final SlotObject[] objects;
  private final int slots;
  private final int population;
  private final int generations;
  private final int priorities;
  private final boolean ties;
  private final int stopOdds;
  private final int faultOdds;

  /** Two words that sum to zero between tasks. Only a doomed task can see otherwise. */
  private final SlotObject credit = new FixedObject(1, 0);

  private final SlotObject debit = new FixedObject(1, 0);
  private final SlotObject handles = new FixedObject(0, HANDLES);
  private final List<String> log = new ArrayList<>();
  private final List<Long> trace = new ArrayList<>();
  private long released;

  /** All that a run shows of itself. */
  public record Result(List<String> log, List<Long> trace) {}

  private static final class Job extends Task {
    final long key;
    final int left;

    Job(double time, long priority, SlotObject handle, long key, int left) {
      super(time, priority, handle);
      this.key = key;
      this.left = left;
    }

    @Override
    protected double affinity() {
      return key % 5 == 0 ? ANYWHERE : (key >>> 11) * 0x1p-53;
    }

    @Override
    protected boolean repeats(Task earlier) {
      return earlier instanceof Job job && job.key == key && job.left == left;
    }
  }

  public RandomModel(long seed, int generations) {
    SplittableRandom random = new SplittableRandom(seed);
    this.seed = seed;
    this.generations = generations;
    slots = 1 << random.nextInt(8);
    objects = new SlotObject[1 << random.nextInt(7)];
    for (int i = 0; i < objects.length; i++) {
      objects[i] = new FixedObject(slots, 0);
    }
    population = random.nextInt(2, 40);
    priorities = random.nextInt(1, 4);
    ties = random.nextBoolean();
    stopOdds = random.nextBoolean() ? 5 * generations : Integer.MAX_VALUE;
    faultOdds = random.nextInt(3) == 0 ? population * generations : Integer.MAX_VALUE;
  }

  /** A policy that a seed picks: lazy for half of all seeds, and with a window for a quarter. */
  public static SpeculationPolicy policy(long seed) {
    SplittableRandom random = new SplittableRandom(31 * seed);
    return new SpeculationPolicy(
        random.nextBoolean()
            ? SpeculationPolicy.Cancellation.LAZY
            : SpeculationPolicy.Cancellation.AGGRESSIVE,
        random.nextInt(4) == 0 ? random.nextInt(4) / 2.0 : Double.POSITIVE_INFINITY);
  }

  public Engine on(Function<Workload, ? extends Engine> engines) {
    return engines.apply(
        new Workload(p -> task -> run(p, (Job) task), task -> trace.add(((Job) task).key)));
  }

  /** Runs to the end in several runs, between which top-level code writes and schedules. */
  public Result run(Engine engine) {
    SplittableRandom random = new SplittableRandom(~seed);
    for (int i = 0; i < population; i++) {
      engine.topLevel().schedule(job(random, 0, null, generations));
    }
    try {
      for (int runs = 0; ; runs++) {
        double until = runs < 4 ? engine.now() + random.nextInt(6) : Double.POSITIVE_INFINITY;
        Engine.Ending ending = engine.run(until);
        log.add(ending + " at " + engine.now() + " after " + engine.counts().events());
        for (SlotObject object : objects) {
          log.add("holds " + object.word(random.nextInt(slots)));
        }
        if (ending == Engine.Ending.EXHAUSTED) {
          break;
        }
        objects[0].setWord(0, runs);
        engine.topLevel().schedule(job(random, engine.now(), null, 1));
      }
    } catch (TaskFailure e) {
      log.add(e.getCause() + " at " + engine.now() + " after " + engine.counts().events());
    }
    return new Result(log, trace);
  }

  private Job job(SplittableRandom random, double now, SlotObject handle, int left) {
    double delay = ties ? Math.floor(random.nextDouble(1.7)) : random.nextExponential();
    return new Job(now + delay, random.nextInt(priorities), handle, random.nextLong(), left);
  }

  private void run(Processor processor, Job job) {
    Memory memory = processor.memory() == null ? new Direct() : processor.memory();
    long digest = job.key;
    for (int steps = (int) (job.key >>> 62) + 1; steps > 0; steps--) {
      digest = step(processor, memory, job, new SplittableRandom(digest));
    }
    SplittableRandom random = new SplittableRandom(digest);
    if (job.left > 0) {
      processor.schedule(job(random, job.time(), null, job.left - 1));
    }
    if (random.nextInt(stopOdds) == 0) {
      processor.stop();
    }
    if (random.nextInt(faultOdds) == 0) {
      if (random.nextBoolean()) {
        throw new IllegalStateException("fault of " + job.key);
      }
      processor.emit(
          () -> {
            throw new IllegalStateException("effect of " + job.key);
          });
    }
  }

  private long step(Processor processor, Memory memory, Job job, SplittableRandom random) {
    SlotObject object = objects[random.nextInt(objects.length)];
    long digest = random.nextLong();
    switch (random.nextInt(20)) {
      case 0, 1, 2 -> memory.setWord(object, random.nextInt(slots), digest);
      case 3 -> {
        for (int slot = 0; slot < slots; slot += random.nextInt(1, 9)) {
          memory.setWord(object, slot, memory.word(object, slot) + digest);
        }
      }
      case 4, 5, 6 ->
          processor.emit(
              () -> {
                released++;
                log.add(job.time() + ": " + digest);
              });
      case 7 -> {
        Task child = processor.schedule(job(random, job.time(), new FixedObject(1, 0), 0));
        memory.setReference(handles, random.nextInt(HANDLES), child.handle());
      }
      case 8 -> {
        if (memory.reference(handles, random.nextInt(HANDLES)) instanceof SlotObject handle) {
          long state = memory.word(handle, Task.STATE);
          memory.setWord(handle, Task.STATE, Task.GONE);
          return digest + state;
        }
      }
      case 9 -> transfer(processor, memory, random);
      case 10 -> {
        if (random.nextInt(8) == 0) {
          processor.awaitOldest();
          return digest + released;
        }
      }
      case 11 -> {
        for (int polls = random.nextInt(40); polls > 0; polls--) {
          processor.cycleCounter().cycles += 100;
          processor.poll();
        }
      }
      default -> {
        return digest + memory.word(object, random.nextInt(slots));
      }
    }
    return digest;
  }

  private void transfer(Processor processor, Memory memory, SplittableRandom random) {
    long credited = memory.word(credit, 0);
    long debited = memory.word(debit, 0);
    while (credited + debited != 0) {
      if (credited % 2 == 0) {
        throw new IllegalStateException("saw half a transfer");
      }
      processor.cycleCounter().cycles += 10_000;
      processor.poll();
    }
    if (random.nextBoolean()) {
      memory.setWord(credit, 0, credited + 1);
      processor.poll();
      memory.setWord(debit, 0, debited - 1);
    }
  }

  private static final class Direct implements Memory {
    @Override
    public long word(SlotObject object, int slot) {
      return object.word(slot);
    }

    @Override
    public void setWord(SlotObject object, int slot, long value) {
      object.setWord(slot, value);
    }

    @Override
    public Object reference(SlotObject object, int slot) {
      return object.reference(slot);
    }

    @Override
    public void setReference(SlotObject object, int slot, Object value) {
      object.setReference(slot, value);
    }

    @Override
    public void reserve(GrowingObject object, int words, int references) {
      object.reserve(words, references);
    }
  }
}
