package vtmc.vm.interpreter.runtime;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import vtmc.vm.interpreter.runtime.ResourceState.Claim;
import vtmc.vm.interpreter.values.StateAccess;

/**
 * Finds the processes that wait for each other's resources in a cycle.
 *
 * <p>It first reduces the graph, as in Holt, "Some Deadlock Properties of Computer Systems":
 * whoever could be served is taken to release all that it holds. Those who are left are stuck. Of
 * those it keeps the ones on a cycle, and not the ones who only stand in line behind it.
 */
final class DeadlockFinder {
  /** A claim that waits in a cycle. */
  record Wait(Claim claim, ResourceState resource) {}

  /** A process that waits with no timeout, or a resource. */
  private static class Node {
    final List<Node> awaited = new ArrayList<>();
    final List<Node> awaiting = new ArrayList<>();
    boolean gone;
    int incoming;
    int outgoing;
  }

  private static final class Waiter extends Node {
    /** How many more of its claims have to be met. */
    int unmet;

    final List<Need> holds = new ArrayList<>();
  }

  private static final class Pool extends Node {
    final ResourceState state;

    /** The units that no stuck or ended process holds. */
    long open;

    /** The greatest comes first. */
    final List<Need> unmet = new ArrayList<>();

    /** The units that the first in line wants. No one passes it. */
    long leading;

    Pool(ResourceState state) {
      this.state = state;
      open = state.capacity();
    }
  }

  private record Need(Waiter waiter, Pool pool, Claim claim) {}

  private final IdentityHashMap<ProcessObject, Waiter> waiters = new IdentityHashMap<>();
  private final List<Pool> pools = new ArrayList<>();

  private DeadlockFinder() {}

  static List<Wait> find(List<ResourceState> resources) {
    DeadlockFinder finder = new DeadlockFinder();
    resources.forEach(finder::addWaiters);
    finder.pools.forEach(finder::addHolders);
    finder.reduce();
    finder.keepCycles();
    List<Wait> waits = new ArrayList<>();
    for (Pool pool : finder.pools) {
      pool.unmet.stream()
          .filter(need -> !pool.gone && !need.waiter.gone)
          .forEach(need -> waits.add(new Wait(need.claim, pool.state)));
    }
    return waits;
  }

  private void addWaiters(ResourceState resource) {
    Pool pool = new Pool(resource);
    pools.add(pool);
    for (Claim claim : resource.waiting()) {
      if (!claim.timed() && claim.owner().isSuspended(StateAccess.DIRECT)) {
        Waiter waiter = waiters.computeIfAbsent(claim.owner(), _ -> new Waiter());
        waiter.unmet = claim.takesAny() ? 1 : waiter.unmet + 1;
        pool.unmet.add(new Need(waiter, pool, claim));
      }
    }
    if (!pool.unmet.isEmpty()
        && pool.unmet.getFirst().claim.equals(resource.waiting().getFirst())) {
      pool.leading = Math.min(pool.unmet.getFirst().claim.units(), resource.capacity());
    }
    pool.unmet.sort((a, b) -> Long.compare(b.claim.units(), a.claim.units()));
  }

  private void addHolders(Pool pool) {
    for (Claim claim : pool.state.held()) {
      Waiter holder = waiters.get(claim.owner());
      if (holder != null) {
        holder.holds.add(new Need(holder, pool, claim));
      }
      if (holder != null || !claim.owner().isAlive(StateAccess.DIRECT)) {
        pool.open -= claim.units();
      }
    }
  }

  private void reduce() {
    Deque<Pool> changed = new ArrayDeque<>(pools);
    while (!changed.isEmpty()) {
      Pool pool = changed.remove();
      while (!pool.unmet.isEmpty()
          && pool.open >= Math.max(pool.leading, pool.unmet.getLast().claim.units())) {
        Waiter waiter = pool.unmet.removeLast().waiter;
        if (--waiter.unmet == 0) {
          waiter.gone = true;
          for (Need held : waiter.holds) {
            held.pool.open += held.claim.units();
            changed.add(held.pool);
          }
        }
      }
    }
  }

  /** Drops those who wait for no one, or for whom no one waits, until there are no more such. */
  private void keepCycles() {
    List<Node> nodes = new ArrayList<>(pools);
    for (Pool pool : pools) {
      pool.unmet.stream()
          .filter(need -> !need.waiter.gone)
          .forEach(need -> link(need.waiter, pool));
    }
    for (Waiter waiter : waiters.values()) {
      if (!waiter.gone) {
        nodes.add(waiter);
        waiter.holds.forEach(held -> link(held.pool, waiter));
      }
    }
    Deque<Node> open = new ArrayDeque<>(nodes);
    while (!open.isEmpty()) {
      Node node = open.remove();
      if (!node.gone && (node.incoming == 0 || node.outgoing == 0)) {
        node.gone = true;
        node.awaited.forEach(other -> other.incoming--);
        node.awaiting.forEach(other -> other.outgoing--);
        open.addAll(node.awaited);
        open.addAll(node.awaiting);
      }
    }
  }

  private static void link(Node from, Node to) {
    from.awaited.add(to);
    from.outgoing++;
    to.awaiting.add(from);
    to.incoming++;
  }
}
