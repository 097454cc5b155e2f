package vtmc.vm.interpreter.tree;

import vtmc.compiler.program.Construct.Form;
import vtmc.vm.interpreter.values.Access;
import vtmc.vm.kernel.Governor;

/** Follows a {@link Governor}, whose events are the construct's pieces. It begins in order. */
class GovernedPace implements Pace {
  private final Governor governor;
  private boolean active;
  private boolean parallel;
  private boolean switching;
  private long done;
  private long undone;
  private long rollbacksSeen;

  GovernedPace(Governor governor) {
    this.governor = governor;
  }

  /** A recursion that comes back to the construct is part of the piece that is being measured. */
  @Override
  public boolean forks() {
    return !active;
  }

  @Override
  public final void begin(Activation root) {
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
  public boolean speculates(Activation root) {
    if (switching || (!parallel && wantsSwitch())) {
      switching = false;
      parallel = !parallel;
      governor.switched(done);
    }
    return parallel;
  }

  @Override
  public boolean leaves(Activation root, long rollbacks) {
    undone += (rollbacks - rollbacksSeen) * root.grain(0);
    rollbacksSeen = rollbacks;
    switching = parallel && wantsSwitch();
    return switching || !parallel;
  }

  @Override
  public boolean isOnTrial(Activation root) {
    return governor.isOnTrial();
  }

  private boolean wantsSwitch() {
    return governor.wantsSwitch(done, undone, 2);
  }

  @Override
  public long slice(Activation root) {
    return governor.stride();
  }

  @Override
  public final void count(Access access, long turns) {
    access.emit(() -> done += turns);
  }
}
