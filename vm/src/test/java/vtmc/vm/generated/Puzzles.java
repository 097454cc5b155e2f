package vtmc.vm.generated;

import java.util.List;

/**
 * Whole parallel statements in which a piece that runs too early, or should not run at all, goes
 * wrong. {@code #X} and {@code #Y} are fresh names, and {@code #S} is any statement.
 */
final class Puzzles {
  private static final List<String> ALL =
      List.of(
          """
          var #X = false
          parallel for i in 0..5 {
          if i == 0 { #X = burn(h) >= 0 } else { #A }
          }
          ---
          var #X = false
          parallel {
          #X = burn(h) >= 0
          { #A }
          #S
          }
          ---
          let #X = burn(h) % 2 == 0
          parallel if #X {
          #A
          } else {
          #S
          }
          ---
          parallel for i in n..9223372036854775807 {
          if i == n + #D % 4 + burn(h) % 2 or i == n + 5 { break }
          let #X = i < n + 5
          #A
          }
          ---
          let #X = [3, 1, 4, 1, 5, 0]
          var #Y = 0
          parallel while #X[#Y] != 0 {
          print(burn(h + #Y) div #X[#Y])
          #Y += 1
          }
          h = mix(h, #Y)
          ---
          var #X = 0
          parallel {
          #X = burn(h) + 1
          let #Y = [h div #X for i in 0..3]
          let #Y_text = "{#Y}"
          var #Y_box = Box(#Y)
          #Y.push(#Y_text.len())
          let #Y_stream = Stream(#Y[3])
          #S
          print("{#Y_box} {#Y_text} {#Y_stream.random()} {#Y_box == Box([1])}")
          #Y_box = Box([h])
          for x in #Y_box.item { h = mix(h, x) }
          }
          ---
          parallel {
          let #X = Link(burn(h))
          let #Y = Map<Link, int>()
          #Y[#X] = h
          #X.next = Link(h, #X)
          #Y[#X.next!] = n
          #S
          print("{#Y.values()} {#Y[#X]} {#X.next!.next == #X} {#X.value}")
          }
          ---
          var #X: Link? = none
          parallel for i in 0..6 { #X = Link(burn(h + i), #X) }
          parallel while let link = #X {
          #X = link.next
          link.value += burn(link.value)
          print(link.value)
          }
          ---
          let #X = [burn(h + i) for i in 0..6]
          parallel for x in #X {
          #X[x % 6] = burn(x)
          if x % 3 == 0 { #X.push(x); #X.pop_front() }
          if x % 97 == 0 { #X.push(x) }
          }
          print(#X)
          ---
          let #X = [i for i in 0..#D * 9]
          let #Y = [0.1 for x in #X]
          parallel for i in 1..#X.len() { #X[i] += #X[(h + i * i) % i] % 100 + burn(i) }
          parallel for i in 0..#X.len() { #Y[#X[i] % #Y.len()] += Stream(i).random() }
          print("{#X} {#Y}")
          ---
          var #X = 0
          var #Y = 0.0
          parallel for i in 0..7 { #X += burn(h + i) }
          parallel for i in 0..7 { #Y += burn(n + i) / 7 }
          for i in 0..3 { print(burn(i)) }
          print("{#X} {#Y}")
          ---
          var #X = 9223372036854775807 - 40
          parallel while true {
          print(burn(#X % 100))
          if #X > 9223372036854775807 - 9 + h % 20 div 19 * 8 { break }
          #X += 7
          }
          print(#X)
          ---
          let #X = Tally()
          parallel for i in 0..8 {
          #X.add(burn(h + i))
          if i % 3 == h % 3 { print(#X.mean()) }
          }
          print(#X.variance())"""
              .split("\n---\n"));

  private final Draft draft;
  private final Hazards hazards;

  Puzzles(Draft draft) {
    this.draft = draft;
    hazards = new Hazards(draft);
  }

  String around(String statement) {
    draft.need("entity Link(var value: int, var next: Link? = none) {}");
    String flag = draft.fresh("x");
    String text =
        draft
            .dice
            .pick(ALL)
            .replace("#A", hazards.trap(flag))
            .replace("#X", flag)
            .replace("#Y", draft.fresh("y"))
            .replace("#S", statement);
    return "{\n" + text + "\n}";
  }
}
