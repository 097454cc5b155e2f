package vtmc.compiler.partition;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.ParallelConstruct;
import vtmc.compiler.program.Program;

/**
 * Finds the variables that a loop of a tree only adds to or sets, and that the code after it reads.
 * Versions would chain the loop's turns. So the writes are deferred, and it is the reader who
 * waits.
 */
final class Reductions {
  private final TaskSet tasks;
  private final BitSet loops = new BitSet();
  private final Set<EntityType> cells = new HashSet<>();
  private final Set<EntityType> unread = new HashSet<>();

  Reductions(Program program, TaskSet tasks) {
    this.tasks = tasks;
    for (ParallelConstruct construct : program.constructs()) {
      cells.addAll(construct.cells());
      int number = tasks.all().indexOf(construct.body());
      if (number >= 0 && construct.form().isLoop()) {
        loops.set(number);
        unread.addAll(construct.unread());
      }
    }
  }

  boolean areAwaited(StateVariable variable) {
    // A field of an entity stands for many, and most of its readers would wait for nothing.
    boolean single = variable.kind() == StateVariable.Kind.GLOBAL || cells.contains(variable.owner);
    if (!single || variable.hasUse(use -> use.mode() == VariableUse.Mode.UPDATE)) {
      return false;
    }
    BitSet writers = loopsThat(variable, VariableUse.Mode.STORE);
    BitSet readers = loopsThat(variable, VariableUse.Mode.READ);
    boolean readersWrite = readers.stream().allMatch(writers::get);
    // In a recursion a loop seems to read its own cell, but that is another call's.
    return unread.contains(variable.owner) || (readersWrite && !writers.equals(readers));
  }

  private BitSet loopsThat(StateVariable variable, VariableUse.Mode mode) {
    BitSet found = new BitSet();
    variable.uses.stream()
        .filter(use -> use.mode() == mode)
        .forEach(use -> found.or(tasks.numbers(use.function())));
    found.and(loops);
    return found;
  }
}
