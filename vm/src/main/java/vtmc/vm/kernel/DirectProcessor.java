package vtmc.vm.kernel;

import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.Memory;

/** A processor on which nothing is speculative: its code is always the oldest. */
public interface DirectProcessor extends Processor {
  @Override
  default @Nullable Memory memory() {
    return null;
  }

  @Override
  default void emit(Effect effect) {
    effect.release();
  }

  @Override
  default void awaitOldest() {}

  @Override
  default void poll() {}
}
