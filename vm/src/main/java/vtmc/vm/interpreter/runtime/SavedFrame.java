package vtmc.vm.interpreter.runtime;

import com.oracle.truffle.api.CompilerDirectives;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.values.SlotLayout;

/**
 * One call of a waiting process: where it is to go on, and its live locals. The step that saves a
 * frame fills it, and it never changes once the process refers to it. So it can be resumed any
 * number of times, and the versions of a process share the frames of their outer calls.
 *
 * <p>Each subclass adds room, and a frame is of the least class that holds its locals. Generated
 * code makes that class itself, and reaches its slots by name.
 */
public sealed class SavedFrame {
  private final ResumePoint point;
  private final @Nullable CallChain call;

  /** The frame to which this one returns. */
  @Nullable SavedFrame caller;

  public long word0;
  public @Nullable Object reference0;

  public SavedFrame(ResumePoint point, @Nullable CallChain call) {
    this.point = point;
    this.call = call;
  }

  /** A frame whose locals are yet to be {@link #set}. */
  public static SavedFrame at(ResumePoint point, @Nullable CallChain call) {
    Class<? extends SavedFrame> shape = shape(point.locals());
    if (shape == SavedFrame.class) {
      return new SavedFrame(point, call);
    }
    if (shape == Small.class) {
      return new Small(point, call);
    }
    if (shape == Medium.class) {
      return new Medium(point, call);
    }
    return shape == Large.class ? new Large(point, call) : new Wide(point, call);
  }

  /** A frame that was saved at this point. If the point is a constant, so is the frame's class. */
  public static SavedFrame from(ResumePoint point, Object frame) {
    return CompilerDirectives.castExact(frame, shape(point.locals()));
  }

  /** The class of the frames whose locals have this layout. */
  public static Class<? extends SavedFrame> shape(SlotLayout locals) {
    if (locals.words() <= 1 && locals.references() <= 1) {
      return SavedFrame.class;
    }
    if (locals.words() <= 3 && locals.references() <= 3) {
      return locals.words() <= 2 ? Small.class : Medium.class;
    }
    return locals.words() <= Large.WORDS && locals.references() <= Large.REFERENCES
        ? Large.class
        : Wide.class;
  }

  /**
   * The number of the pause at which a frame was saved. It is 0 for a beginning, and for no frame.
   */
  public static int pauseOf(@Nullable SavedFrame frame) {
    return frame == null ? 0 : frame.point.number();
  }

  public final ResumePoint point() {
    return point;
  }

  public final @Nullable SavedFrame caller() {
    return caller;
  }

  public final @Nullable CallChain call() {
    return call;
  }

  /** The place in the user's code at which this innermost frame is blocked, if it is. */
  final @Nullable Span blockedAt() {
    return point.blocks() ? place() : null;
  }

  /** The place in the user's code at which this innermost frame stands, if it has one. */
  final @Nullable Span place() {
    Span span = point.span();
    CallChain outer = call;
    while (span != null && span.source().library()) {
      span = outer == null ? null : outer.site();
      outer = outer == null ? null : outer.caller();
    }
    return span;
  }

  public final @Nullable Object get(SlotLayout.Slot slot) {
    return slot.kind().isWord()
        ? slot.kind().fromWord(word(slot.index()))
        : reference(slot.index());
  }

  /** Its locals, boxed and in order. */
  public final @Nullable Object[] values() {
    @Nullable Object[] values = new Object[point.locals().size()];
    Arrays.setAll(values, i -> get(point.locals().slot(i)));
    return values;
  }

  public final void set(SlotLayout.Slot slot, @Nullable Object value) {
    if (slot.kind().isWord()) {
      setWord(slot.index(), slot.kind().toWord(value));
    } else {
      setReference(slot.index(), value);
    }
  }

  long word(int index) {
    return word0;
  }

  void setWord(int index, long value) {
    word0 = value;
  }

  @Nullable Object reference(int index) {
    return reference0;
  }

  void setReference(int index, @Nullable Object value) {
    reference0 = value;
  }

  /** Has two words and three references. */
  public static sealed class Small extends SavedFrame {
    public long word1;
    public @Nullable Object reference1;
    public @Nullable Object reference2;

    public Small(ResumePoint point, @Nullable CallChain call) {
      super(point, call);
    }

    @Override
    long word(int index) {
      return index == 1 ? word1 : super.word(index);
    }

    @Override
    void setWord(int index, long value) {
      if (index == 1) {
        word1 = value;
      } else {
        super.setWord(index, value);
      }
    }

    @Override
    @Nullable Object reference(int index) {
      return index == 1 ? reference1 : index == 2 ? reference2 : super.reference(index);
    }

    @Override
    void setReference(int index, @Nullable Object value) {
      switch (index) {
        case 1 -> reference1 = value;
        case 2 -> reference2 = value;
        default -> super.setReference(index, value);
      }
    }
  }

  /** Has three words and three references. */
  public static sealed class Medium extends Small {
    public long word2;

    public Medium(ResumePoint point, @Nullable CallChain call) {
      super(point, call);
    }

    @Override
    long word(int index) {
      return index == 2 ? word2 : super.word(index);
    }

    @Override
    void setWord(int index, long value) {
      if (index == 2) {
        word2 = value;
      } else {
        super.setWord(index, value);
      }
    }
  }

  /** Has four words and five references. */
  public static sealed class Large extends Medium {
    public static final int WORDS = 4;
    public static final int REFERENCES = 5;

    public long word3;
    public @Nullable Object reference3;
    public @Nullable Object reference4;

    public Large(ResumePoint point, @Nullable CallChain call) {
      super(point, call);
    }

    @Override
    long word(int index) {
      return index == 3 ? word3 : super.word(index);
    }

    @Override
    void setWord(int index, long value) {
      if (index == 3) {
        word3 = value;
      } else {
        super.setWord(index, value);
      }
    }

    @Override
    @Nullable Object reference(int index) {
      return index == 3 ? reference3 : index == 4 ? reference4 : super.reference(index);
    }

    @Override
    void setReference(int index, @Nullable Object value) {
      switch (index) {
        case 3 -> reference3 = value;
        case 4 -> reference4 = value;
        default -> super.setReference(index, value);
      }
    }
  }

  /** Has any further slots in arrays. */
  public static final class Wide extends Large {
    private static final long[] NO_WORDS = {};
    private static final @Nullable Object[] NO_REFERENCES = {};

    public final long[] words;
    public final @Nullable Object[] references;

    public Wide(ResumePoint point, @Nullable CallChain call) {
      super(point, call);
      int moreWords = point.locals().words() - WORDS;
      int moreReferences = point.locals().references() - REFERENCES;
      words = moreWords > 0 ? new long[moreWords] : NO_WORDS;
      references = moreReferences > 0 ? new Object[moreReferences] : NO_REFERENCES;
    }

    @Override
    long word(int index) {
      return index < WORDS ? super.word(index) : words[index - WORDS];
    }

    @Override
    void setWord(int index, long value) {
      if (index < WORDS) {
        super.setWord(index, value);
      } else {
        words[index - WORDS] = value;
      }
    }

    @Override
    @Nullable Object reference(int index) {
      return index < REFERENCES ? super.reference(index) : references[index - REFERENCES];
    }

    @Override
    void setReference(int index, @Nullable Object value) {
      if (index < REFERENCES) {
        super.setReference(index, value);
      } else {
        references[index - REFERENCES] = value;
      }
    }
  }
}
