package vtmc.vm.interpreter.runtime;

import java.util.ArrayDeque;
import java.util.Deque;
import vtmc.vm.interpreter.values.Entity;

/**
 * Has what an entity holds start beside it. The entities that top-level variables hold stand alone,
 * and each other one that top-level code has made is anchored to the nearest of those.
 */
final class Anchors {
  private final Holdings holdings = new Holdings();
  private final Deque<Entity> holders = new ArrayDeque<>();

  /** Entities that are the only ones of their type. What they hold stands alone too. */
  private final Deque<Entity> singletons = new ArrayDeque<>();

  private Anchors() {}

  static void assign(Globals globals) {
    Anchors anchors = new Anchors();
    globals.forEachReference(value -> anchors.holdings.of(value, anchors::standAlone));
    for (Entity entity = anchors.singletons.poll();
        entity != null;
        entity = anchors.singletons.poll()) {
      for (int slot = 0; slot < entity.referenceCount(); slot++) {
        anchors.holdings.of(entity.reference(slot), anchors::standAloneIfNew);
      }
    }
    while (!anchors.holders.isEmpty()) {
      anchors.anchorHeld(anchors.holders.remove());
    }
  }

  private void standAlone(Entity entity) {
    if (entity.identity() >= 0) {
      entity.anchorTo(entity);
      (entity.peers() > 1 ? holders : singletons).add(entity);
    }
  }

  private void standAloneIfNew(Entity entity) {
    if (!entity.isAnchored()) {
      standAlone(entity);
    }
  }

  private void anchorHeld(Entity holder) {
    for (int slot = 0; slot < holder.referenceCount(); slot++) {
      holdings.of(
          holder.reference(slot),
          held -> {
            if (held.identity() >= 0 && !held.isAnchored()) {
              held.anchorTo(holder);
              holders.add(held);
            }
          });
    }
  }
}
