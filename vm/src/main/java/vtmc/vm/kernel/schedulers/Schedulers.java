package vtmc.vm.kernel.schedulers;

import vtmc.vm.kernel.LoadBalancer;
import vtmc.vm.kernel.OptimisticEngine;
import vtmc.vm.kernel.Scheduler;
import vtmc.vm.kernel.SpeculationPolicy;
import vtmc.vm.kernel.Workload;

/** Makes this package's schedulers, and optimistic engines that run on them. */
public final class Schedulers {
  private Schedulers() {}

  /** Real threads, of which the one that calls {@link Scheduler#drive} is the first. */
  public static Scheduler ofThreads(int threads) {
    return new ThreadScheduler(threads, Runtime.getRuntime().maxMemory());
  }

  /** Workers on one thread, interleaved in a hostile way that a seed picks. */
  public static Scheduler seeded(long seed, SpeculationPolicy policy) {
    return new SeededScheduler(seed, policy.room());
  }

  public static OptimisticEngine engineOnThreads(
      Workload workload, int threads, SpeculationPolicy policy) {
    return new OptimisticEngine(workload, ofThreads(threads), policy, new LoadBalancer(threads));
  }

  public static OptimisticEngine seededEngine(
      Workload workload, long seed, SpeculationPolicy policy) {
    SeededScheduler scheduler = new SeededScheduler(seed, policy.room());
    return new OptimisticEngine(workload, scheduler, policy, scheduler.balancer());
  }
}
