package vtmc.vm;

import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes a model whose events contend for every kind of shared value. */
final class RandomProgram {
  private static final Pattern HOLE = Pattern.compile("#[A-Z]");

  private static final String DECLARATIONS =
      """
      record Note(n: int, text: string, cell: Cell?)
      entity Cell(id: int, var load: int) {
          var twice = load * 2
          let fixed = twice + load
          let items = [twice + i for i in 0..id % 6]
          var name = "c{fixed}"
          let own = Stream(id)
          let sizes = Tally()
          var next: Cell? = none
          event poke(n: int) { load += n % 5; items.push(load); sizes.add(fixed) }
      }
      entity Eager(var n: int) {
          var first = n + 1
          let timer = schedule ring() after 0.5
          let last = first + n
          init { n += last }
          event ring() { total = (total + n + last) % 1000 }
      }
      var total = 0
      var text = ""
      var note = Note(0, "", none)
      let ints = [1, 2, 3]
      let cells = [Cell(i, i) for i in 0..4]
      let timers = List<Event>()
      let byInt = Map<int, int>()
      let byNote = Map<Note, List<int>>()
      let byCell = Map<Cell, string>()
      let shared = Stream("shared")
      let tally = Tally("tally")
      let level = Level("level")
      let counter = Counter("counter")
      fn pick(n: int) -> Cell { return cells[n % cells.len()] }
      fn show() {
          print("{now} {total} {text} {note} {ints} {byInt} {byNote} {byCell}")
          print(["{c} {c.load} {c.twice} {c.fixed} {c.items} {c.name} {c.next}" for c in cells])
      }
      """;

  private static final List<String> INTS =
      List.of(
          "n",
          "total",
          "ints.len()",
          "byInt.len()",
          "text.len()",
          "note.n",
          "randint(0..9)",
          "shared.randint(0..9)",
          "pick(n).load",
          "pick(total).fixed",
          "pick(#I).twice",
          "pick(n).own.randint(0..9)",
          "(byInt.get(#I) ?? 1)",
          "(ints.index_of(#I) ?? 2)",
          "(#I + #I) % 23",
          "(pick(n).next ?? pick(0)).id");

  private static final List<String> STATEMENTS =
      List.of(
          "total = (total + #I) % 1000",
          "ints.push(#I)",
          "ints.push_front(#I)",
          "ints.insert(#I % (ints.len() + 1), #I)",
          "if ints.len() > 2 { total = ints.remove_at(#I % ints.len()) }",
          "if ints.len() > 9 { ints.clear() }",
          "ints.sort()",
          "shared.shuffle(ints)",
          "for x in ints.copy() { byInt[x % 11] = #I }",
          "byInt[#I] = #I",
          "byInt.remove(#I)",
          "if byInt.len() > 6 { byInt.clear() }",
          "byNote[note] = [x + 1 for x in ints if x % 2 == 0]",
          "if let xs = byNote.get(note) { xs.push(#I) }",
          "for key in byNote.keys() { if key.n % 3 == n % 3 { byNote.remove(key) } }",
          "byCell[pick(#I)] = text",
          "byCell.remove(pick(#I))",
          "note = Note(#I, text, pick(#I))",
          "text = if text.len() > 12 { text.slice(6, 9) } else { text + \"{#I},\" }",
          "for piece in text.split(\",\") { total = (total + piece.len()) % 1000 }",
          "cells.push(Cell(#I, #I))",
          "cells[#I % cells.len()] = Cell(#I, #I)",
          "if cells.len() > 5 { cells.pop_front() }",
          "pick(#I).next = pick(#I)",
          "pick(#I).name = text",
          "if pick(n).items == pick(#I).items { counter.add() }",
          "timers.push(Eager(#I).timer)",
          "timers.push(schedule pick(#I).poke(#I) #W)",
          "if not timers.is_empty() { timers.pop().cancel() }",
          "if not timers.is_empty() { print(timers[#I % timers.len()].pending()) }",
          "tally.add(#I / 7)",
          "level.set(#I)",
          "counter.add(#I)",
          "print(\"{now} {n} {#I}\")",
          "if #I % 7 == 0 { print([tally.mean(), level.mean(), pick(n).sizes.sum()]) }",
          "if #I % 5 == 0 { show() }",
          "if #I == 13 { reset_stats() }",
          "if #I % 7 == 4 { stop }",
          "if #I % 3 == 0 and now > 3 { print(ints[#I] + byInt[#I]) }",
          "if #I % 2 == 0 and now > 3 { counter.add(9223372036854775800) }",
          "if #I % 2 == 0 { #S } else { #S }",
          "{ defer total = #I % 1000; #S }");

  private static final List<String> WHENS =
      List.of(
          "",
          "after 1",
          "after #I % 3",
          "after exponential(1)",
          "priority #I % 3 - 1",
          "after 0.5 priority #I % 2");

  private static final int EVENTS = 3;

  private final Random random;

  private RandomProgram(long seed) {
    random = new Random(seed);
  }

  static String of(long seed) {
    return new RandomProgram(seed).write();
  }

  private String write() {
    StringBuilder text = new StringBuilder(DECLARATIONS);
    for (int event = 0; event < EVENTS; event++) {
      text.append("event e" + event + "(n: int, left: int) {\n");
      text.append("#S\n".repeat(2 + random.nextInt(6)));
      text.append("if left > 0 { schedule e" + random.nextInt(EVENTS) + "(#I, left - 1) #W }\n}\n");
    }
    for (String run : List.of("run until 2", "run until 4.5", "run")) {
      text.append("for n in 0..3 {\n#S\n#S\n");
      text.append("schedule e" + random.nextInt(EVENTS) + "(n, 8) #W\n}\n" + run + "\nshow()\n");
    }
    return fill(text.toString());
  }

  private String fill(String template) {
    return HOLE.matcher(template).replaceAll(hole -> Matcher.quoteReplacement(any(hole.group())));
  }

  private String any(String hole) {
    List<String> forms = hole.equals("#I") ? INTS : hole.equals("#S") ? STATEMENTS : WHENS;
    String text = fill(forms.get(random.nextInt(forms.size())));
    return hole.equals("#I") ? "(" + text + ")" : text;
  }
}
