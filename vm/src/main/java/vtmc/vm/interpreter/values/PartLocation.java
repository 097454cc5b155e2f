package vtmc.vm.interpreter.values;

import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.VersionedObject;

/**
 * Where a part of an entity or of a collection lies.
 *
 * @param rollbacks the counter of its group, which tells that from other groups
 * @param entity null for a collection that is an object apart
 * @param slots which of a cut collection's slots it has, as in {@code [16..32]}, or else empty
 */
public record PartLocation(LongAdder rollbacks, @Nullable Entity entity, String slots) {
  /** Null for any other part. */
  public static @Nullable PartLocation of(VersionedObject part) {
    VersionedObject.Stretch stretch = part.stretches().getFirst();
    if (stretch.object() instanceof Entity entity) {
      int group = 0;
      while (entity.part(group) != part) {
        group++;
      }
      return new PartLocation(entity.rollbacks(group), entity, "");
    }
    if (stretch.object() instanceof CollectionObject collection) {
      String slots = collection == part ? "" : slots(collection, stretch);
      return new PartLocation(collection.plan().rollbacks(), null, slots);
    }
    return null;
  }

  private static String slots(CollectionObject collection, VersionedObject.Stretch chunk) {
    if (!(collection instanceof ListObject)) {
      return " (part)";
    }
    int first = ListObject.placeOf(chunk.references(), chunk.first());
    int size = chunk.end() - chunk.first();
    return "[" + first + (size == 1 ? "" : ".." + (first + size)) + "]";
  }
}
