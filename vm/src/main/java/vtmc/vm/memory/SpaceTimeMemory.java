package vtmc.vm.memory;

import static java.util.Objects.requireNonNull;

import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;

/**
 * Space-time memory for real threads, after Fujimoto, "The Virtual Time Machine", section 3.
 *
 * <p>Each part has a stack of versions in the order of their writers. A read gets the latest
 * version before the reader, is logged there, and rolls nothing back. A write first pops every
 * later version and dooms their writers, their readers, and the later readers of the version below.
 * The doomed are only told: their own workers retract their other writes.
 *
 * <p>An execution is doomed under the lock of the part that it got wrong, and checks for that under
 * the lock before each write. So a doomed execution adds nothing to a stack that it has been popped
 * from.
 */
@Contended
public final class SpaceTimeMemory implements VersionedMemory {
  private final int rivals;
  private @Nullable Accessor running;
  private double time;
  private long oldReads;

  /** Makes the view of one of {@code processors} processors. */
  public SpaceTimeMemory(int processors) {
    rivals = processors - 1;
  }

  @Override
  public void begin(Accessor accessor) {
    running = accessor;
    time = accessor.time();
  }

  @Override
  public long word(SlotObject object, int slot) {
    VersionedObject part = object.partOf(false, slot);
    if (part == null) {
      return object.word(slot);
    }
    int stamp = part.stamp();
    if (hasLoggedTop(part)) {
      long value = object.wordIfThere(slot);
      if (part.isUnchanged(stamp)) {
        return value;
      }
    }
    part.lock();
    try {
      Version.Entry old = read(part, object, Version.wordKey(slot));
      return old == null ? object.word(slot) : old.word;
    } finally {
      part.unlock();
    }
  }

  @Override
  public @Nullable Object reference(SlotObject object, int slot) {
    VersionedObject part = object.partOf(true, slot);
    if (part == null) {
      return object.reference(slot);
    }
    int stamp = part.stamp();
    if (hasLoggedTop(part)) {
      Object value = object.referenceIfThere(slot);
      if (part.isUnchanged(stamp)) {
        return value;
      }
    }
    part.lock();
    try {
      Version.Entry old = read(part, object, Version.referenceKey(slot));
      return old == null ? object.reference(slot) : old.reference;
    } finally {
      part.unlock();
    }
  }

  /** Whether a read needs no lock, provided that no one takes the lock meanwhile. */
  private boolean hasLoggedTop(VersionedObject part) {
    Version top = Tags.lastUse(part.tag) < time ? null : part.top;
    return top != null && (top.lastReader == running || top.writer == running);
  }

  /** Logs a read, and gives the slot's old value if a later task has overwritten it. */
  private Version.@Nullable Entry read(VersionedObject part, SlotObject object, int key) {
    Accessor reader = liveAccessor();
    part.noteUse(reader);
    while (true) {
      Version version = top(part);
      Version.Entry old = null;
      while (version.isAfter(reader)) {
        Version.Entry overwritten = version.find(object, key);
        old = overwritten == null ? old : overwritten;
        version = requireNonNull(version.below);
      }
      Accessor writer = version.writer;
      if (writer == null || writer == reader || !writer.isDoomed()) {
        if (version != part.top) {
          oldReads++;
        }
        if (writer != reader) {
          version.log(reader, rivals);
        }
        return old;
      }
      // Reading what is about to be retracted would only doom this task too.
      popThrough(version);
      liveAccessor();
    }
  }

  @Override
  public void setWord(SlotObject object, int slot, long value) {
    VersionedObject part = object.partOf(false, slot);
    if (part == null) {
      object.setWord(slot, value);
      return;
    }
    part.lock();
    try {
      ownVersion(part).save(object, Version.wordKey(slot), object.word(slot), null);
      object.setWord(slot, value);
    } finally {
      part.unlock();
    }
  }

  @Override
  public void setReference(SlotObject object, int slot, @Nullable Object value) {
    VersionedObject part = object.partOf(true, slot);
    if (part == null) {
      object.setReference(slot, value);
      return;
    }
    part.lock();
    try {
      ownVersion(part).save(object, Version.referenceKey(slot), 0, object.reference(slot));
      object.setReference(slot, value);
    } finally {
      part.unlock();
    }
  }

  /** Rolls the part back to the running task, and gives its version, now on top. */
  private Version ownVersion(VersionedObject part) {
    Accessor writer = liveAccessor();
    part.noteUse(writer);
    Version top = top(part);
    while (top.isAfter(writer)) {
      top.pop(writer);
      top = top(part);
    }
    top.doomReadersAfter(writer);
    if (top.writer == writer) {
      return top;
    }
    Version version = new Version(part, writer, top);
    part.top = version;
    return version;
  }

  @Override
  public void reserve(GrowingObject object, int words, int references) {
    if (object instanceof ChunkedObject cut && cut.isCut()) {
      liveAccessor();
      cut.reserveWhileInUse(words, references);
      return;
    }
    VersionedObject part = object.root();
    if (part == null) {
      object.reserve(words, references);
      return;
    }
    part.lock();
    try {
      ownVersion(part).saveRoom(object, object.room());
      object.reserve(words, references);
    } finally {
      part.unlock();
    }
  }

  @Override
  public void retract(Accessor accessor) {
    for (AccessLog write = accessor.takeWrites(); write != null; write = write.takeSibling()) {
      Version version = (Version) write;
      version.part.lock();
      try {
        popThrough(version);
      } finally {
        version.part.unlock();
      }
    }
  }

  private static void popThrough(Version version) {
    while (!version.popped) {
      top(version.part).pop(version.writer);
    }
  }

  @Override
  public void commit(Accessor accessor) {
    for (AccessLog write = accessor.takeWrites(); write != null; write = write.takeSibling()) {
      ((Version) write).fossilize();
    }
  }

  @Override
  public boolean hasPassed(SlotObject object, int slot, long value) {
    if (object.word(slot) <= value) {
      return false;
    }
    object.lock();
    try {
      long settled = object.word(slot);
      for (Version version = object.top; version != null; version = version.below) {
        Version.Entry overwritten = version.find(object, Version.wordKey(slot));
        settled = overwritten == null ? settled : overwritten.word;
      }
      return settled > value;
    } finally {
      object.unlock();
    }
  }

  @Override
  public long oldReads() {
    return oldReads;
  }

  private static Version top(VersionedObject part) {
    Version top = part.top;
    if (top == null) {
      top = new Version(part, null, null);
      part.top = top;
    }
    return top;
  }

  private Accessor liveAccessor() {
    Accessor accessor = requireNonNull(running);
    if (!accessor.isLive()) {
      throw new Abort();
    }
    return accessor;
  }
}
