package vtmc.vm.generated;

import java.util.List;

/** State of the library's types: what processes queue for, streams, statistics and handles. */
final class Services {
  private static final Data RESOURCE =
      new Data(
          "Resource",
          "Resource(1 + #D % 3, #N)",
          """
          show print([#X.in_use(), #X.waiting()])
          int #X.in_use() + #X.waiting()
          write if #C { #X.set_capacity(h % 4) }
          wait let r = #X; r.acquire(priority: h % 3); defer r.release(); wait #T#P
          wait let r = #X; if r.acquire(timeout: #T) { defer r.release(); wait #T; h += 1 }
          wait let r = #X; r.acquire(h % 4, preempt: true); defer r.release(); wait #T
          wait let r = #X; if r.acquire(h % 3, 2, #C) { wait #T; r.release() }
          wait if #X.use(#T, h % 5 / 2, #C, 1 + h % 2, #C) { h += 1 }
          wait let r = #X; if let got = acquire_any([r, Resource(0)], h % 3, #T) { defer got.release(); wait #T }
          wait let r = #X; if acquire_all([(r, 1), (Resource(1), 1)], timeout: #T) { defer r.release(); wait #T }
          wait let r = #X; let k = h % 3; if wait_until(fn() => r.waiting() + r.free() == k, #T) { h += 1 }
          write let r = #X; for p in r.waiters() { r.set_priority(p, h % 4) }
          """);

  private static final Data STORE =
      new Data(
          "Store<int>",
          "Store<int>(#D % 4)",
          """
          show print(#X.len())
          int #X.len()
          write if #X.try_put(h) { h += 1 }
          write h = mix(h, #X.try_get() ?? 1)
          wait if #C { #X.put(h) } else { h = mix(h, #X.get()) }
          wait if #C { #X.put(h) } else { h = mix(h, #X.get_within(#T) ?? 1) }
          wait h = mix(h, #X.get_within(#T) ?? 1)
          wait let k = h % 2; h = mix(h, #X.get_where(fn(x) => x % 2 == k, #T) ?? 1)
          wait if #C { h = mix(h, #X.get_many(2, #T).len()) } else if #X.put_within(h, #T) { h += 1 }
          wait h = mix(h, get_any([#X, Store<int>()], #T) ?? 1)
          wait let s = #X; if wait_until(fn() => s.items().len() > 1, #T) { h += 1 }
          write if #R { #X.order_by(fn(x) => x % 5) }
          """);

  private static final Data CONTAINER =
      new Data(
          "Container",
          "Container(12, #D)",
          """
          show print(#X.level())
          int floor(#X.level())
          write h = mix(h, floor(#X.level()))
          wait if #C { #X.put(h % 7 / 3) } else { #X.get(h % 5 / 2) }
          wait if #X.get_within(h % 5 / 2, #T) or #X.put_within(h % 7 / 3, #T) { h += 1 }
          wait let c = #X; if wait_until(fn() => c.level() > 5, #T) { h += 1 }
          """);

  private static final Data SIGNAL =
      new Data(
          "Signal",
          "Signal()",
          """
          show print(#X)
          read print(#X)
          write #X.fire()
          wait if #X.await(#T) { h += 1 } else { #X.fire() }
          wait if #R { #X.await() } else { #X.fire() }
          """);

  private static final Data HEAP =
      new Data(
          "Heap<int>",
          "Heap<int>()",
          """
          show print(if #X.is_empty() { -1 } else { #X.peek_key() + #X.len() })
          int #X.len()
          write #X.push(h % 5, h)
          write #X.push(random(), h); if #X.len() > 3 { h = mix(h, #X.pop()) }
          """);

  private static final Data STREAM =
      new Data(
          "Stream",
          "Stream(#D)",
          """
          show print(#X.random())
          read print(#X)
          write h = mix(h, #X.randint(0..1000))
          write h = mix(h, floor(#X.normal(0, 99)) + #X.poisson(4))
          """);

  private static final Data TALLY =
      new Data(
          "Tally",
          "Tally(#N)",
          """
          show print([#X.sum(), #X.variance(), #X.quantile(0.7)])
          read if #R { h = mix(h, #X.count()); print(#X.mean()) }
          write #X.add(h / 7)
          """);

  private static final Data LEVEL =
      new Data(
          "Level",
          "Level(#N)",
          """
          show print([#X.value(), #X.mean(), #X.max()])
          read if #R { h = mix(h, floor(#X.value())); print(#X.mean()) }
          write #X.set(#V)
          write #X.add(h % 9 / 7 - 0.5)
          """);

  private static final Data COUNTER =
      new Data(
          "Counter",
          "Counter(#N)",
          """
          show print(#X.value())
          read if #R { h = mix(h, #X.value()) }
          write #X.add(#V)
          """);

  private Services() {}

  /** Something that processes queue for. */
  static Data line(Dice dice) {
    return dice.pick(List.of(RESOURCE, RESOURCE, RESOURCE, STORE, STORE, CONTAINER, SIGNAL));
  }

  static Data other(Draft draft) {
    return draft.dice.either(
        () -> draft.dice.pick(List.of(TALLY, LEVEL, COUNTER)),
        () -> draft.dice.pick(List.of(TALLY, LEVEL, COUNTER)),
        () -> HEAP,
        () -> STREAM,
        () -> timer(draft),
        () -> sleeper(draft));
  }

  private static Data timer(Draft draft) {
    draft.need("event ring(h: int) { print(\"{now} ring {h} {random()}\") }");
    return new Data(
        "Event?",
        "same<Event?>(none)",
        """
        show if let e = #X { print(e.pending()) }
        read if let e = #X { if e.pending() { h += 1 } }
        write if let e = #X { e.cancel() }; #X = schedule ring(h) #W
        write if #C { #X = schedule ring(h) #W } else if let e = #X { e.cancel() }
        """);
  }

  private static Data sleeper(Draft draft) {
    draft.need(
        """
        process sleeper(h: int) {
        defer print("{now} sleeper {h} ends")
        for turn in 0..3 {
        try { print(suspend(if turn == 2 { inf } else { #T })) } interrupted why { print(why) }
        }
        }""");
    return new Data(
        "Process?",
        "same<Process?>(none)",
        """
        show if let p = #X { print(p.alive()) }
        read if let p = #X { if p.alive() { h += 1 } }
        write if #X == none or #R { #X = start sleeper(h) #W } else if #X!.resume() { h += 1 }
        write if #X == none or #R { #X = start sleeper(h) } else { #X!.interrupt("i{h}") }
        wait if let p = #X { p.interrupt(); if #R { p.join() } } else { #X = start sleeper(h) }
        """);
  }
}
