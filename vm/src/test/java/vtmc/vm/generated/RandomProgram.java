package vtmc.vm.generated;

/**
 * Writes the well-typed program of a seed. It has few variables, because each conflict causes
 * rollbacks that could repair, by luck, a conflict that an engine has missed.
 */
public final class RandomProgram {
  /** The programs from this seed on have parallel statements as well as events. */
  public static final long FIRST_PARALLEL = 1_000_000;

  private RandomProgram() {}

  public static String of(long seed) {
    Dice dice = new Dice(seed);
    Draft draft = new Draft(dice);
    Tasks tasks = new Tasks(draft);
    Roles roles = new Roles(draft);
    Hazards hazards = new Hazards(draft);
    boolean parallel = seed >= FIRST_PARALLEL;
    if (parallel) {
      dice.repeat(2, 6, () -> draft.pieces.add(new Body("piece", Site.PLAIN)));
    }

    dice.repeat(1, dice.percent(25) ? 8 : 4, roles::addVariable);
    if (!draft.processes().isEmpty()) {
      dice.repeat(0, 1, roles::addLine);
    }
    if (dice.percent(35)) {
      roles.addService();
    }
    if (dice.percent(70)) {
      tasks.addInterplay();
    }
    if (dice.percent(30)) {
      dice.repeat(1, 2, () -> Echoes.add(draft));
    }
    dice.repeat(0, 2, hazards::addEffect);
    if (dice.percent(15)) {
      hazards.addFault();
    }
    if (dice.percent(8)) {
      hazards.addTrap();
    }
    String epilogue = dice.percent(8) ? hazards.lateVariable(dice.percent(30)) : "";
    if (parallel) {
      Constructs constructs = new Constructs(draft);
      constructs.addToStages();
      epilogue =
          "%s\nprint(h)\nrun\n%s\n%s"
              .formatted(constructs.topLevel(), String.join("\n", draft.dumps), epilogue);
    }
    Holes holes = new Holes(dice, !parallel || dice.percent(35));
    return indented(holes.fill(draft.text(tasks.finish() + epilogue)));
  }

  private static String indented(String text) {
    StringBuilder result = new StringBuilder();
    int depth = 0;
    for (String line : text.lines().filter(each -> !each.isEmpty()).toList()) {
      depth -= line.startsWith("}") ? 1 : 0;
      result.append("    ".repeat(depth)).append(line).append('\n');
      depth += line.endsWith("{") ? 1 : 0;
    }
    return result.toString();
  }
}
