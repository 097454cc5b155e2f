package vtmc.vm.kernel;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Where the time of an optimistic engine's threads went, in seconds.
 *
 * @param serial the part of the bookkeeping that only one thread at a time can do
 * @param waitsForOldest how often a task had to wait until all earlier ones had committed
 * @param runsAlone how many of those then ran with all later work undone
 * @param rounds how often GVT was found
 * @param pauses how many of those rounds stopped all threads
 */
public record ThreadTimes(
    List<OfWorker> workers,
    double serial,
    long waitsForOldest,
    long runsAlone,
    long rounds,
    long pauses) {
  public static final ThreadTimes NONE = new ThreadTimes(List.of(), 0, 0, 0, 0, 0);

  /**
   * One thread's time.
   *
   * @param useful in the code of tasks that committed
   * @param undone in the code of tasks that were rolled back
   * @param bookkeeping in queues, rollbacks, rounds and effects
   * @param waiting for a round, or for another thread's object
   */
  public record OfWorker(double useful, double undone, double bookkeeping, double waiting) {
    public double total() {
      return useful + undone + bookkeeping + waiting;
    }

    OfWorker plus(OfWorker other) {
      return new OfWorker(
          useful + other.useful,
          undone + other.undone,
          bookkeeping + other.bookkeeping,
          waiting + other.waiting);
    }
  }

  /** The sum over all threads. */
  public OfWorker all() {
    return workers.stream().reduce(new OfWorker(0, 0, 0, 0), OfWorker::plus);
  }

  /** The serial sections' share of all work, of which waiting is no part. */
  public double serialShare() {
    double work = all().total() - all().waiting();
    return work > 0 ? Math.min(1, serial / work) : 0;
  }

  /** Adds the times of another engine, which has as many threads or none. */
  public ThreadTimes plus(ThreadTimes other) {
    List<OfWorker> both =
        workers.isEmpty() || other.workers.isEmpty()
            ? workers.isEmpty() ? other.workers : workers
            : IntStream.range(0, workers.size())
                .mapToObj(id -> workers.get(id).plus(other.workers.get(id)))
                .toList();
    return new ThreadTimes(
        both,
        serial + other.serial,
        waitsForOldest + other.waitsForOldest,
        runsAlone + other.runsAlone,
        rounds + other.rounds,
        pauses + other.pauses);
  }
}
