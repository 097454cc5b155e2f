package vtmc.vm.interpreter.runtime;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.values.SlotLayout;

/** Goes through what a task or a saved frame refers to. Neither ever changes. */
public final class ReferenceWalker {
  private ReferenceWalker() {}

  /** Gives each to {@code taker}, and then how many slots the holder has; 0 if it is neither. */
  public static int of(Object holder, Consumer<@Nullable Object> taker) {
    switch (holder) {
      case EventTask task -> {
        SlotLayout arguments = task.code().arguments();
        taker.accept(task.handle());
        for (int i = 0; i < arguments.references(); i++) {
          taker.accept(task.reference(i));
        }
        return arguments.words() + arguments.references();
      }
      case SavedFrame frame -> {
        SlotLayout locals = frame.point().locals();
        taker.accept(frame.caller());
        for (int i = 0; i < locals.references(); i++) {
          taker.accept(frame.reference(i));
        }
        return locals.words() + locals.references();
      }
      case ProcessStep step -> taker.accept(step.process());
      default -> {}
    }
    return 0;
  }
}
