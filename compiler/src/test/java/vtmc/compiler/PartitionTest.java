package vtmc.compiler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vtmc.compiler.partition.Partition;
import vtmc.compiler.partition.StateVariable;
import vtmc.compiler.partition.Treatment;

/** What the analysis finds, for each rule and for programs that just miss it. */
class PartitionTest {
  private static final String MODEL =
      """
      record Box(items: List<int>)
      enum Parcel { empty, full(items: List<int>) }
      interface Ticking { fn tick() }
      entity Idle : Ticking { fn tick() {} }
      fn apply(action: fn()) { action() }
      let doubler = fn() { total *= 2 }
      entity Node(id: int) : Ticking {
          fn tick() { other *= 2 }
          var count = 0
          var other = 0
          let items = List<int>()
          event step(peer: Node) { CODE }
      }
      var total = 0
      var spare = 0
      let table = [0 for i in 0..100]
      var kept: List<int>? = none
      fn bump(node: Node) { node.count = node.count + 1 }
      fn add(xs: List<int>) { xs.push(1) }
      event later(xs: List<int>) { xs.push(2) }
      schedule Node(1).step(Node(2))
      total = 5
      doubler()
      table.reverse()
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          total      | CONSTANT | print(total)
          total      | DEFERRED | total += 1
          total      | DEFERRED | total = id
          total      | SHARED   | total *= 2
          total      | SHARED   | total += 1; if id < 0 { print(total) }
          Node.count | PRIVATE  | bump(self)
          Node.count | PRIVATE  | let me = self; bump(me)
          Node.count | SHARED   | bump(self); bump(peer)
          Node.count | SHARED   | var me = self; if id > 0 { me = peer }; bump(me)
          Node.count | DEFERRED | peer.count += 1
          total      | SHARED   | apply(doubler)
          total      | CONSTANT | apply(fn() { print(total) })
          total      | DEFERRED | apply(if id > 0 { fn() { total += 1 } } else { fn() {} })
          Node.count | PRIVATE  | count = [1, 2].min_by(fn(n) => n * count)
          Node.other | PRIVATE  | let me: Ticking = self; me.tick()
          Node.other | SHARED   | let it: Ticking = if id > 0 { peer } else { Idle() }; it.tick()
          Node.other | CONSTANT | let it: Ticking = Idle(); it.tick(); print(other)
          """)
  void aVariableGetsItsTreatment(String name, Treatment treatment, String code) throws Exception {
    assertEquals(treatment, find(partition(code), name, false).treatment());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          table       | CONSTANT | print(table[id])
          table       | DEFERRED | table[id % table.len()] += 1
          table       | SHARED   | table[id] += 1; print(table)
          table       | SHARED   | table[id] += 1; print(Box(table))
          table       | SHARED   | add(table)
          table       | SHARED   | table[id] += 1; print(Parcel.full(table))
          table       | SHARED   | let xs = table; apply(fn() => xs.push(1))
          table       | CONSTANT | print(table.sum()); items.reverse()
          Node.items  | PRIVATE  | items.sort_by(fn(n) => n * id)
          Node.items  | PRIVATE  | add(items)
          Node.items  | SHARED   | add(peer.items)
          Node.items  | SHARED   | add(items); schedule later(items)
          a List<int> | LOCAL    | let xs = [1]; add(xs)
          a List<int> | SHARED   | let xs = [1]; schedule later(xs)
          kept        | SHARED   | let xs = [1]; add(xs); kept = xs
          """)
  void aCollectionGetsItsTreatment(String name, Treatment treatment, String code) throws Exception {
    assertEquals(treatment, find(partition(code), name, true).treatment());
  }

  @Test
  void globalsShareAnObjectIfTheSameBlocksWriteThem() throws Exception {
    Partition together = partition("total *= 2; spare *= 2");
    assertSame(find(together, "total", false).group(), find(together, "spare", false).group());
    Partition apart = partition("total *= 2; if id > 0 { spare *= 2 }");
    assertNotSame(find(apart, "total", false).group(), find(apart, "spare", false).group());
  }

  @Test
  void aCollectionJoinsItsEntityUnlessItLeaves() throws Exception {
    Partition stays = partition("count *= 2; add(items)");
    assertSame(find(stays, "Node.count", false).group(), find(stays, "Node.items", true).group());
    Partition leaves = partition("count *= 2; add(items); schedule later(items)");
    assertEquals(1, find(leaves, "Node.items", true).group().members().size());
  }

  @Test
  void aListIsCutIfItsElementsAreWrittenOneByOne() throws Exception {
    StateVariable indexed = find(partition("table[id] *= 2"), "table", true);
    assertTrue(indexed.isCut() && indexed.hasFixedLength());
    StateVariable pushed = find(partition("add(table)"), "table", true);
    assertFalse(pushed.isCut() || pushed.hasFixedLength());
  }

  private static Partition partition(String code) throws CompileException {
    return new Partition(Compiler.compile(Corpus.source(MODEL.replace("CODE", code))));
  }

  private static StateVariable find(Partition partition, String name, boolean collection) {
    List<StateVariable> found =
        partition.variables().stream()
            .filter(variable -> variable.name().equals(name))
            .filter(variable -> variable.isCollection() == collection)
            .toList();
    assertEquals(1, found.size(), name);
    return found.getFirst();
  }
}
