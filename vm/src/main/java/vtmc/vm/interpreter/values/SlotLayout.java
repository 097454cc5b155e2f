package vtmc.vm.interpreter.values;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Composite;
import vtmc.compiler.program.Field;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.Type;
import vtmc.vm.memory.SlotObject;

/**
 * Where each of a row of values lies: the fields of a record or an entity, or a task's arguments.
 */
public final class SlotLayout {
  /** A word or a reference, as {@code kind} says. */
  public record Slot(ValueKind kind, int index) {
    public @Nullable Object load(StateAccess access, SlotObject object) {
      return access.load(kind, object, index);
    }

    public void store(StateAccess access, SlotObject object, @Nullable Object value) {
      access.store(kind, object, index, value);
    }
  }

  @CompilationFinal(dimensions = 1)
  private final Slot[] slots;

  private final int words;
  private final int references;

  public SlotLayout(List<Type> types) {
    this(types, IntStream.range(0, types.size()).boxed().toList());
  }

  /** A layout in which the values lie in the order of these indexes. */
  SlotLayout(List<Type> types, List<Integer> order) {
    slots = new Slot[types.size()];
    int wordCount = 0;
    int referenceCount = 0;
    for (int i : order) {
      ValueKind kind = ValueKind.of(types.get(i));
      slots[i] = new Slot(kind, kind.isWord() ? wordCount++ : referenceCount++);
    }
    words = wordCount;
    references = referenceCount;
  }

  public static SlotLayout of(Composite type) {
    return new SlotLayout(type.fields().stream().map(Field::type).toList());
  }

  public static SlotLayout ofLocals(List<Local> locals) {
    return new SlotLayout(locals.stream().map(Local::type).toList());
  }

  /** How many values it has. */
  public int size() {
    return slots.length;
  }

  public Slot slot(int index) {
    return slots[index];
  }

  public int words() {
    return words;
  }

  public int references() {
    return references;
  }
}
