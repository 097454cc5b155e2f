package vtmc.vm.interpreter.tree;

import vtmc.compiler.program.ParallelConstruct.Form;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.kernel.auto.Governor;

/** Follows a {@link Governor}, whose events are the construct's pieces. It begins in order. */
class GovernedTreeDispatch implements TreeDispatch {
  private final Governor governor;
  private boolean active;
  private boolean parallel;
  private boolean switching;
  private long done;
  private long undone;
  private long rollbacksSeen;

  GovernedTreeDispatch(Governor governor) {
    this.governor = governor;
  }

  /** A recursion that comes back to the construct is part of the piece that is being measured. */
  @Override
  public boolean forks() {
    return !active;
  }

  @Override
  public final void begin(ForkActivation root) {
    if (!active) {
      double end =
          root.form() == Form.FOR
              ? (double) done + root.site.pieces(root.first(), root.last())
              : Double.POSITIVE_INFINITY;
      governor.resume(() -> end - (double) done);
    }
    active = true;
  }

  @Override
  public final void end() {
    if (active) {
      governor.suspend();
    }
    active = false;
  }

  @Override
  public boolean speculates(ForkActivation root) {
    if (switching || (!parallel && wantsSwitch())) {
      switching = false;
      parallel = !parallel;
      governor.switched(done);
    }
    return parallel;
  }

  @Override
  public boolean leaves(ForkActivation root, long rollbacks) {
    undone += (rollbacks - rollbacksSeen) * root.grain(0);
    rollbacksSeen = rollbacks;
    switching = parallel && wantsSwitch();
    return switching || !parallel;
  }

  @Override
  public boolean isOnTrial(ForkActivation root) {
    return governor.isOnTrial();
  }

  private boolean wantsSwitch() {
    return governor.wantsSwitch(done, undone, 2);
  }

  @Override
  public long slice(ForkActivation root) {
    return governor.stride();
  }

  @Override
  public final void count(StateAccess access, long turns) {
    access.emit(() -> done += turns);
  }
}
