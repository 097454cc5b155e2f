package vtmc.vm.generated;

import java.util.List;

/**
 * Children that look the same when their parent runs again with another {@code h}, so that lazy
 * cancellation may keep them. Most differ in one respect that is easy to overlook.
 */
final class Echoes {
  private static final String DECLARATIONS =
      """
      event echo(x: float) { print("{now} echo {x} {random()}") }
      event echo_box(x: Box<float>?) { print("{now} echo {x}") }
      event echo_list(xs: List<int>) { xs.push(xs.len()); print("{now} echo {xs}") }
      process echo_twice(x: int) { print("{now} echo {x}"); wait 1; print(x + random()) }
      entity Echo(var x: int) {
      event sound() { x += 1; print("{now} {self} {x}") }
      }""";

  private static final List<String> FORMS =
      """
      schedule echo(n) after #D / 4
      schedule echo(if h % 2 == 0 { 0.0 } else { -0.0 })
      schedule echo(n) priority h % 2
      schedule echo(n) after h % 2
      if h % 2 == 0 { schedule echo(1) }; schedule echo(2)
      if h % 2 == 0 { schedule echo_box(none) }; schedule echo(2)
      for i in 0..2 { schedule echo((h + i) % 2) }
      for i in 0..h % 3 { schedule echo(n) after 1 }
      schedule echo_box(Box(if h % 2 == 0 { 0.0 } else { -0.0 }))
      schedule echo_list([n]) after 0.5
      let xs = [n]; schedule echo_list(xs); xs[0] = h
      let xs = [n]; schedule echo_list(xs); schedule echo_list(if h % 2 == 0 { xs } else { [n] })
      let e = schedule echo(n); if h % 2 == 0 { e.cancel() }
      let p = start echo_twice(n); if h % 2 == 0 { p.interrupt() }
      let e = Echo(n); schedule e.sound(); e.x = h
      if h % 2 == 0 { Echo(0) }; schedule Echo(n).sound()
      """
          .lines()
          .toList();

  private Echoes() {}

  static void add(Draft draft) {
    draft.need(DECLARATIONS);
    draft.dice.pick(draft.tasks).add("if n % 2 == 0 { " + draft.dice.pick(FORMS) + " }");
  }
}
