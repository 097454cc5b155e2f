package vtmc.vm.generated;

import java.util.List;

/** Faults, real or seen only by speculation, and effects that must wait for their commit. */
final class Hazards {
  private static final String ABYSS = "fn abyss(n: int) -> int { return abyss(n) + 1 }";

  /** A statement that fails, then any declaration that it needs. */
  private static final List<List<String>> FAULTS =
      List.of(
          List.of("print([1, 2][h + 2])"),
          List.of("print(Map<int, int>()[h])"),
          List.of("List<int>().pop()"),
          List.of("print(same<int?>(none)!)"),
          List.of("print(h div (n - n))"),
          List.of("print((h + 2) * 9223372036854775807)"),
          List.of("print(\"last words\"); assert h < 0, \"h is {h}\""),
          List.of("defer print(\"never\"); fail(\"at {now}\")"),
          List.of("print(normal(0, -1 - h))"),
          List.of("let xs = [h]; for x in xs { xs.push(x) }"),
          List.of("Resource(1).release()"),
          List.of("report(\"twice\", h); report(\"twice\", h)"),
          List.of("let c = Counter(); c.add(1 << 62); print(h); c.add(1 << 62); print(n)"),
          List.of("schedule never() after -1", "event never() {}"),
          List.of("nested()", "fn nested() { run }"),
          List.of("print(abyss(h))", ABYSS),
          List.of(
              "Early()",
              "entity Early {\nvar a = peek()\nvar b = 1\nfn peek() -> int { return b }\n}"));

  private final Draft draft;
  private final Dice dice;
  private final Detours detours;

  Hazards(Draft draft) {
    this.draft = draft;
    dice = draft.dice;
    detours = new Detours(draft);
  }

  /** A real fault, late in the life of a chain of tasks, if it is reached at all. */
  void addFault() {
    String fault = fault();
    Body body = dice.pick(draft.tasks);
    body.add(
        "if left == %d and #C {\n%s\n}"
            .formatted(
                dice.between(1, 3), detours.around(body.site, _ -> "if n >= 0 { " + fault + " }")));
  }

  String fault() {
    List<String> fault = dice.pick(FAULTS);
    fault.subList(1, fault.size()).forEach(draft::need);
    return fault.getFirst();
  }

  /** A statement that misbehaves unless a bool is true. */
  String trap(String flag) {
    draft.need(ABYSS);
    return dice.pick(
            "assert @",
            "if not @ { stop }",
            "while not @ {}",
            "if not @ { h = abyss(h) }",
            "let xs = [h]; while not @ { xs.push(h) }",
            "if not @ { print([i for i in 0..1 << 26].len()) }")
        .replace("@", flag);
  }

  /** An event that misbehaves unless it sees the write of an earlier one, of another entity. */
  void addTrap() {
    String flag = draft.fresh("armed");
    draft.globals.add("var " + flag + " = false");
    String trap = trap(flag);
    Species species = dice.pick(draft.species);
    Site site = new Site(species, false);
    String arm = draft.errand(site, "", flag + " = true");
    String spring = draft.errand(site, "", trap);
    draft
        .stages
        .getFirst()
        .add(
            "schedule %s[0].%s(h) after 0.5\nschedule %s[%d].%s(h) after 0.5"
                .formatted(species.all(), arm, species.all(), species.count - 1, spring));
  }

  void addEffect() {
    Body body = dice.pick(draft.users());
    String effect =
        dice.either(
            () -> "if left == 4 and #C { stop }",
            () -> "if left == 5 and #R { stop }",
            () -> "if left == 3 and #R { reset_stats() }",
            () -> "print(" + dice.pick(draft.species).all() + ")",
            () -> "h = mix(h, poisson(3) + binomial(20, 0.3) + floor(gamma(0.5, 9)))",
            this::report,
            this::row);
    body.add(effect);
  }

  private String report() {
    String count = draft.fresh("reports");
    draft.globals.add("var " + count + " = 0");
    return "if #R { @ += 1; ".replace("@", count)
        + dice.pick("report(\"@ {@}\", h) }", "Tally(\"@ {@}\").add(h) }").replace("@", count);
  }

  private String row() {
    String writer = "let rows = CsvWriter<Row>(\"/dev/stdout\")";
    draft.need("record Row(time: float, hash: int)");
    if (!draft.globals.contains(writer)) {
      draft.globals.add(writer);
    }
    return "rows.add(Row(now, h))";
  }

  /**
   * Gives the declaration of a top-level variable that is to stand after the runs, and one more
   * run. Tasks use it once it is set or, if {@code tooEarly}, before, which is an error.
   */
  String lateVariable(boolean tooEarly) {
    draft.globals.add("var is_late = false");
    Body body = dice.pick(draft.tasks);
    String early = tooEarly ? " or (left == 2 and #R)" : "";
    boolean set = dice.percent(50);
    String use = set ? dice.pick("late += #V", "late = #V") : "h = mix(h, late)";
    body.add("if is_late" + early + " { " + use + " }");
    Species owner = body.site.self();
    return "%s late = #D\nis_late = true\nfor n in 0..3 { let h = n; %s }\nrun\nprint(late)\n"
        .formatted(
            set ? "var" : dice.pick("let", "var"),
            Tasks.launch(body, owner == null ? "" : owner.any(dice) + ".", "4"));
  }
}
