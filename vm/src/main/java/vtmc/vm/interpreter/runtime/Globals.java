package vtmc.vm.interpreter.runtime;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.GrowingObject;

/**
 * The top-level variables of one simulation. Each lies in a {@link GlobalCell.Holder}, alone or
 * with others, and has two references here. The first is its holder, once it is set. The second is
 * the holder that it shares with others, if it is the first of those.
 */
public final class Globals extends GrowingObject {
  Globals(int count) {
    super(0, 2 * count);
  }

  /** For a program that grows. */
  public void makeRoomFor(int count) {
    reserve(0, 2 * count);
  }

  public boolean isSet(int id) {
    return holder(id) != null;
  }

  /** The value of an int that has a holder to itself, or 0 if it is not set. */
  public long integer(int id) {
    GlobalCell.Holder holder = holder(id);
    return holder == null ? 0 : holder.word(0);
  }

  /** Gives what each variable refers to. */
  void forEachReference(Consumer<@Nullable Object> taker) {
    for (int shared = 1; shared < references.length; shared += 2) {
      if (references[shared] instanceof GlobalCell.Holder holder) {
        for (int slot = 0; slot < holder.referenceCount(); slot++) {
          taker.accept(holder.reference(slot));
        }
      }
    }
  }

  GlobalCell.@Nullable Holder holder(int id) {
    return (GlobalCell.Holder) references[2 * id];
  }

  /** Marks a variable as set, and gives its holder, which is made for the first that needs it. */
  GlobalCell.Holder open(int id, GlobalCell.Housing housing) {
    int shared = 2 * housing.first() + 1;
    if (references[shared] == null) {
      references[shared] = new GlobalCell.Holder(housing);
    }
    references[2 * id] = references[shared];
    return requireNonNull(holder(id));
  }
}
