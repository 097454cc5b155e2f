package vtmc.vm.generated;

import java.util.List;

/** Lists and maps, from empty to large enough to be cut. */
final class Containers {
  /**
   * The list never has fewer than {@code #F} elements, so code can index it without reading its
   * length. That read would make it conflict with every change of shape, and hide a missed one.
   */
  private static final String LIST =
      """
      show print(#X)
      int #X[#K]
      int #X[#K]
      int #X[#K] + #X[#K]
      int #X[#X.len() - 1 - h % #F]
      int #X.len()
      int choice(#X)
      int #X.index_of(h % 100) ?? 3
      read if #X.contains(h % 1000) { h += 1 }
      read if #G { for x in #X { h = (h + h + x) % 1000003 } }
      read if #G { h = mix(h, #X.copy()[#K]) }
      read if #G { h = mix(h, [x for x in #X if x % 7 == 0].len()) }
      read if #G { print(#X) }
      read if #G { print("{Box(#X)}") }
      read if #G { print((#X.sum(), #X.max(), #X.join(" "))) }
      read if #G { h = mix(h, #X.max_by(fn(x) => (x + n) % 7)) }
      read if #G { h = mix(h, "{#X}".len()) }
      read if #G and #X == #I { h += 1 }
      write #X[#K] = #V
      write #X[#K] = #V
      write #X[#K] += #V
      write #X[#K] = mix(#X[#K], h)
      write let k = #K; let x = #X[k]; #X[k] = #X[0]; #X[0] = x
      write #X[#X.len() - 1] = #V
      """;

  private static final String LIST_SHAPES =
      """
      write #X.push(#V)
      write if #C { #X.push_front(#V) }
      write if #C { #X.insert(#K, #V) }
      write if #X.len() > #F { h = mix(h, #X.pop()) }
      write if #C and #X.len() > #F { h = mix(h, #X.pop_front()) }
      write if #C and #X.len() > #F { h = mix(h, #X.remove_at(#K)) }
      write #X.push(#V); #X.pop_front()
      write if #G { #X.sort() }
      write if #G { shuffle(#X) }
      write if #G { #X.sort_by(fn(x) => (x + n) % 5) }
      write if #G { #X.reverse() }
      write if #X.len() > #F and #X.remove(h % 100) { h += 1 }
      write if #R { #X.clear(); for i in 0..#F + h % 3 { #X.push(i ^ n % 64) } }
      write if #R and #X.len() < #F + 40 { for i in 0..#D * #D { #X.push(i) } }
      write if #R { while #X.len() > #F { #X.pop() } }
      """;

  private static final String QUEUE =
      """
      show print(#X)
      int #X.len()
      read if not #X.is_empty() { h = mix(h, #X[0]) }
      read for x in #X { h = mix(h, x) }
      read print("{#X}")
      read if #X == [] { h += 1 }
      write #X.push(#V)
      write #X.push(#V); #X.sort()
      write #X.push_front(#V); if #X.len() > 5 { h = mix(h, #X.pop()) }
      write if #X.is_empty() { #X.push(h) } else { h = mix(h, #X.pop_front()) }
      write if #X.len() > 3 { #X.clear() } else { #X.insert(#X.len() div 2, #V) }
      """;

  private static final String SET =
      """
      show print(#X)
      int #X.len()
      read if #X.contains(h % 6) { h += 1 }
      read for x in #X { h = mix(h, x) }
      write #X.add(h % 6)
      write if #X.add(#V % 6) { h += 1 }
      write if #X.remove(h % 6) { h += 1 }
      write if #R { #X.clear() }
      """;

  /** {@code #K} is a key, and {@code #Y} the key that stands for {@code i}. */
  private static final String MAP =
      """
      show print(#X)
      int #X.get(#K) ?? 5
      int #X.get(#K) ?? 5
      int #X.len()
      read if #X.contains(#K) { h += 1 }
      read if #X.is_empty() { h += 1 }
      read if #G { for x in #X.values() { h = (h + h + x) % 1000003 } }
      read if #G and not #X.is_empty() { print(#X.keys().pop()) }
      read if #G { for (_, x) in #X { h = (h + h + x) % 1000003 } }
      read if #G { print(#X) }
      read if #G { h = mix(h, "{[#X]}".len()) }
      read if #G and #X == #I { h += 1 }
      write #X[#K] = #V
      write #X[#K] = #V
      write let k = #K; #X[k] = (#X.get(k) ?? 0) + 1
      write let k = #K; if #X.contains(k) { #X[k] += #V }
      """;

  private static final String MAP_SHAPES =
      """
      write h = mix(h, #X.remove(#K) ?? 2)
      write let k = #K; #X.remove(k); #X[k] = h
      write let i = h; #X[#Y] = n
      write if #R { #X.clear() }
      write if #R { for i in n % 40..n % 40 + #D * 3 { #X[#Y] = h } }
      write if #R { for k in #X.keys() { if #X[k] % 3 != 0 { #X.remove(k) } } }
      """;

  /** Its elements are references, which lie apart from numbers. */
  private static final String TEXTS =
      """
      show print(#X)
      int #X[#K].len()
      read print(#X[#K])
      read if #X.contains("{h % 100}") { h += 1 }
      read if #G { print(#X) }
      write #X[#K] = "{#V}"
      write let k = #K; #X[k] = #X[0] + "{h % 10}"
      write if #C { #X.push("{h}") } else if #X.len() > #F { print(#X.pop_front()) }
      """;

  /**
   * Tasks that only add to its elements or set them need no value from it, though they index it.
   */
  private static final String BINS =
      """
      show print(#X)
      read print(#X[#K])
      read if #G { print(#X) }
      read if #X.contains(0) { h += 1 }
      write #X[#K] *= -1
      write if #R { #X.push_front(#V) }
      write if #R { shuffle(#X) }
      add #X[#K] += #U
      add #X[#K] -= #U
      add #X[#K] = #V
      add #X[h % #X.len()] += #U
      """;

  /** Sizes beside those at which a collection is first cut, or grows. */
  private static final List<Integer> LARGE_LISTS = List.of(31, 32, 33, 34, 48, 49, 63, 64, 65, 130);

  private static final List<Integer> LARGE_MAPS = List.of(7, 8, 9, 12, 16, 17, 31, 33, 65);

  private Containers() {}

  static Data any(Draft draft) {
    return draft.dice.percent(25) ? large(draft) : small(draft);
  }

  static Data small(Draft draft) {
    Dice dice = draft.dice;
    return dice.either(
        () -> new Data("List<int>", "List<int>()", QUEUE),
        () -> new Data("Set<int>", "Set<int>()", SET),
        () -> list(dice, dice.between(2, 9)),
        () -> texts(dice, dice.between(2, 9)),
        () -> map(draft, dice.between(0, 9)));
  }

  static Data large(Draft draft) {
    Dice dice = draft.dice;
    return dice.either(
        () -> list(dice, dice.pick(LARGE_LISTS)),
        () -> list(dice, dice.pick(LARGE_LISTS)),
        () -> texts(dice, dice.pick(LARGE_LISTS)),
        () -> map(draft, dice.pick(LARGE_MAPS)),
        () -> map(draft, dice.pick(LARGE_MAPS)));
  }

  /** A list of totals. Some overflow, and some are at times indexed past their end. */
  static Data bins(Dice dice) {
    int size = dice.percent(60) ? dice.between(2, 5) : dice.pick(LARGE_LISTS);
    boolean real = dice.percent(50);
    String start = real ? "0.1" : dice.percent(25) ? Long.toString(Long.MAX_VALUE - 900) : "0";
    String stray = dice.percent(10) ? "add #X[if #R and #C { %d } else { 0 }] += 1" : "";
    return indexed(
        real ? "float" : "int",
        start,
        (BINS + stray.formatted(size)).replace("#U", real ? "(h % 3 - 1) * 1e16 + h / 7" : "#V"),
        hotSpot(dice, size),
        size);
  }

  private static Data texts(Dice dice, int size) {
    String table = TEXTS.replace("#F", Integer.toString(size - 1));
    return indexed("string", "\"s{i}\"", table, hotSpot(dice, size - 1), size);
  }

  private static Data indexed(String type, String element, String table, String index, int size) {
    String initial = "[%s for i in 0..%d]".formatted(element, size);
    return new Data(
        "List<" + type + ">", initial, sized(table.replace("#K", index), initial, size));
  }

  private static Data list(Dice dice, int size) {
    int floor = dice.percent(50) ? size - 1 : (size + 1) / 2;
    String table = LIST + (dice.percent(70) ? LIST_SHAPES : "");
    table = table.replace("#F", Integer.toString(floor));
    return indexed("int", "i * 37 % 1009", table, hotSpot(dice, floor), size);
  }

  private static Data map(Draft draft, int size) {
    Dice dice = draft.dice;
    List<String> key =
        dice.pick(
            List.of(
                List.of("int", "%s"),
                List.of("int", "(%s) * 4096"),
                List.of("string", "\"k{%s}\""),
                List.of("float", "(%s) / 4"),
                List.of("(int, bool)", "(%s, true)"),
                List.of("Box<int>", "Box(%s)")));
    String type = "Map<" + key.getFirst() + ", int>";
    String keyOfI = key.getLast().formatted("i");
    String maker = draft.fresh("table");
    draft.declare(
        null,
        "fn %s() -> %s {\nlet m = %s()\nfor i in 0..%d { m[%s] = i }\nreturn m\n}"
            .formatted(maker, type, type, size, keyOfI));
    String table = MAP + (dice.percent(70) ? MAP_SHAPES : "");
    String spot = hotSpot(dice, size + size / 4 + 3);
    table = table.replace("#K", key.getLast().formatted(spot)).replace("#Y", keyOfI);
    // Only a map that a field's own initial value makes is known to belong to that field.
    String initial = dice.percent(35) ? type + "()" : maker + "()";
    return new Data(type, initial, sized(table, initial, size));
  }

  /** {@code #G} guards what takes time in proportion to the size. */
  private static String sized(String table, String initial, int size) {
    return table.replace("#G", size > 15 ? "#R" : "#C").replace("#I", initial);
  }

  /** An int below {@code bound}, from so few that tasks meet, in pairs that lie far apart. */
  private static String hotSpot(Dice dice, int bound) {
    int spots = dice.between(2, 8);
    int stride = dice.percent(50) ? 8 << dice.between(0, 2) : bound / spots + 1;
    return "((h + #D) %% %d * %d - n %% 2) %% %d".formatted(spots, stride, bound);
  }
}
