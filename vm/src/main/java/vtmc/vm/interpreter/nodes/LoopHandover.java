package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.Stmt;
import vtmc.vm.interpreter.runtime.AccessRoutes;
import vtmc.vm.interpreter.runtime.CodeSite;
import vtmc.vm.interpreter.runtime.CompiledLoop;

/** Counts the turns of one loop, and hands the rest of it to generated code once it is warm. */
final class LoopHandover {

  private final CompiledLoop.Source compiler;
  private final AccessRoutes routes;
  private final Stmt loop;
  private final FrameLayout layout;
  private final @Nullable FrameSlot result;
  private volatile @Nullable CompiledLoop compiled;

  /** The turns that are still to be interpreted. A race between threads only loses a count. */
  private int turnsLeft;

  LoopHandover(
      CompiledLoop.Source compiler,
      AccessRoutes routes,
      Stmt loop,
      FrameLayout layout,
      @Nullable FrameSlot result) {
    this.compiler = compiler;
    this.turnsLeft = compiler.warmTurns();
    this.routes = routes;
    this.loop = loop;
    this.layout = layout;
    this.result = result;
  }

  /** Is asked after each turn that another follows. */
  boolean isDue() {
    return turnsLeft <= 0 || --turnsLeft <= 0;
  }

  /** Runs the remaining turns, and leaves the loop as they would have. */
  void finish(VirtualFrame frame, Object[] progress) {
    CompiledLoop code = compiled();
    List<Local> locals = code.locals();
    @Nullable Object[] values = new Object[locals.size() + 1];
    for (int i = 0; i < locals.size(); i++) {
      FrameSlot slot = layout.find(locals.get(i));
      values[i] = slot == null ? null : slot.load(frame);
    }
    CompiledLoop.Exit exit =
        code.finish(CodeSite.context(frame), CodeSite.call(frame), values, progress);
    for (int i = 0; i < locals.size(); i++) {
      FrameSlot slot = layout.find(locals.get(i));
      if (slot != null) {
        slot.store(frame, values[i]);
      }
    }
    if (exit == CompiledLoop.Exit.RETURN && result != null) {
      result.store(frame, values[locals.size()]);
    }
    switch (exit) {
      case END -> {}
      case BREAK -> throw JumpException.BREAK;
      case CONTINUE -> throw JumpException.CONTINUE;
      case RETURN -> throw JumpException.RETURN;
      case INTERRUPT -> throw JumpException.INTERRUPT;
      case PAUSE -> throw JumpException.PAUSE;
    }
  }

  @TruffleBoundary
  private CompiledLoop compiled() {
    CompiledLoop code = compiled;
    if (code == null) {
      code = compiler.of(routes, loop);
      compiled = code;
    }
    return code;
  }
}
