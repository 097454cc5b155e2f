package vtmc.vm.interpreter.bytecode;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.values.SlotLayout;
import vtmc.vm.interpreter.values.ValueKind;

/**
 * The locals of a call whose code is spread over several JVM methods. It grows as they are set,
 * since a method that is generated later may add some.
 */
public final class HeapFrame {
  private long[] words;
  private @Nullable Object[] references;

  public HeapFrame(HeapLayout layout) {
    words = new long[layout.words()];
    references = new Object[layout.references()];
  }

  /**
   * Sets its first slots to the boxed arguments of a function, whose parameters have this layout.
   */
  public void fill(@Nullable Object[] arguments, SlotLayout parameters) {
    for (int i = 0; i < arguments.length; i++) {
      set(parameters.slot(i).kind(), parameters.slot(i).index(), arguments[i]);
    }
  }

  public long word(int index) {
    return index < words.length ? words[index] : 0;
  }

  public @Nullable Object reference(int index) {
    return index < references.length ? references[index] : null;
  }

  /** The value comes first, since generated code has it on the stack already. */
  public static void setWord(long value, HeapFrame frame, int index) {
    if (index >= frame.words.length) {
      frame.words = Arrays.copyOf(frame.words, 2 * index + 1);
    }
    frame.words[index] = value;
  }

  public static void setReference(@Nullable Object value, HeapFrame frame, int index) {
    if (index >= frame.references.length) {
      frame.references = Arrays.copyOf(frame.references, 2 * index + 1);
    }
    frame.references[index] = value;
  }

  @Nullable Object get(ValueKind kind, int index) {
    return kind.isWord() ? kind.fromWord(word(index)) : reference(index);
  }

  void set(ValueKind kind, int index, @Nullable Object value) {
    if (kind.isWord()) {
      setWord(kind.toWord(value), this, index);
    } else {
      setReference(value, this, index);
    }
  }
}
