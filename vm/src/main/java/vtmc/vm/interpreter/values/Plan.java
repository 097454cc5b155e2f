package vtmc.vm.interpreter.values;

import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * What the partition says of the collections that one expression makes.
 *
 * @param cut whether the slots of a large one are in chunks
 * @param fixedLength whether it is a list whose header no task changes
 * @param group the number of the part of its entity that it joins, or {@link #ALONE}
 * @param rollbacks counts the executions that conflicts on them have doomed
 * @param sweeper null unless it is a list that is cut into single elements, however small it is
 */
public record Plan(
    boolean versioned,
    boolean isPrivate,
    boolean cut,
    boolean fixedLength,
    int group,
    LongAdder rollbacks,
    @Nullable Sweeper sweeper) {
  public static final int ALONE = -1;

  /** For a collection that a built-in makes for itself. */
  static final Plan PLAIN = new Plan(true, false, false, false, ALONE, new LongAdder(), null);
}
