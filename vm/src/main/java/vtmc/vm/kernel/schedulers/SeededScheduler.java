package vtmc.vm.kernel.schedulers;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.Balancer;
import vtmc.vm.kernel.Execution;
import vtmc.vm.kernel.RollingRounds;
import vtmc.vm.kernel.Rounds;
import vtmc.vm.kernel.Scheduler;
import vtmc.vm.kernel.Worker;
import vtmc.vm.memory.Ownership;
import vtmc.vm.memory.SpaceTimeMemory;
import vtmc.vm.memory.VersionedMemory;

/**
 * Drives the workers on one thread through a hostile interleaving, the same for the same seed. The
 * seed also picks how many workers there are, how far they may run ahead, and how unfair it all is.
 *
 * <p>Workers run in bursts while others starve, mail lies unsent and unread, entities move, and
 * rounds come at any moment. Each worker does its shares of a rolling round when it pleases. Before
 * any memory access, child, effect or poll, other workers may run on top of the task's stack: that
 * is how tasks see half of each other's writes and are aborted while running.
 */
public final class SeededScheduler implements Scheduler {
  /** Accesses and polls that all tasks get, together, while they keep one below from going on. */
  private static final int NESTED_BUDGET = 400;

  private static final int SCATTER_ODDS = 8;

  private final SplittableRandom random;
  private final int workers;
  private final int reach;
  private final int longestBurst;
  private final double roundChance;
  private final double mailChance;
  private final double nestingChance;
  private final int room;
  private final SplittableRandom moves;
  private final double moveChance;
  private final double rollingChance;
  private final double shareChance;
  private final int usefulWork;
  private final @Nullable Ownership ownership;
  private @Nullable Rounds engine;
  private int depth;
  private int budget;
  private long ticks;

  /** Makes a scheduler whose memory is owned memory, or else space-time memory alone. */
  public SeededScheduler(long seed, int room, boolean owned) {
    this.room = room;
    random = new SplittableRandom(seed);
    workers = random.nextInt(2, 7);
    reach = 2 << random.nextInt(6);
    longestBurst = 1 << random.nextInt(6);
    roundChance = random.nextDouble(0.02, 0.3);
    mailChance = random.nextDouble(0.2, 1);
    nestingChance = random.nextDouble(0.01, 0.1);
    moves = new SplittableRandom(~seed);
    moveChance = moves.nextDouble(0.05);
    usefulWork = Math.floorMod(seed, 3);
    ownership = owned ? new Ownership(workers, limits(moves), new Couriers()) : null;
    rollingChance = Math.min(1, moves.nextDouble(2));
    shareChance = moves.nextDouble(0.3, 1);
  }

  /** Limits so low that a short run reaches them all. */
  private static Ownership.Limits limits(SplittableRandom random) {
    return new Ownership.Limits(
        random.nextInt(4),
        1 << random.nextInt(1, 7),
        1 << random.nextInt(6),
        1 << random.nextInt(1, 8),
        0);
  }

  /** An owner that is asked for an object is between two accesses, so it can answer at once. */
  private final class Couriers implements Ownership.Couriers {
    @Override
    public void ring(int worker) {
      requireNonNull(engine).workers().get(worker).serve();
    }

    @Override
    public void pause(int worker, int times) {}
  }

  @Override
  public @Nullable Ownership ownership() {
    return ownership;
  }

  @Override
  public void awaitPause(Worker worker) {
    requireNonNull(engine).pause();
  }

  @Override
  public int workers() {
    return workers;
  }

  @Override
  public int reach() {
    return reach;
  }

  @Override
  public int room() {
    return room;
  }

  /** Now and then gives a stretch of blocks to any worker. */
  public Balancer balancer() {
    return (_, migrator) -> {
      if (moves.nextDouble() < moveChance) {
        int[] owners = migrator.mapping().owners();
        int first = moves.nextInt(owners.length);
        int end = Math.min(first + 1 + moves.nextInt(owners.length / workers), owners.length);
        Arrays.fill(owners, first, end, moves.nextInt(workers));
        if (moves.nextInt(SCATTER_ODDS) == 0) {
          migrator.scatter(first, moves.nextBoolean());
        } else {
          migrator.move(owners);
        }
      }
    };
  }

  @Override
  public VersionedMemory memoryOf(Worker worker) {
    VersionedMemory memory =
        ownership == null ? new SpaceTimeMemory(workers) : ownership.join(worker.id(), worker);
    return new PausingMemory(memory, () -> pause(worker, nestingChance));
  }

  @Override
  public void drive(Rounds driven) {
    engine = driven;
    while (!driven.isOver()) {
      act(driven);
    }
  }

  @Override
  public void poll(Worker worker) {
    worker.attend();
    pause(worker, 1);
  }

  /** These places are few beside the accesses, so each gets a greater chance. */
  @Override
  public void beforeOutput(Worker worker) {
    pause(worker, 5 * nestingChance);
  }

  /** Every piece of work takes one tick. */
  @Override
  public long clock(Worker worker) {
    return ticks++;
  }

  @Override
  public long usefulWork() {
    return usefulWork;
  }

  @Override
  public void forEach(List<Worker> all, Consumer<Worker> stage) {
    List<Worker> shuffled = new ArrayList<>(all);
    Collections.shuffle(shuffled, random);
    shuffled.forEach(stage);
  }

  private void pause(Worker worker, double chance) {
    Rounds driven = requireNonNull(engine);
    Execution running = requireNonNull(worker.running());
    if (depth == 0 || running.oldest) {
      budget = NESTED_BUDGET;
    } else if (--budget < 0) {
      running.doom();
    }
    if (running.isLive() && random.nextDouble() * (1 + depth * depth) < chance) {
      depth++;
      act(driven);
      depth--;
    }
  }

  private void act(Rounds driven) {
    if (random.nextDouble() < roundChance) {
      RollingRounds rolling = driven.rolling();
      if (rolling == null || moves.nextDouble() >= rollingChance || !rolling.begin()) {
        driven.pause();
      }
      return;
    }
    Worker worker = driven.workers().get(random.nextInt(workers));
    mayTakePart(driven, worker);
    if (ownership != null && random.nextBoolean()) {
      worker.release();
    }
    if (worker.running() != null) {
      return;
    }
    for (int left = random.nextInt(longestBurst); left >= 0 && !driven.isOver(); left--) {
      if (random.nextDouble() < mailChance) {
        worker.receive();
      }
      boolean ran = worker.runNext();
      if (random.nextDouble() < mailChance) {
        worker.send();
      }
      mayTakePart(driven, worker);
      if (!ran || (depth > 0 && budget < 0)) {
        return;
      }
    }
  }

  private void mayTakePart(Rounds driven, Worker worker) {
    RollingRounds rolling = driven.rolling();
    if (rolling != null && moves.nextDouble() < shareChance) {
      rolling.takePart(worker);
    }
  }
}
