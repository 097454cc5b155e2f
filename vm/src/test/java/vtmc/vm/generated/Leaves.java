package vtmc.vm.generated;

import java.util.ArrayList;
import java.util.List;
import vtmc.vm.generated.Accesses.Travel;
import vtmc.vm.generated.Data.Use;
import vtmc.vm.generated.Scope.Carried;

/** The simple statements that stand in parallel ones. Many are also those of some event. */
final class Leaves {
  /** Long enough for real threads to make a task of it. */
  private static final String BURN =
      """
      fn burn(n: int) -> int {
      var x = n % 1009
      for i in 0..n % 3 * 150 { x = (x * 5 + i) % 1009 }
      return x
      }""";

  /** A list that is only pushed to, so that the pushes can wait for their commit. */
  private static final Data LOG =
      new Data(
          "List<int>",
          "List<int>()",
          """
          show print(#X)
          int #X.len()
          read if not #X.is_empty() { h = mix(h, #X[#X.len() - 1]) }
          write if #R { #X.clear() }
          add #X.push(h)
          add if #C { #X.push(burn(h)) }
          """);

  private final Draft draft;
  private final Dice dice;
  private final Accesses accesses;
  private final Hazards hazards;

  /** As they stood before any of them called parallel code. */
  private final List<Body> lenders = new ArrayList<>();

  private final boolean faults;
  private final int runChance;

  Leaves(Draft draft) {
    this.draft = draft;
    dice = draft.dice;
    accesses = new Accesses(draft);
    hazards = new Hazards(draft);
    draft.need(BURN);
    draft.users().stream().filter(body -> !body.site.waits()).map(Body::copy).forEach(lenders::add);
    faults = dice.percent(15);
    runChance = dice.pick(List.of(0, 0, 3, 12));
  }

  /** A new variable, which has yet to be declared. */
  Carried variable() {
    Data data =
        dice.either(
            () -> Scalars.sum(draft),
            () -> Scalars.sum(draft),
            () -> Scalars.lastWord(draft),
            () -> Scalars.any(draft),
            () -> Containers.bins(dice),
            () -> Containers.any(draft),
            () -> LOG,
            () -> Services.other(draft));
    Use blind = data.templates(Use.ADD).isEmpty() ? Use.WRITE : Use.ADD;
    List<Use> uses =
        dice.percent(55) ? List.of(blind) : List.of(blind, blind, Use.READ, Use.READ, Use.WRITE);
    boolean mutable = !data.isReference() || dice.percent(30);
    return new Carried(new Subject(draft.fresh("v"), null, List.of(), data, mutable), uses);
  }

  String any(Scope scope) {
    if (scope.runs() && dice.percent(runChance)) {
      return dice.pick(
          "if #C { run until now + 0.5 }",
          "if #R { run }",
          "run until now + burn(h) % 3 / 4; h = mix(h, floor(now * 4))",
          "if #C { h = mix(h, read_lines(\"pom.xml\").len()) }");
    }
    if (faults && dice.percent(8)) {
      return "if #R {\n" + hazards.fault() + "\n}";
    }
    List<String> jumps = scope.jumps().stream().sorted().toList();
    if (!jumps.isEmpty() && dice.percent(15)) {
      String jump = dice.pick(jumps);
      return "if %s { %s }".formatted(dice.percent(30) ? "#C" : "#R", jump);
    }
    return dice.either(
        () -> use(scope),
        () -> use(scope),
        () -> use(scope),
        () -> borrowed(scope.site()),
        () -> borrowed(scope.site()),
        () -> dice.pick("h = mix(h, burn(h))", "print(h)", launch(), "if #R { stop }"));
  }

  private String use(Scope scope) {
    Carried carried = dice.pick(scope.variables());
    Subject variable = carried.variable();
    Travel travel = dice.percent(5) ? Travel.ESCAPE : Travel.NONE;
    return accesses.named(
        scope.site(), variable, variable.name(), dice.pick(carried.uses()), travel);
  }

  private String borrowed(Site site) {
    List<String> statements =
        lenders.stream()
            .filter(body -> body.site.self() == null || body.site.self().equals(site.self()))
            .flatMap(body -> body.statements().stream())
            .toList();
    return statements.isEmpty() ? "print(h)" : dice.pick(statements);
  }

  private String launch() {
    Body task = dice.pick(draft.tasks);
    Species owner = task.site.self();
    String launch = Tasks.launch(task, owner == null ? "" : owner.any(dice) + ".", "h % 2");
    String use =
        task.site.waits()
            ? dice.pick("made.interrupt()", "made.resume()", "print(made.alive())")
            : dice.pick("made.cancel()", "print(made.pending())");
    return dice.percent(60)
        ? "if #C { " + launch + " }"
        : "if #C { let made = %s; if #C { %s } }".formatted(launch, use);
  }
}
