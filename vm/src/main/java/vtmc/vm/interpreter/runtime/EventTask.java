package vtmc.vm.interpreter.runtime;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Function;
import vtmc.vm.interpreter.values.Entity;
import vtmc.vm.interpreter.values.SlotLayout;
import vtmc.vm.kernel.Task;
import vtmc.vm.memory.SlotObject;
import vtmc.vm.random.StreamKey;

/**
 * A scheduled event. It is the least of a few shapes that holds its arguments, so all but the
 * widest are a single allocation. Generated code makes that shape itself, and reads its fields.
 */
public abstract sealed class EventTask extends ModelTask {
  /**
   * All that a task has besides its arguments.
   *
   * @param key that of its random stream
   */
  public record Header(
      EventCode code, double time, long priority, @Nullable SlotObject handle, StreamKey key) {}

  private final EventCode code;
  private final long keyHigh;
  private final long keyLow;

  private EventTask(Header header) {
    super(header.time(), header.priority(), header.handle());
    code = header.code();
    keyHigh = header.key().high();
    keyLow = header.key().low();
  }

  /** The class of the tasks whose arguments have this layout. */
  public static Class<? extends EventTask> shape(SlotLayout arguments) {
    if (arguments.words() == 0 && arguments.references() <= 1) {
      return Bare.class;
    }
    int most = Math.max(arguments.words(), arguments.references());
    return most <= 2 ? Small.class : most <= 4 ? Large.class : Wide.class;
  }

  /** Makes a task from arguments that are boxed and in order. */
  public static EventTask of(Header header, @Nullable Object[] arguments) {
    return of(header.code().arguments(), header, arguments);
  }

  /** The same, for code in which the layout is a constant. */
  @ExplodeLoop
  public static EventTask of(SlotLayout layout, Header header, @Nullable Object[] arguments) {
    long[] words = new long[layout.words()];
    @Nullable Object[] references = new Object[layout.references()];
    for (int i = 0; i < layout.size(); i++) {
      SlotLayout.Slot slot = layout.slot(i);
      if (slot.kind().isWord()) {
        words[slot.index()] = slot.kind().toWord(arguments[i]);
      } else {
        references[slot.index()] = arguments[i];
      }
    }
    Class<? extends EventTask> shape = shape(layout);
    if (shape == Bare.class) {
      return new Bare(header, referenceOrNull(references, 0));
    }
    if (shape == Small.class) {
      return new Small(
          header,
          wordOrZero(words, 0),
          wordOrZero(words, 1),
          referenceOrNull(references, 0),
          referenceOrNull(references, 1));
    }
    return shape == Large.class
        ? new Large(
            header,
            wordOrZero(words, 0),
            wordOrZero(words, 1),
            wordOrZero(words, 2),
            wordOrZero(words, 3),
            referenceOrNull(references, 0),
            referenceOrNull(references, 1),
            referenceOrNull(references, 2),
            referenceOrNull(references, 3))
        : new Wide(header, words, references);
  }

  public final EventCode code() {
    return code;
  }

  public final @Nullable Object argument(SlotLayout.Slot slot) {
    return slot.kind().isWord()
        ? slot.kind().fromWord(word(slot.index()))
        : reference(slot.index());
  }

  /** Its arguments, boxed and in order. */
  public final @Nullable Object[] arguments() {
    @Nullable Object[] values = new Object[code.arguments().size()];
    Arrays.setAll(values, i -> argument(code.arguments().slot(i)));
    return values;
  }

  @Override
  public final Function function() {
    return code.function();
  }

  @Override
  public final @Nullable Entity home() {
    int home = code.home();
    return home < 0 ? null : (Entity) reference(home);
  }

  @Override
  protected final boolean repeats(Task earlier) {
    if (!(earlier instanceof EventTask other)
        || other.code != code
        || other.keyHigh != keyHigh
        || other.keyLow != keyLow
        || (other.handle() == null) != (handle() == null)) {
      return false;
    }
    boolean same = true;
    for (int i = 0; same && i < code.arguments().words(); i++) {
      same = word(i) == other.word(i);
    }
    for (int i = 0; same && i < code.arguments().references(); i++) {
      same = ArgumentEquality.of(reference(i), other.reference(i));
    }
    return same;
  }

  /** References lie last. The first is usually the event's own entity, which comes too. */
  @Override
  protected int touch() {
    return reference(0) instanceof Entity ? 1 : 0;
  }

  final long keyHigh() {
    return keyHigh;
  }

  final long keyLow() {
    return keyLow;
  }

  abstract long word(int index);

  abstract @Nullable Object reference(int index);

  private static long wordOrZero(long[] words, int index) {
    return index < words.length ? words[index] : 0;
  }

  private static @Nullable Object referenceOrNull(@Nullable Object[] references, int index) {
    return index < references.length ? references[index] : null;
  }

  /** Has one reference. */
  public static final class Bare extends EventTask {
    public final @Nullable Object reference0;

    public Bare(Header header, @Nullable Object reference0) {
      super(header);
      this.reference0 = reference0;
    }

    @Override
    long word(int index) {
      throw CompilerDirectives.shouldNotReachHere();
    }

    @Override
    @Nullable Object reference(int index) {
      return reference0;
    }
  }

  /** Has two words and two references. */
  public static final class Small extends EventTask {
    public final long word0;
    public final long word1;
    public final @Nullable Object reference0;
    public final @Nullable Object reference1;

    public Small(
        Header header,
        long word0,
        long word1,
        @Nullable Object reference0,
        @Nullable Object reference1) {
      super(header);
      this.word0 = word0;
      this.word1 = word1;
      this.reference0 = reference0;
      this.reference1 = reference1;
    }

    @Override
    long word(int index) {
      return index == 0 ? word0 : word1;
    }

    @Override
    @Nullable Object reference(int index) {
      return index == 0 ? reference0 : reference1;
    }
  }

  /** Has four words and four references. */
  public static final class Large extends EventTask {
    public final long word0;
    public final long word1;
    public final long word2;
    public final long word3;
    public final @Nullable Object reference0;
    public final @Nullable Object reference1;
    public final @Nullable Object reference2;
    public final @Nullable Object reference3;

    public Large(
        Header header,
        long word0,
        long word1,
        long word2,
        long word3,
        @Nullable Object reference0,
        @Nullable Object reference1,
        @Nullable Object reference2,
        @Nullable Object reference3) {
      super(header);
      this.word0 = word0;
      this.word1 = word1;
      this.word2 = word2;
      this.word3 = word3;
      this.reference0 = reference0;
      this.reference1 = reference1;
      this.reference2 = reference2;
      this.reference3 = reference3;
    }

    @Override
    long word(int index) {
      return switch (index) {
        case 0 -> word0;
        case 1 -> word1;
        case 2 -> word2;
        default -> word3;
      };
    }

    @Override
    @Nullable Object reference(int index) {
      return switch (index) {
        case 0 -> reference0;
        case 1 -> reference1;
        case 2 -> reference2;
        default -> reference3;
      };
    }
  }

  /** Has its arguments in arrays. */
  public static final class Wide extends EventTask {
    public final long[] words;
    public final @Nullable Object[] references;

    public Wide(Header header, long[] words, @Nullable Object[] references) {
      super(header);
      this.words = words;
      this.references = references;
    }

    @Override
    long word(int index) {
      return words[index];
    }

    @Override
    @Nullable Object reference(int index) {
      return references[index];
    }

    @Override
    protected int touch() {
      return words.length + references.length;
    }
  }
}
