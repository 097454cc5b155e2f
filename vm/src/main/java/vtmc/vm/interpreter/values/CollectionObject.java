package vtmc.vm.interpreter.values;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.ChunkedObject;
import vtmc.vm.memory.FixedObject;
import vtmc.vm.memory.Located;
import vtmc.vm.memory.VersionedObject;

/**
 * A list, a map or a stream, whose {@link CollectionLayout} says which parts its slots belong to.
 * That must never change for a slot. So a small collection lies in the first {@link #SMALL} slots
 * of each row, which are never cut, and one that grows large moves its elements past them.
 */
public abstract class CollectionObject extends ChunkedObject {
  static final int SMALL = 3 * CHUNK;

  /** No worker ever owns it. */
  private static final VersionedObject UNKNOWN = new FixedObject(0, 0);

  private CollectionLayout plan = CollectionLayout.PLAIN;
  private @Nullable Entity host;

  /**
   * The one part that it is, once that has been asked for. One that is cut keeps {@link #UNKNOWN}.
   */
  VersionedObject whole = UNKNOWN;

  private boolean cut;

  CollectionObject(int words, int references) {
    super(words, references);
  }

  /** Comes before any access through a memory. */
  public final void follow(CollectionLayout given) {
    plan = given;
    setCut(given.cut());
    if (given.isPrivate()) {
      makePrivate();
    }
  }

  /** Comes next, if the first value of an entity's field is a collection. */
  public static void join(Entity entity, @Nullable Object value) {
    if (value instanceof CollectionObject collection
        && collection.plan.group() != CollectionLayout.ALONE) {
      collection.host = entity;
      collection.setCut(collection.cut && !(entity.isOneOfMany() && collection.plan.wholeInMany()));
    }
  }

  private void setCut(boolean value) {
    assert whole == UNKNOWN : "it has been used through a memory";
    cut = value;
  }

  final CollectionLayout plan() {
    return plan;
  }

  final boolean hasJoined(Entity entity, int group) {
    return host == entity && plan.group() == group;
  }

  @Override
  public @Nullable VersionedObject partOf(boolean reference, int slot) {
    return slot >= SMALL && cut ? chunk(reference, slot) : root();
  }

  @Override
  public final boolean isCut() {
    return cut;
  }

  @Override
  protected final @Nullable VersionedObject root() {
    VersionedObject root = host != null ? host.part(plan.group()) : plan.versioned() ? this : null;
    if (whole == UNKNOWN && root != null && !cut) {
      whole = root;
    }
    return root;
  }

  /** The first word of its root. */
  int firstWord() {
    return 0;
  }

  /** The slots of its root. */
  @Override
  public List<Stretch> stretches() {
    int end = cut ? SMALL : Integer.MAX_VALUE;
    return List.of(new Stretch(this, false, firstWord(), end), new Stretch(this, true, 0, end));
  }

  @Override
  public final @Nullable Located location() {
    return host;
  }

  @Override
  public final void blame() {
    plan.rollbacks().increment();
  }
}
