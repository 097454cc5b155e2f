package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.DirectCallNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.CodeVersion;
import vtmc.compiler.program.Function;
import vtmc.vm.interpreter.runtime.CodeSite;
import vtmc.vm.interpreter.runtime.ProcessStepper;
import vtmc.vm.interpreter.runtime.SavedFrame;

/**
 * Stands before one {@link CodeVersion} of some code, and passes each call to the version that is
 * in force. That is part of the model's state, so a replay runs the code of its own time.
 */
final class VersionRoot extends ModelRoot {
  private final int selector;
  private final int number;
  private final boolean process;
  private final List<CallTarget> versions;
  private final BranchCounts superseded = new BranchCounts(ColdBranchAssumption.NONE);
  @Child private DirectCallNode own;

  /** Adds {@code code} to {@code versions}, which has that of all earlier ones. */
  VersionRoot(CodeVersion version, CallTarget code, List<CallTarget> versions) {
    super(
        version.function().name(),
        new FrameDescriptor(),
        version.function().kind() != Function.Kind.FUNCTION,
        null);
    this.selector = version.selector().id();
    this.number = version.number();
    this.process = version.function().isCut();
    this.versions = versions;
    this.own = DirectCallNode.create(code);
    versions.add(code);
  }

  @Override
  @Nullable Object run(VirtualFrame frame) {
    Object[] arguments = frame.getArguments();
    long inForce = CodeSite.simulation(frame).globals().integer(selector);
    return superseded.profile(inForce != number) && !isUnderWay(arguments)
        ? forward((int) inForce, arguments)
        : own.call(arguments);
  }

  /** A saved frame fits only the code that saved it. */
  private boolean isUnderWay(Object[] arguments) {
    return process
        && arguments[ProcessStepper.SAVED] instanceof SavedFrame saved
        && saved.point().number() != 0;
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  private @Nullable Object forward(int inForce, Object[] arguments) {
    return versions.get(inForce).call(this, arguments);
  }
}
