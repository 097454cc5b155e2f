package vtmc.vm.interpreter.values;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Type;
import vtmc.vm.memory.SlotObject;
import vtmc.vm.memory.VersionedObject;

/**
 * How the fields of one type of entity are divided among parts. Each part's lie side by side. Only
 * the first few slots are inside the entity itself, so those in no part come last, with the least
 * used at the very end.
 */
public final class FieldGroups {
  /** The group of a field that is not versioned. */
  public static final int NONE = -1;

  /** What the parts with one number have in common. */
  public record Group(boolean isPrivate, LongAdder rollbacks) {}

  private final SlotLayout layout;
  private final Group[] groups;
  private final boolean firstIsPrivate;
  private final @Nullable LongAdder wholeRollbacks;
  private final int[] groupOfWord;
  private final int[] groupOfReference;

  /**
   * Divides fields of these types, each of which has a place in {@code groups}, or none.
   *
   * @param uses for each field, at how many places tasks use it
   * @param wholeRollbacks null, unless an entity that is {@linkplain Entity#isOneOfMany one of
   *     many} is one part after all. It then counts the conflicts on those.
   */
  public FieldGroups(
      List<Type> types,
      int[] groupOfField,
      int[] uses,
      List<Group> groups,
      @Nullable LongAdder wholeRollbacks) {
    this.wholeRollbacks = wholeRollbacks;
    this.groups = groups.toArray(Group[]::new);
    firstIsPrivate = !groups.isEmpty() && groups.getFirst().isPrivate();
    List<Integer> order =
        IntStream.range(0, types.size())
            .boxed()
            .sorted(
                Comparator.comparingInt(
                    field ->
                        groupOfField[field] == NONE
                            ? Integer.MAX_VALUE - uses[field]
                            : groupOfField[field]))
            .toList();
    layout = new SlotLayout(types, order);
    groupOfWord = new int[layout.words()];
    groupOfReference = new int[layout.references()];
    for (int field = 0; field < groupOfField.length; field++) {
      SlotLayout.Slot slot = layout.slot(field);
      row(!slot.kind().isWord())[slot.index()] = groupOfField[field];
    }
  }

  SlotLayout layout() {
    return layout;
  }

  int groups() {
    return groups.length;
  }

  Group group(int number) {
    return groups[number];
  }

  @Nullable LongAdder wholeRollbacks() {
    return wholeRollbacks;
  }

  boolean firstIsPrivate() {
    return firstIsPrivate;
  }

  int groupOf(boolean reference, int slot) {
    return row(reference)[slot];
  }

  /** The slots of an entity that are in one group. */
  List<VersionedObject.Stretch> stretches(SlotObject entity, int group) {
    List<VersionedObject.Stretch> stretches = new ArrayList<>();
    for (boolean references : new boolean[] {false, true}) {
      int[] row = row(references);
      int first = (int) IntStream.of(row).filter(other -> other != NONE && other < group).count();
      int end = (int) IntStream.of(row).filter(other -> other != NONE && other <= group).count();
      stretches.add(new VersionedObject.Stretch(entity, references, first, end));
    }
    return stretches;
  }

  private int[] row(boolean references) {
    return references ? groupOfReference : groupOfWord;
  }
}
