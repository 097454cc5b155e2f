package vtmc.compiler.partition;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import vtmc.compiler.program.Function;

/** What some code can touch and do. */
public final class Footprint {
  /** Something that code does besides using variables. */
  public enum Trait {
    RUNS,
    READS_FILE,
    /** It reads a statistic, or claims a name among the results. */
    READS_STATISTIC,
    /** It draws from the running code's own stream. */
    DRAWS,
    /** It needs the handle of a process that it starts. */
    HOLDS_PROCESS,
    LOOPS
  }

  final Set<StateVariable> read = new LinkedHashSet<>();
  final Set<StateVariable> written = new LinkedHashSet<>();
  final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  final Set<Function> called = new HashSet<>();

  /** Makes that of no code. */
  public Footprint() {}

  public void add(Footprint other) {
    read.addAll(other.read);
    written.addAll(other.written);
    traits.addAll(other.traits);
    called.addAll(other.called);
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  public boolean calls(Function function) {
    return called.contains(function);
  }

  /** Whether it learns anything from a variable. To add to one is not to read it. */
  public boolean reads(StateVariable variable) {
    return read.contains(variable);
  }

  public boolean touches(StateVariable variable) {
    return read.contains(variable) || written.contains(variable);
  }

  /** The variables that it writes and also reads. */
  public List<StateVariable> carried() {
    return written.stream().filter(read::contains).toList();
  }

  /** Whether one of the two writes what the other uses. */
  public boolean meets(Footprint other) {
    return written.stream().anyMatch(other::touches)
        || other.written.stream().anyMatch(this::touches)
        || (has(Trait.DRAWS) && other.has(Trait.DRAWS));
  }
}
