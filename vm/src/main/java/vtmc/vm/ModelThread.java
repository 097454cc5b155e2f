package vtmc.vm;

import vtmc.vm.kernel.Engine;

/**
 * A thread whose stack holds the deepest calls allowed, so that simulations can run right on it.
 */
public final class ModelThread extends Thread {
  public ModelThread(Runnable work) {
    super(null, work, "vtmc-model", Engine.STACK_SIZE);
    setDaemon(true);
  }
}
