package vtmc.vm.kernel;

import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;

/**
 * Something that only {@link TargetedEffect}s change. While they all come from one worker, that
 * worker releases them itself, with no regard to any other effects.
 */
public abstract class EffectTarget {
  private static final int MANY = 0xFFFF;

  private static final AtomicIntegerFieldUpdater<EffectTarget> EMITTER =
      AtomicIntegerFieldUpdater.newUpdater(EffectTarget.class, "emitter");

  /** An era in the high half. In the low half one more than a worker's number, or {@link #MANY}. */
  private volatile int emitter;

  /** The batch that has last been found to have all of its effects. */
  private long lastBatch;

  protected EffectTarget() {}

  /** How a worker signs its effects. What was signed in another era is forgotten. */
  static int signature(int era, int worker) {
    return ((era % Short.MAX_VALUE + 1) << Short.SIZE) | Math.min(worker + 1, MANY);
  }

  final void sign(int signature) {
    int many = signature | MANY;
    for (int seen = emitter; seen != signature && seen != many; seen = emitter) {
      EMITTER.compareAndSet(this, seen, (seen | MANY) == many ? many : signature);
    }
  }

  /**
   * Whether one worker has all its effects before GVT. Others may sign later ones meanwhile, so the
   * first yes stands for a whole batch.
   *
   * @param batch a number other than 0 that no other worker or round has
   */
  final boolean hasOnly(int signature, long batch) {
    if (lastBatch != batch) {
      if (emitter != signature || (signature & MANY) == MANY) {
        return false;
      }
      lastBatch = batch;
    }
    return true;
  }
}
