package vtmc.vm.interpreter.values;

import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * What the partition says of the collections that one expression makes.
 *
 * @param cut whether the slots of a large one are in chunks
 * @param wholeInMany whether it is not cut after all, if it joins one of many entities. A worker
 *     then owns it with one comparison.
 * @param fixedLength whether it is a list whose header no task changes
 * @param group the number of the part of its entity that it joins, or {@link #ALONE}
 * @param rollbacks counts the executions that conflicts on them have doomed
 * @param fine whether it is a list that is cut into single elements, however small it is
 * @param elementCollector that of its simulation, if it is fine and has been made
 */
public record CollectionLayout(
    boolean versioned,
    boolean isPrivate,
    boolean cut,
    boolean wholeInMany,
    boolean fixedLength,
    int group,
    LongAdder rollbacks,
    boolean fine,
    @Nullable ElementObjectCollector elementCollector) {
  public static final int ALONE = -1;

  /** For a collection that a built-in makes for itself. */
  static final CollectionLayout PLAIN =
      new CollectionLayout(true, false, false, false, false, ALONE, new LongAdder(), false, null);

  /** The plan for a list of the simulation that has this collector. */
  public CollectionLayout sweptBy(ElementObjectCollector given) {
    return fine
        ? new CollectionLayout(
            versioned, isPrivate, cut, wholeInMany, fixedLength, group, rollbacks, true, given)
        : this;
  }
}
