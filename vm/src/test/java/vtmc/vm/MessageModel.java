package vtmc.vm;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A random model whose entities share nothing, so that a host must accept it.
 *
 * @param instant whether an event for another entity may have no delay, which time buckets refuse
 * @param inOrder whether it has a {@code stop}, an error, or an event that must be the oldest: any
 *     protocol may then have work to undo
 */
record MessageModel(String text, boolean instant, boolean inOrder) {
  private static final String FRAME =
"""
param least = 0.5
let seen = Tally("seen")
var total = 0
entity Parcel { var marks = 0 }
entity Spark(id: int, owner: Node) {
    var left = 2
    init { schedule glow() after least }
    event glow() {
        left -= 1
        if left > 0 { schedule glow() after 0.1 } else { schedule owner.note(id) after least }
    }
}
event relay(id: int, token: int) { schedule nodes[id].note(token) after least priority token % 3 }
entity Node(id: int) {
    var next: Node? = none
    let others = List<Node>()
    let shelf = List<Parcel>()
    let clerk = Resource(1)
    var timer: Event? = none
    var digest = id
    var free_at = 0.0
    fn mix(token: int) { digest = (digest * 31 + token) % 1_000_003 }
    event note(token: int) { mix(token); if digest % 5 == 0 { print("{id} {now} {digest}") } }
    event keep(parcel: Parcel) {
        if digest % 3 == 0 { parcel.marks += 1; mix(parcel.marks) }
        shelf.push(parcel)
    }
    process serve(token: int) {
        if clerk.acquire(priority: token % 2, timeout: 1.0) {
            wait $own priority token % 2
            clerk.release()
        }
        mix(token)
    }
    event visit(token: int, hops: int) {
        mix(token)
        $deeds
        if hops == 0 { return }
        if bernoulli(0.3) { schedule visit(token, hops - 1) after $own priority digest % 3 - 1; return }
        schedule $target.visit(token, hops - 1) $when
    }
}
let nodes = [Node(id) for id in 0..$size]
run until $origin
for each in nodes {
    each.next = nodes[(each.id + 1) % $size]
    each.others.push(nodes[(each.id + 2) % $size])
    each.others.push(nodes[(each.id - 1) % $size])
    each.shelf.push(Parcel())
    let digest = each.id
    for token in 0..3 { schedule each.visit(token, 14) after $own }
}
$runs
print("{now} {total} {seen.count()} {seen.mean()} {[each.digest for each in nodes]}")
""";

  static MessageModel of(long seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    boolean instant = random.nextInt(4) == 0;
    boolean inOrder = random.nextInt(4) == 0;
    List<String> accessSet = new ArrayList<>();
    for (int i = random.nextInt(4); i > 0; i--) {
      accessSet.add(
          pick(
              random,
              "seen.add(digest); total += token",
              "start serve(token)",
              "start $target.serve(token) $when",
              "schedule $target.note(digest) $when",
              "if digest % 4 == 0 { Spark(digest, self) }",
              "schedule relay(digest % $size, token) $when",
              "if shelf.len() > 0 { schedule $target.keep(shelf.pop_front()) $when }",
              "if timer != none { timer!.cancel() }; timer = schedule note(token) after $own"));
    }
    if (inOrder) {
      accessSet.add(
          pick(
              random,
              "if digest % 41 == 0 { stop }",
              "mix(7 % (digest % 97))",
              "seen.add(token); if digest % 7 == 0 { mix(seen.count()) }",
              "if digest % 31 == 0 { reset_stats() }"));
    }
    String text = FRAME.replace("$deeds", String.join("\n        ", accessSet));
    text =
        fill(
            text,
            "$runs",
            random,
            "run",
            "run until now + 2\nrun until now + 0.5\nrun",
            "run until now + 3\nfor each in nodes { each.next = nodes[0]; each.others[0] = each }\n"
                + "schedule nodes[1].visit(5, 9) priority -2\nrun\nrun");
    text = fill(text, "$target", random, "next!", "choice(others)", "nodes[digest % $size]");
    text = fill(text, "$when", random, "$time", "$time priority digest % 3 - 1");
    text =
        fill(
            text,
            "$time",
            random,
            instant ? "" : "after 1",
            instant ? "after digest % 2" : "after 0.1 + 0.2",
            "after least",
            "at now + 0.1 + 0.1 + 0.1",
            "at floor(now) + 2",
            "after least + exponential(1)",
            "after 1 + digest % 3");
    text = fill(text, "$own", random, "0", "1", "0.1", "(digest % 2)", "random()");
    text = text.replace("$origin", pick(random, "0", "0", "0.7", "1e15"));
    text = text.replace("$size", pick(random, "2", "3", "7", "12"));
    return new MessageModel(text, instant, inOrder);
  }

  private static String fill(String text, String hole, Random random, String... choices) {
    StringBuilder filled = new StringBuilder(text);
    for (int at = filled.indexOf(hole); at >= 0; at = filled.indexOf(hole)) {
      filled.replace(at, at + hole.length(), pick(random, choices));
    }
    return filled.toString();
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
