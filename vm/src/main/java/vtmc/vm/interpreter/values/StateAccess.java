package vtmc.vm.interpreter.values;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.Processor;
import vtmc.vm.memory.Abort;
import vtmc.vm.memory.FixedObject;
import vtmc.vm.memory.Memory;
import vtmc.vm.memory.OwnedAccess;
import vtmc.vm.memory.SlotObject;
import vtmc.vm.memory.Total;
import vtmc.vm.memory.VersionedObject;

/**
 * The way to shared state: through a processor's {@link Memory} if it has one, or else straight to
 * the objects. Where code is compiled for the constant {@link #DIRECT}, no test or call remains.
 * Any method may throw {@link TaskUnwind}. That is routine, so a boundary that it can cross must
 * not throw compiled code away.
 */
@Contended
public class StateAccess extends ProcessorAccess {
  /** For where nothing is speculative, for constants, and for objects that no one can reach yet. */
  public static final StateAccess DIRECT = new StateAccess(null);

  /** The slots that an object takes besides its own words and references. */
  public static final int OBJECT_OVERHEAD = 10;

  /** The most slots that a cut collection, which never shrinks, may get on speculation. */
  private static final int LASTING_ROOM = 1 << 9;

  private final OwnedAccess owned;

  protected StateAccess(@Nullable Processor processor) {
    super(processor);
    this.owned = memory == null ? OwnedAccess.CLOSED : memory.fastPath();
  }

  /** Whether the running code is sure to be the oldest, so that an effect can be done at once. */
  public final boolean isDirect() {
    return this == DIRECT || memory == null;
  }

  public final long word(SlotObject object, int slot) {
    return this == DIRECT || memory == null ? object.word(slot) : slowWord(memory, object, slot);
  }

  /**
   * The same for a collection. Each call saved counts while the JVM is still profiling the code.
   */
  public final long word(CollectionObject object, int slot) {
    return this == DIRECT || memory == null ? object.words[slot] : elementWord(object, slot);
  }

  /** Whether all of a collection may be read directly, as {@link OwnedAccess#mayRead} means it. */
  final boolean mayRead(CollectionObject object) {
    return owned.mayRead(object.whole);
  }

  private long elementWord(CollectionObject object, int slot) {
    return mayRead(object) ? object.words[slot] : slowWord(requireNonNull(memory), object, slot);
  }

  /** The same for a slot whose part is known, as are the three methods like it. */
  public final long fieldWord(FixedObject object, VersionedObject part, int slot) {
    return owned.mayRead(part) ? object.word(slot) : word(object, slot);
  }

  public final void setFieldWord(FixedObject object, VersionedObject part, int slot, long value) {
    if (owned.mayWrite(part)) {
      owned.saveWord(part, object, slot, object.word(slot));
      object.setWord(slot, value);
    } else {
      setWord(object, slot, value);
    }
  }

  public final @Nullable Object fieldReference(
      ValueKind kind, FixedObject object, VersionedObject part, int slot) {
    return owned.mayRead(part) ? present(kind, object.reference(slot)) : load(kind, object, slot);
  }

  public final void setFieldReference(
      ValueKind kind, FixedObject object, VersionedObject part, int slot, @Nullable Object value) {
    if (owned.mayWrite(part)) {
      owned.saveReference(part, object, slot, object.reference(slot));
      object.setReference(slot, value);
    } else {
      store(kind, object, slot, value);
    }
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  private static long slowWord(Memory memory, SlotObject object, int slot) {
    try {
      return memory.word(object, slot);
    } catch (Abort _) {
      throw new TaskUnwind();
    }
  }

  public final void setWord(SlotObject object, int slot, long value) {
    if (this == DIRECT || memory == null) {
      object.setWord(slot, value);
    } else {
      slowSetWord(memory, object, slot, value);
    }
  }

  public final void setWord(CollectionObject object, int slot, long value) {
    if (this == DIRECT || memory == null) {
      object.words[slot] = value;
    } else {
      setElementWord(object, slot, value);
    }
  }

  private void setElementWord(CollectionObject object, int slot, long value) {
    VersionedObject part = object.whole;
    if (owned.mayWrite(part)) {
      owned.saveWord(part, object, slot, object.words[slot]);
      object.words[slot] = value;
    } else {
      slowSetWord(requireNonNull(memory), object, slot, value);
    }
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  private static void slowSetWord(Memory memory, SlotObject object, int slot, long value) {
    try {
      memory.setWord(object, slot, value);
    } catch (Abort _) {
      throw new TaskUnwind();
    }
  }

  /** The value in a word or in a reference, as {@code kind} says. */
  public final @Nullable Object load(ValueKind kind, SlotObject object, int slot) {
    if (kind.isWord()) {
      return kind.fromWord(word(object, slot));
    }
    return this == DIRECT || memory == null
        ? object.reference(slot)
        : slowReference(memory, kind, object, slot);
  }

  public final @Nullable Object load(ValueKind kind, CollectionObject object, int slot) {
    if (kind.isWord()) {
      return kind.fromWord(word(object, slot));
    }
    return this == DIRECT || memory == null
        ? object.references[slot]
        : elementReference(kind, object, slot);
  }

  private @Nullable Object elementReference(ValueKind kind, CollectionObject object, int slot) {
    return mayRead(object)
        ? present(kind, object.references[slot])
        : slowReference(requireNonNull(memory), kind, object, slot);
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  private static @Nullable Object slowReference(
      Memory memory, ValueKind kind, SlotObject object, int slot) {
    try {
      return present(kind, memory.reference(object, slot));
    } catch (Abort _) {
      throw new TaskUnwind();
    }
  }

  private static @Nullable Object present(ValueKind kind, @Nullable Object value) {
    // Half of another task's writes. Compiled code that met this null would be thrown away.
    if (value == null && kind == ValueKind.OBJECT) {
      throw new TaskUnwind();
    }
    return value;
  }

  public final void store(ValueKind kind, SlotObject object, int slot, @Nullable Object value) {
    if (kind.isWord()) {
      setWord(object, slot, kind.toWord(value));
    } else if (this == DIRECT || memory == null) {
      object.setReference(slot, value);
    } else {
      slowSetReference(memory, object, slot, value);
    }
  }

  public final void store(
      ValueKind kind, CollectionObject object, int slot, @Nullable Object value) {
    if (kind.isWord()) {
      setWord(object, slot, kind.toWord(value));
    } else if (this == DIRECT || memory == null) {
      object.references[slot] = value;
    } else {
      setElementReference(object, slot, value);
    }
  }

  private void setElementReference(CollectionObject object, int slot, @Nullable Object value) {
    VersionedObject part = object.whole;
    if (owned.mayWrite(part)) {
      owned.saveReference(part, object, slot, object.references[slot]);
      object.references[slot] = value;
    } else {
      slowSetReference(requireNonNull(memory), object, slot, value);
    }
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  private static void slowSetReference(
      Memory memory, SlotObject object, int slot, @Nullable Object value) {
    try {
      memory.setReference(object, slot, value);
    } catch (Abort _) {
      throw new TaskUnwind();
    }
  }

  final void copy(ValueKind kind, CollectionObject object, int from, int to) {
    if (kind.isWord()) {
      setWord(object, to, word(object, from));
    } else if (isDirect()) {
      object.references[to] = object.references[from];
    } else {
      store(kind, object, to, load(kind, object, from));
    }
  }

  /** Lets go of what a slot that is no longer in use refers to. */
  final void release(ValueKind kind, CollectionObject object, int slot) {
    if (kind.isWord()) {
      return;
    }
    if (isDirect()) {
      object.references[slot] = null;
    } else {
      store(kind, object, slot, null);
    }
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  final void reserve(CollectionObject object, int words, int references) {
    if (memory == null) {
      object.reserve(words, references);
      return;
    }
    if (object.isCut() && words + references > LASTING_ROOM && !object.hasRoom(words, references)) {
      awaitOldest();
    }
    beforeAllocating((long) words + references);
    try {
      memory.reserve(object, words, references);
    } catch (Abort _) {
      throw new TaskUnwind();
    }
  }

  /** As {@link OwnedAccess#adopt}. */
  public final void adopt(VersionedObject made) {
    if (memory != null) {
      owned.adopt(made);
    }
  }

  /** As {@link Memory#add}; not for code that is direct. */
  @TruffleBoundary(transferToInterpreterOnException = false)
  public final void add(Total total, long amount) {
    try {
      requireNonNull(memory).add(total, amount);
    } catch (Abort _) {
      throw new TaskUnwind();
    }
  }

  /** As {@link Memory#read}; not for code that is direct. */
  @TruffleBoundary(transferToInterpreterOnException = false)
  public final long read(Total total, long threshold) {
    try {
      return requireNonNull(memory).read(total, threshold);
    } catch (Abort _) {
      throw new TaskUnwind();
    }
  }
}
