package vtmc.vm.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.Slice.Fate;
import vtmc.vm.memory.Accessor;
import vtmc.vm.memory.Part;

/**
 * The executions that began while one slice was being recorded. The slice is so many of them that
 * commit with no other between, since some were under way before. While tasks run on speculation,
 * it moves on until it has a conflict in its middle or the film runs out. A film keeps no task or
 * object of the model alive. Its lock may be taken under an object's, and never the other way
 * round.
 */
final class Film {
  private static final int TASKS = 200;
  private static final int MOST_SHOWN = 1_000;
  private static final int MOST_TAKES = 20_000;
  private static final int MOST_CHILDREN = 100_000;

  /** In accesses and loop turns, which are slower while they are watched. */
  private static final long MOST_EFFORT = 4_000_000;

  private static final long UNRANKED = Long.MAX_VALUE;

  /** An object. Two of them may have one name. */
  static final class Row {
    private final String name;

    private Row(String name) {
      this.name = name;
    }
  }

  /** One execution's use of one object. */
  static final class Use {
    private final Row row;
    private final boolean read;
    boolean written;

    Use(Row row, boolean writes) {
      this.row = row;
      read = !writes;
    }
  }

  /** A task. */
  private static final class Node {
    @Nullable Take parent;

    /** Null if its last execution was not filmed. */
    @Nullable Take latest;

    long rank = UNRANKED;
    boolean conflicted;
  }

  /** An execution. Its own thread fills in what it uses. */
  static final class Take {
    final List<Use> uses = new ArrayList<>();
    boolean partial;

    private final Node node;
    private final String name;
    private final String entity;
    private final double time;
    private final int worker;
    private @Nullable Take parent;
    private @Nullable Fate fate;
    private @Nullable Take culprit;
    private @Nullable Row conflict;

    /** Its task's rank, or else that of the ancestor that it is shown after. */
    private long place = UNRANKED;

    private Take(Node node, String name, String entity, double time, int worker) {
      this.node = node;
      this.name = name;
      this.entity = entity;
      this.time = time;
      this.worker = worker;
      parent = node.parent;
    }
  }

  private final Recorder.Names names;
  private final Map<Task, Node> nodes = new WeakHashMap<>();
  private final Map<Accessor, Take> attempts = new WeakHashMap<>();
  private final Map<Part, Row> rows = new WeakHashMap<>();
  private final List<Take> takes = new ArrayList<>();
  private final Deque<Take> committed = new ArrayDeque<>();
  private boolean speculative;

  /** The rank of the first task of the slice that a conflict has undone. */
  private long firstConflict = UNRANKED;

  private int children;
  private long effort;

  Film(Recorder.Names names) {
    this.names = names;
  }

  /** Null if the film has run out. */
  synchronized @Nullable Take begin(Task task, @Nullable Attempt attempt, int worker) {
    if (isSpent()) {
      nodes.remove(task);
      return null;
    }
    Node node = nodes.computeIfAbsent(task, _ -> new Node());
    Take take = new Take(node, names.of(task), names.entityOf(task), task.time(), worker);
    node.latest = take;
    takes.add(take);
    if (attempt != null) {
      attempts.put(attempt, take);
      speculative = true;
    }
    return take;
  }

  private boolean isSpent() {
    return takes.size() == MOST_TAKES || effort > MOST_EFFORT;
  }

  /** Counts work that would have run faster with no film. */
  synchronized void spend(long more) {
    effort += more;
  }

  synchronized void scheduled(Take parent, Task child) {
    if (children < MOST_CHILDREN) {
      children++;
      nodes.computeIfAbsent(child, _ -> new Node()).parent = parent;
    }
  }

  Row rowOf(Part part) {
    synchronized (this) {
      Row row = rows.get(part);
      if (row != null) {
        return row;
      }
    }
    Row named = new Row(names.of(part));
    synchronized (this) {
      return rows.computeIfAbsent(part, _ -> named);
    }
  }

  synchronized void blame(Attempt victim, Part part, @Nullable Accessor culprit) {
    Take take = attempts.get(victim);
    if (take != null && culprit != null) {
      take.fate = culprit.isLive() ? Fate.STRAGGLER : Fate.RETRACTION;
      take.culprit = attempts.get(culprit);
      take.conflict = rows.get(part);
      take.node.conflicted = true;
    }
  }

  /** Takes the next committed task, and gives whether the slice wants more. */
  synchronized boolean commit(Task task, long rank) {
    Node node = nodes.get(task);
    if (node != null && node.latest != null) {
      node.rank = rank;
      node.latest.fate = Fate.COMMITTED;
      // Under lazy cancellation, a later execution of its parent may have kept it.
      node.latest.parent = node.parent;
      if (isWhole()) {
        committed.removeFirst();
      }
      committed.addLast(node.latest);
      firstConflict = Math.min(firstConflict, node.conflicted ? rank : UNRANKED);
      return !isWhole() || (speculative && rank - TASKS / 2 < firstConflict);
    }
    if (isSpent() || isWhole()) {
      return false;
    }
    if (node != null) {
      node.rank = rank;
    }
    committed.clear();
    firstConflict = UNRANKED;
    return true;
  }

  synchronized boolean isWhole() {
    return committed.size() == TASKS;
  }

  synchronized Slice develop() {
    if (committed.isEmpty()) {
      return Slice.EMPTY;
    }
    List<Take> shown =
        takes.stream()
            .filter(this::place)
            .sorted(
                Comparator.<Take>comparingDouble(take -> take.time)
                    .thenComparingLong(take -> take.place)
                    .thenComparing(take -> take.node.rank == UNRANKED))
            .limit(MOST_SHOWN)
            .toList();
    Map<Take, Integer> indexes = new HashMap<>();
    shown.forEach(take -> indexes.put(take, indexes.size()));
    Map<Row, Integer> objects = new LinkedHashMap<>();
    List<Slice.Run> runs = shown.stream().map(take -> run(take, indexes, objects)).toList();
    return new Slice(
        committed.getFirst().node.rank,
        objects.keySet().stream().map(row -> row.name).toList(),
        runs);
  }

  /**
   * Finds an execution's place, after its parent's, and gives whether that is in the slice. A task
   * that has not committed belongs there only if it is sure never to.
   */
  private boolean place(Take take) {
    Take first = committed.getFirst();
    if (take.node.rank != UNRANKED) {
      take.place = take.node.rank;
      return take.place >= first.node.rank;
    }
    Take parent = take.parent;
    if (parent != null && parent.fate != Fate.COMMITTED && parent.time == take.time) {
      take.place = parent.place;
      if (take.place != UNRANKED) {
        return take.place >= first.node.rank;
      }
    }
    return take.time >= first.time && take.time < committed.getLast().time;
  }

  private static Slice.Run run(Take take, Map<Take, Integer> indexes, Map<Row, Integer> objects) {
    List<Slice.Touch> touches =
        take.uses.stream()
            .map(use -> new Slice.Touch(index(use.row, objects), use.read, use.written))
            .toList();
    Fate unblamed = take.node.rank == UNRANKED ? Fate.CANCELLED : Fate.PUT_BACK;
    return new Slice.Run(
        take.name,
        take.entity,
        take.time,
        take.worker,
        indexes.getOrDefault(take.parent, Slice.NONE),
        take.fate == null ? unblamed : take.fate,
        indexes.getOrDefault(take.culprit, Slice.NONE),
        take.conflict == null ? Slice.NONE : index(take.conflict, objects),
        touches,
        take.partial);
  }

  private static int index(Row row, Map<Row, Integer> objects) {
    return objects.computeIfAbsent(row, _ -> objects.size());
  }
}
