package vtmc.compiler.check;

import java.util.ArrayDeque;
import java.util.Deque;

/** What it takes to forget all that the checker has learnt from the piece that it is checking. */
final class CheckerUndoLog {
  private final Deque<Runnable> steps = new ArrayDeque<>();

  void add(Runnable undo) {
    steps.push(undo);
  }

  void keep() {
    steps.clear();
  }

  void undo() {
    while (!steps.isEmpty()) {
      steps.pop().run();
    }
  }
}
