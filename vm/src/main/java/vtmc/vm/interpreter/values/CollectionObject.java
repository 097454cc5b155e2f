package vtmc.vm.interpreter.values;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.ChunkedObject;
import vtmc.vm.memory.VersionedObject;

/**
 * A list, a map or a stream, whose {@link CollectionLayout} says which parts its slots belong to.
 * That must never change for a slot. So a small collection lies in the first {@link #SMALL} slots
 * of each row, which are never cut, and one that grows large moves its elements past them.
 */
public abstract class CollectionObject extends ChunkedObject {
  static final int SMALL = 3 * CHUNK;

  private CollectionLayout plan = CollectionLayout.PLAIN;
  private @Nullable Entity host;

  CollectionObject(int words, int references) {
    super(words, references);
  }

  /** Comes before any access through a memory. */
  public final void follow(CollectionLayout given) {
    plan = given;
    if (given.isPrivate()) {
      makePrivate();
    }
  }

  /** Comes next, if the first value of an entity's field is a collection. */
  public static void join(Entity entity, @Nullable Object value) {
    if (value instanceof CollectionObject collection
        && collection.plan.group() != CollectionLayout.ALONE) {
      collection.host = entity;
    }
  }

  final CollectionLayout plan() {
    return plan;
  }

  final boolean hasJoined(Entity entity, int group) {
    return host == entity && plan.group() == group;
  }

  @Override
  public @Nullable VersionedObject partOf(boolean reference, int slot) {
    return slot >= SMALL && plan.cut() ? chunk(reference, slot) : root();
  }

  @Override
  public final boolean isCut() {
    return plan.cut();
  }

  @Override
  protected final @Nullable VersionedObject root() {
    return host != null ? host.part(plan.group()) : plan.versioned() ? this : null;
  }

  /** The first word of its root. */
  int firstWord() {
    return 0;
  }

  /** The slots of its root. */
  @Override
  public List<Stretch> stretches() {
    int end = plan.cut() ? SMALL : Integer.MAX_VALUE;
    return List.of(new Stretch(this, false, firstWord(), end), new Stretch(this, true, 0, end));
  }

  @Override
  protected final void blame() {
    plan.rollbacks().increment();
  }
}
