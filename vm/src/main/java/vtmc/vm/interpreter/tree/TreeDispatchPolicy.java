package vtmc.vm.interpreter.tree;

import java.util.function.LongSupplier;
import vtmc.vm.kernel.auto.ComputerTiming;

/** How a simulation decides whether a tree runs on its engine. */
public sealed interface TreeDispatchPolicy {
  /** The clock, in nanoseconds, that measures the jobs that run in order. Ask for it once. */
  LongSupplier clock();

  /** It always does. */
  record Always() implements TreeDispatchPolicy {
    @Override
    public LongSupplier clock() {
      return System::nanoTime;
    }
  }

  /** It does where that is measured to be faster. */
  record Measured(ComputerTiming timing) implements TreeDispatchPolicy {
    @Override
    public LongSupplier clock() {
      return timing.clock();
    }
  }

  /** It changes back and forth as a seed picks. That is for tests. */
  record Seeded(long seed) implements TreeDispatchPolicy {
    @Override
    public LongSupplier clock() {
      return ComputerTiming.seeded(seed).clock();
    }
  }
}
