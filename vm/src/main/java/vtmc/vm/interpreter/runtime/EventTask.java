package vtmc.vm.interpreter.runtime;

import com.oracle.truffle.api.CompilerDirectives;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Function;
import vtmc.vm.interpreter.values.Entity;
import vtmc.vm.interpreter.values.Layout;
import vtmc.vm.kernel.Task;
import vtmc.vm.memory.SpaceObject;
import vtmc.vm.random.Key;

/**
 * A scheduled event. It is the least of a few shapes that holds its arguments, so all but the
 * widest are a single allocation.
 */
public abstract sealed class EventTask extends ModelTask {
  /**
   * All that a task has besides its arguments.
   *
   * @param key that of its random stream
   */
  public record Header(
      EventCode code, double time, long priority, @Nullable SpaceObject handle, Key key) {}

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
  public static Class<? extends EventTask> shape(Layout arguments) {
    if (arguments.words() == 0 && arguments.references() <= 1) {
      return Bare.class;
    }
    int most = Math.max(arguments.words(), arguments.references());
    return most <= 2 ? Small.class : most <= 4 ? Large.class : Wide.class;
  }

  /** Makes a task, which may keep the arrays. */
  public static EventTask of(
      Class<? extends EventTask> shape,
      Header header,
      long[] words,
      @Nullable Object[] references) {
    if (shape == Bare.class) {
      return new Bare(header, references);
    }
    if (shape == Small.class) {
      return new Small(header, words, references);
    }
    return shape == Large.class
        ? new Large(header, words, references)
        : new Wide(header, words, references);
  }

  public final EventCode code() {
    return code;
  }

  public final @Nullable Object argument(Layout.Slot slot) {
    return slot.kind().isWord()
        ? slot.kind().fromWord(word(slot.index()))
        : reference(slot.index());
  }

  @Override
  public final Function function() {
    return code.function();
  }

  @Override
  final @Nullable Entity home() {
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
      same = Sameness.of(reference(i), other.reference(i));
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

  private static final class Bare extends EventTask {
    private final @Nullable Object reference0;

    Bare(Header header, @Nullable Object[] references) {
      super(header);
      reference0 = referenceOrNull(references, 0);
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

  private static final class Small extends EventTask {
    private final long word0;
    private final long word1;
    private final @Nullable Object reference0;
    private final @Nullable Object reference1;

    Small(Header header, long[] words, @Nullable Object[] references) {
      super(header);
      word0 = wordOrZero(words, 0);
      word1 = wordOrZero(words, 1);
      reference0 = referenceOrNull(references, 0);
      reference1 = referenceOrNull(references, 1);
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

  private static final class Large extends EventTask {
    private final long word0;
    private final long word1;
    private final long word2;
    private final long word3;
    private final @Nullable Object reference0;
    private final @Nullable Object reference1;
    private final @Nullable Object reference2;
    private final @Nullable Object reference3;

    Large(Header header, long[] words, @Nullable Object[] references) {
      super(header);
      word0 = wordOrZero(words, 0);
      word1 = wordOrZero(words, 1);
      word2 = wordOrZero(words, 2);
      word3 = wordOrZero(words, 3);
      reference0 = referenceOrNull(references, 0);
      reference1 = referenceOrNull(references, 1);
      reference2 = referenceOrNull(references, 2);
      reference3 = referenceOrNull(references, 3);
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

  private static final class Wide extends EventTask {
    private final long[] words;
    private final @Nullable Object[] references;

    Wide(Header header, long[] words, @Nullable Object[] references) {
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
