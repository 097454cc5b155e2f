package vtmc.compiler.partition;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * Solves where collections can go, as in Andersen, "Program Analysis and Specialization for the C
 * Programming Language". Collections are known by the number of their origin, and the order of
 * statements is ignored.
 */
final class PointsToSolver {
  /** Something that holds a collection. */
  static final class Node {
    /** What it can hold, once all is solved. */
    final BitSet origins = new BitSet();

    private final BitSet passedOn = new BitSet();
    private final List<Node> copies = new ArrayList<>(0);
    private final List<Node> loads = new ArrayList<>(0);
    private final List<Node> stores = new ArrayList<>(0);
  }

  /** For each origin, what its collections hold. */
  private final List<Node> contents = new ArrayList<>();

  private final Deque<Node> changed = new ArrayDeque<>();

  /** Adds an origin, whose number is the count of those before it. */
  void originate(Node at) {
    at.origins.set(contents.size());
    contents.add(new Node());
    changed.add(at);
  }

  Node contents(int origin) {
    return contents.get(origin);
  }

  void copy(Node from, Node to) {
    from.copies.add(to);
  }

  void load(Node collection, Node to) {
    collection.loads.add(to);
  }

  void store(Node from, Node collection) {
    collection.stores.add(from);
  }

  void solve() {
    while (!changed.isEmpty()) {
      Node node = changed.remove();
      BitSet fresh = (BitSet) node.origins.clone();
      fresh.andNot(node.passedOn);
      if (fresh.isEmpty()) {
        continue;
      }
      node.passedOn.or(fresh);
      for (int origin = fresh.nextSetBit(0); origin >= 0; origin = fresh.nextSetBit(origin + 1)) {
        Node held = contents.get(origin);
        node.loads.forEach(to -> connect(held, to));
        node.stores.forEach(from -> connect(from, held));
      }
      node.copies.forEach(to -> add(fresh, to));
    }
  }

  private void connect(Node from, Node to) {
    copy(from, to);
    add(from.origins, to);
  }

  private void add(BitSet origins, Node to) {
    int before = to.origins.cardinality();
    to.origins.or(origins);
    if (to.origins.cardinality() > before) {
      changed.add(to);
    }
  }
}
