package vtmc.vm.generated;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import vtmc.vm.generated.Scope.Carried;

/** Writes parallel statements, nested in each other and in all other kinds of code. */
final class Constructs {
  private static final List<Integer> TURNS = List.of(0, 1, 2, 2, 3, 3, 5, 8, 13, 30);

  private final Draft draft;
  private final Dice dice;
  private final Leaves leaves;
  private final Puzzles puzzles;
  private final Detours detours;
  private final List<Carried> globals = new ArrayList<>();

  /** How often a statement that can be marked is. The rest are left for the compiler to pick. */
  private final int markChance;

  Constructs(Draft draft) {
    this.draft = draft;
    dice = draft.dice;
    leaves = new Leaves(draft);
    puzzles = new Puzzles(draft);
    detours = new Detours(draft);
    markChance = dice.pick(List.of(50, 80, 100));
    // Statements that are borrowed from events need these, and so does code outside all blocks.
    draft.globals.add("let left = 2\nlet n = #D\nvar h = #D");
    dice.repeat(1, 3, this::addGlobal);
  }

  private void addGlobal() {
    Carried carried = leaves.variable();
    Subject variable = carried.variable();
    globals.add(carried);
    draft.globals.add(variable.declaration(variable.initial(0)));
    draft.dumps.add(Accesses.show(variable, variable.name()));
  }

  /** Puts some in the code before the runs, and in a function that events call too. */
  void addToStages() {
    dice.repeat(1, 2, () -> dice.pick(draft.stages).add(topLevel()));
    if (dice.percent(35)) {
      String call = call(scope(Site.PLAIN, 16, false));
      dice.pick(draft.tasks).add("if left == 4 {\n" + call + "\n}");
      dice.pick(draft.stages)
          .add(dice.pick("@", "parallel for i in 0..3 {\n@\n}").replace("@", call));
    }
  }

  /** Code that stands outside all functions. */
  String topLevel() {
    Scope scope = scope(Site.PLAIN, dice.pick(List.of(30, 80, 200)), true);
    String code = dice.percent(50) ? construct(scope) : withLocal(scope);
    return dice.percent(25) ? code + "\n" + construct(scope.share(3)) : code;
  }

  private Scope scope(Site site, int budget, boolean runs) {
    return new Scope(site, budget, Set.of(), globals, runs);
  }

  private String statements(Scope scope) {
    int count = dice.between(1, 3);
    // One of them gets most of the budget, or nothing would nest deeply.
    List<String> all = new ArrayList<>(List.of(statement(scope)));
    Stream.generate(() -> statement(scope.share(8))).limit(count - 1L).forEach(all::add);
    dice.shuffle(all);
    return String.join("\n", all);
  }

  private String statement(Scope scope) {
    if (scope.budget() < 3 || dice.percent(12)) {
      return leaves.any(scope);
    }
    return dice.either(
        () -> construct(scope),
        () -> construct(scope),
        () -> construct(scope),
        () -> withLocal(scope),
        () -> call(scope),
        () -> dice.percent(50) ? enclosed(scope) : puzzles.around(statement(scope.share(4))));
  }

  private String construct(Scope scope) {
    return dice.either(
        () -> forLoop(scope),
        () -> forLoop(scope),
        () -> whileLoop(scope),
        () -> branch(scope),
        () -> block(scope));
  }

  private String mark() {
    return dice.percent(markChance) ? "parallel " : "";
  }

  private String withLocal(Scope scope) {
    Carried local = leaves.variable();
    Subject variable = local.variable();
    return "%s{\n%s\n%s\n%s\n}"
        .formatted(
            dice.percent(25) ? mark() : "",
            variable.declaration(variable.initial(0)),
            construct(scope.with(local)),
            Accesses.show(variable, variable.name()));
  }

  /** A piece that carries the {@code h} around it on, or one with its own, which it leaves. */
  private String piece(Scope scope, String salt) {
    if (dice.percent(20)) {
      return "h = mix(h, %s)\n%s".formatted(salt, statements(scope));
    }
    String seed = draft.fresh("s");
    return "let %s = mix(%s, %s)\nlet n = %s\nvar h = n\n%s\n%s"
        .formatted(
            seed,
            dice.percent(20) ? "h" : "n",
            dice.percent(40) ? "burn(mix(n, " + salt + "))" : salt,
            seed,
            statements(scope),
            dice.percent(75) ? "print(h)" : leaves.any(scope));
  }

  private int turns(Scope scope) {
    return Math.min(dice.pick(TURNS), scope.budget());
  }

  private String forLoop(Scope scope) {
    int turns = turns(scope);
    String item = draft.fresh("i");
    String source =
        dice.pick("0..@", "0..@", "1..=@", "n..n + @", "-3..@ - 3", "[mix(h, j) for j in 0..@]");
    return "%sfor %s in %s {\n%s\n}"
        .formatted(
            mark(),
            item,
            source.replace("@", Integer.toString(turns)),
            piece(scope.turn(Math.max(2, turns)), item));
  }

  private String whileLoop(Scope scope) {
    int turns = turns(scope);
    String counter = draft.fresh("c");
    // The start, the test and the step.
    List<String> way =
        dice.pick(
            List.of(
                List.of("0", "@ < $", "@ += 1"),
                List.of("$", "@ > 0", "@ -= 1"),
                List.of("n", "@ < n + 3 * $", "@ = @ + 3"),
                List.of("0", "@ > -2 * $", "@ = @ - left"),
                List.of("0", "burn(@) >= 0 and @ < $", "@ += 1 + h % 2"),
                List.of("0", "true", "if @ >= $ { break }\n@ += 1")));
    String start = "var @ = ";
    String salt = "@";
    if (dice.percent(35)) {
      draft.globals.add("var " + counter + " = 0");
      draft.declare(null, "fn seen_@() -> int { return @ }".replace("@", counter));
      draft.dumps.add("print(" + counter + ")");
      start = "@ = ";
      salt = dice.percent(40) ? "seen_@()" : salt;
    }
    Scope turn = scope.turn(Math.max(2, turns));
    boolean stepsFirst = dice.percent(50);
    String body = piece(stepsFirst ? turn : turn.forbidding(Scope.CONTINUE), salt);
    String skip = dice.percent(20) ? "if @_skips < 2 and #C { @_skips += 1; continue }\n" : "";
    return "{\nvar @_skips = 0\n%s\n%swhile %s {\n%s%s\n}\nh = mix(h, @)\n}"
        .formatted(
            start + way.get(0),
            mark(),
            way.get(1),
            skip,
            stepsFirst ? way.get(2) + "\n" + body : "{\n" + body + "\n}\n" + way.get(2))
        .replace("@", counter)
        .replace("$", Integer.toString(turns));
  }

  private String branch(Scope scope) {
    String test =
        dice.either(
            () -> "#C",
            () -> "burn(h) % 4 != 0",
            () -> "let some = same<int?>(if #C { h } else { none })",
            () -> function(scope.share(3), Site.PLAIN) + "(h) % 3 != 0");
    String text =
        "%sif %s {\n%s\n}"
            .formatted(mark(), test, piece(scope, test.startsWith("let") ? "some" : "#D"));
    return dice.percent(30)
        ? text
        : text + dice.pick(" else {\n", " else if #C {\n") + piece(scope.share(2), "#D") + "\n}";
  }

  private String block(Scope scope) {
    Scope part = scope.share(2);
    String parts =
        Stream.generate(
                () ->
                    dice.either(
                        () -> "{\n" + piece(part, "#D") + "\n}",
                        () -> "{\n" + piece(part, "#D") + "\n}",
                        () -> statement(part),
                        () -> dice.percent(40) ? cleanup(part) : leaves.any(part)))
            .limit(dice.between(1, 4))
            .collect(joining("\n"));
    return mark() + "{\n" + parts + "\n}";
  }

  private String cleanup(Scope scope) {
    return "defer {\n" + statement(scope.cleanup().share(2)) + "\n}";
  }

  private String enclosed(Scope scope) {
    return dice.either(
        () -> "{\n" + cleanup(scope) + "\n" + statement(scope) + "\n}",
        () -> "match h % 3 {\n0 => h += 1\nelse => {\n" + statements(scope) + "\n}\n}",
        () -> "for again in 0..2 {\n" + statements(scope.turn(2)) + "\n}");
  }

  private String function(Scope caller, Site site) {
    Scope inside = scope(site, caller.budget(), caller.runs()).allowing(Scope.RETURN);
    return draft.function(site, "", statements(inside));
  }

  private String call(Scope scope) {
    Species species = dice.pick(draft.species);
    return dice.either(
        () -> "h = " + function(scope, Site.PLAIN) + "(h)",
        () -> "h = mix(h * 2 + 1, %s(n) + h)".formatted(function(scope, Site.PLAIN)),
        () ->
            "h = %s.%s(h)".formatted(species.any(dice), function(scope, new Site(species, false))),
        () -> recursion(scope),
        () -> detour(scope),
        () -> detour(scope));
  }

  private String detour(Scope scope) {
    return detours.forced(Site.PLAIN, at -> construct(scope(at, scope.budget() / 2, scope.runs())));
  }

  private String recursion(Scope scope) {
    int depth = Math.min(dice.between(1, 5), 31 - Integer.numberOfLeadingZeros(scope.budget()));
    Scope inside = scope(Site.PLAIN, scope.budget() >> depth, scope.runs()).allowing(Scope.RETURN);
    String name = draft.fresh("f");
    String forks =
        dice.pick(
            "parallel {\na = @(depth - 1, n + 1)\nb = @(depth - 1, mix(n, 2))\n}",
            "parallel for i in 0..2 { a += @(depth - 1, mix(n, i)) }",
            "parallel for i in 0..2 { a += @(depth - 1, mix(n, i)); if #R { return a } }",
            "parallel while b < 2 {\nb += 1\na += @(depth - 1, n + b)\n}",
            "parallel if @(depth - 1, n) % 2 == 0 { a = @(depth - 1, n + 1) } else { b = n }",
            "parallel {\nlet x = @(depth - 1, n)\nlet y = @(depth - 1, n + 1)\na = x + y\n}");
    draft.declare(
        null,
        """
        fn %s(depth: int, n: int) -> int {
        var h = n
        %s
        if depth == 0 { return burn(h) }
        var a = 0
        var b = 0
        %s
        return mix(mix(h, a), b)
        }"""
            .formatted(name, statement(inside), forks.replace("@", name)));
    return "h = %s(%d, h)".formatted(name, depth);
  }
}
