package vtmc.compiler.program;

import java.util.List;
import java.util.Set;
import vtmc.compiler.source.Span;

/**
 * A loop, a block or an {@code if} that can run as a tree of tasks. Its turns, statements or
 * branches are its <em>pieces</em>, which have consecutive numbers.
 *
 * @param body takes the numbers of a first and a last piece, then the locals that the pieces use.
 *     It runs those pieces, and gives the number of an {@link Outcome} in its lowest {@link
 *     #OUTCOME_BITS}, and above those how many of the pieces it did not come to.
 * @param exits the outcomes with which a piece can leave the construct
 * @param nests whether a piece can fork in turn
 * @param recursive whether a piece can come to this same code again
 * @param cells the types of the entities that hold the locals which pieces hand on to each other
 * @param unread those of the cells that a loop adds to or sets, and never reads
 * @param counters the names of the variables whose value in each turn is worked out from its number
 * @param needs the globals that must be set before it forks, since it reads them early
 */
public record ParallelConstruct(
    Form form,
    Stmt.Parallel.Origin origin,
    Span span,
    Function body,
    Set<Outcome> exits,
    boolean nests,
    boolean recursive,
    List<EntityType> cells,
    List<EntityType> unread,
    List<String> counters,
    List<Global> needs) {
  public static final int OUTCOME_BITS = 3;

  /** The pieces of an {@code if}. */
  public static final long TEST = 0;

  public static final long THEN = 1;
  public static final long ELSE = 2;

  /** What it is. */
  public enum Form {
    FOR,
    /** Its pieces have no end. The first whose condition is false breaks. */
    WHILE,
    BLOCK,
    IF;

    public boolean isLoop() {
      return this == FOR || this == WHILE;
    }
  }

  /** How some pieces ended. */
  public enum Outcome {
    NEXT,
    /** This very loop is over. */
    FINISH,
    /** The next three are for the code around the construct to carry out. */
    BREAK,
    CONTINUE,
    RETURN,
    /** The last two are the outcomes of a {@link #TEST}. */
    TRUE,
    FALSE;

    private static final List<Outcome> ALL = List.of(values());

    // The number never leaves one simulation.
    @SuppressWarnings("EnumOrdinal")
    public int number() {
      return ordinal();
    }

    /** The outcome in what a body has given. */
    public static Outcome in(long result) {
      return ALL.get((int) result & ((1 << OUTCOME_BITS) - 1));
    }
  }

  /** Whether the code after it depends on how it was left. */
  public boolean jumpsOut() {
    return exits.stream().anyMatch(exit -> exit != Outcome.FINISH);
  }
}
