package vtmc.vm.kernel.schedulers;

import vtmc.vm.kernel.Balancer;
import vtmc.vm.kernel.LoadBalancer;
import vtmc.vm.kernel.OptimisticEngine;
import vtmc.vm.kernel.Scheduler;
import vtmc.vm.kernel.SpeculationPolicy;
import vtmc.vm.kernel.Workload;
import vtmc.vm.memory.Ownership;

/** Makes this package's schedulers, and optimistic engines that run on them. */
public final class Schedulers {
  private Schedulers() {}

  /**
   * For trees, whose tasks have no home: real threads, of which the one that calls {@link
   * Scheduler#drive} is the first.
   */
  public static Scheduler ofThreads(int threads) {
    return new ThreadScheduler(threads, Runtime.getRuntime().maxMemory(), null);
  }

  /** For trees: workers on one thread, interleaved in a hostile way that a seed picks. */
  public static Scheduler seeded(long seed, SpeculationPolicy policy) {
    return new SeededScheduler(seed, policy.room(), false);
  }

  public static OptimisticEngine engineOnThreads(
      Workload workload, int threads, SpeculationPolicy policy) {
    Scheduler scheduler =
        new ThreadScheduler(threads, Runtime.getRuntime().maxMemory(), Ownership.Limits.DEFAULT);
    return new OptimisticEngine(
        workload, scheduler, policy, threads == 1 ? Balancer.NONE : new LoadBalancer(threads));
  }

  public static OptimisticEngine seededEngine(
      Workload workload, long seed, SpeculationPolicy policy) {
    SeededScheduler scheduler = new SeededScheduler(seed, policy.room(), true);
    return new OptimisticEngine(workload, scheduler, policy, scheduler.balancer());
  }
}
