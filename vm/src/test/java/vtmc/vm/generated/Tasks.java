package vtmc.vm.generated;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The events and processes that drive a model, and the runs. Each task has the fuel {@code left}.
 * It hands a little less to one successor, and a small part to any other, so every program ends.
 */
final class Tasks {
  static final String SIDE_FUEL = "left div 6";

  private final Draft draft;
  private final Dice dice;

  /** How often an entity's task is followed by another of the same entity. */
  private final int stayChance;

  Tasks(Draft draft) {
    this.draft = draft;
    dice = draft.dice;
    stayChance = dice.pick(List.of(30, 60, 90));
    int processChance = dice.pick(List.of(0, 35, 35, 80));
    dice.repeat(
        1,
        2,
        () -> {
          Species species = new Species(draft.fresh("Node"), dice.between(2, 8), dice.percent(15));
          draft.species.add(species);
          if (dice.percent(10)) {
            species.exposeEarly();
          }
          dice.repeat(1, 3, () -> addTask(species, dice.percent(processChance)));
        });
    dice.repeat(0, 2, () -> addTask(null, dice.percent(processChance)));
    dice.repeat(1, 4, () -> draft.stages.add(new Body("top", Site.PLAIN)));
  }

  private void addTask(@Nullable Species owner, boolean process) {
    draft.tasks.add(new Body(draft.fresh(process ? "p" : "e"), new Site(owner, process)));
  }

  /** An expression that schedules or starts a task; {@code target} is empty or ends with a dot. */
  static String launch(Body task, String target, String fuel) {
    return "%s %s%s(h, %s) #W"
        .formatted(task.site.waits() ? "start" : "schedule", target, task.name, fuel);
  }

  private String launchFrom(Site site, Body task, String fuel) {
    Species owner = task.site.self();
    boolean stays = owner == null || (owner.equals(site.self()) && dice.percent(stayChance));
    return launch(task, stays ? "" : owner.any(dice) + ".", fuel);
  }

  /** Tasks that make entities, and tasks that cancel, interrupt, resume and join each other. */
  void addInterplay() {
    for (Species species : draft.species) {
      if (species.grows || dice.percent(25)) {
        String listing = species.grows ? species.all() + ".push(born); " : "";
        String launch = launch(dice.pick(draft.tasksOf(species)), "born.", SIDE_FUEL);
        dice.pick(draft.tasks)
            .add(
                "if left > 0 and #R { let born = %s(h %% 1000); %s%s }"
                    .formatted(species.name, listing, launch));
      }
    }
    dice.repeat(0, 2, this::addHandle);
  }

  private void addHandle() {
    Body task = dice.pick(draft.tasks);
    Species keeper = dice.percent(60) ? dice.pick(draft.species) : null;
    String name = draft.fresh("handle");
    (keeper == null ? draft.globals : keeper.fields)
        .add("var %s: %s? = none".formatted(name, task.site.waits() ? "Process" : "Event"));
    Body maker = dice.pick(draft.tasks);
    maker.add(
        "if left > 0 and #C { %s = %s }"
            .formatted(place(keeper, name, maker), launchFrom(maker.site, task, "0")));
    if (task.site.waits()) {
      task.add("if #C { " + place(keeper, name, task) + " = current() }");
      task.add("if suspend(#T) { h += 1 }");
    }
    dice.repeat(
        1,
        3,
        () -> {
          Body user = dice.pick(dice.percent(85) ? draft.tasks : draft.stages);
          user.add(
              "if let other = %s { %s }"
                  .formatted(place(keeper, name, user), handleUse(task, user)));
        });
  }

  private String handleUse(Body task, Body user) {
    if (!task.site.waits()) {
      return dice.pick(
          "other.cancel()", "if #C { other.cancel() }", "if other.pending() { h += 1 }");
    }
    String other = user.site.waits() ? "other != current() and " : "";
    return dice.pick(
        "if " + other + "#C { other.interrupt(\"i{h % 100}\") }",
        "if " + other + "#R { other.interrupt(); other.interrupt(\"again\") }",
        "if other.resume() { h += 1 }",
        user.site.waits() ? "if " + other + "#C { other.join() }" : "if other.alive() { h += 1 }");
  }

  private String place(@Nullable Species keeper, String name, Body body) {
    boolean bare = keeper == null || (keeper.equals(body.site.self()) && dice.percent(50));
    return bare ? name : keeper.any(dice) + "." + name;
  }

  /** Declares the tasks as they now stand, and gives the top-level code that runs them. */
  String finish() {
    for (Body task : draft.tasks) {
      draft.declare(task.site.self(), task.site.waits() ? process(task) : event(task));
    }
    StringBuilder runs = new StringBuilder();
    for (Body stage : draft.stages) {
      runs.append(stage(stage, stage.equals(draft.stages.getLast())));
    }
    return runs.toString();
  }

  private String event(Body task) {
    return """
        event %s(n: int, left: int) {
        var h = mix(n, %s)
        %s
        print("{now} %s {h}")
        %s
        }"""
        .formatted(task.name, salt(task), task.shuffled(dice), task.name, successor(task, 1));
  }

  private String process(Body task) {
    task.add("wait #T#P");
    String turn = task.shuffled(dice);
    if (dice.percent(70)) {
      turn = "try {\n" + turn + "\n} interrupted reason {\nh = mix(h, reason.len())\n}";
    }
    int turns = dice.between(1, 3);
    return """
        process %s(n: int, left: int) {
        var h = mix(n, %s)
        defer print("{now} %s ends {h}")
        for turn in 0..%d {
        %s
        h = mix(h, turn)
        }
        %s
        }"""
        .formatted(task.name, salt(task), task.name, turns, turn, successor(task, turns + 1));
  }

  private String salt(Body task) {
    return dice.pick("left", "randint(0..1000)", task.site.self() == null ? "#D" : "id + left");
  }

  private String successor(Body task, int cost) {
    Species owner = task.site.self();
    List<Body> near =
        owner != null && dice.percent(stayChance) ? draft.tasksOf(owner) : draft.tasks;
    String fuel = "left - " + cost;
    return "if left >= %d {\nif h %% 4 > 0 { %s } else { %s }\n}"
        .formatted(
            cost,
            launchFrom(task.site, dice.pick(near), fuel),
            launchFrom(task.site, dice.pick(draft.tasks), fuel));
  }

  /** Top-level code, then a run, then the state that it left. */
  private String stage(Body stage, boolean last) {
    if (stage.equals(draft.stages.getFirst()) || dice.percent(40)) {
      int each = Math.max(1, (stage.equals(draft.stages.getFirst()) ? 8 : 3) / draft.tasks.size());
      for (Body task : draft.tasks) {
        stage.add(
            "for n in 0..%d { h = mix(h, n); %s }"
                .formatted(each, launchFrom(Site.PLAIN, task, "" + dice.between(6, 11))));
      }
    }
    String run = last && dice.percent(85) ? "run" : "run until now + " + dice.pick("1", "2.5", "4");
    if (dice.percent(15)) {
      run = draft.function(Site.PLAIN, "", run) + "(0)";
    }
    int first = dice.between(0, 99);
    return "for n in %d..%d {\nvar h = n\n%s\n%s\nprint(\"{now} top {h}\")\n}\n%s\n"
        .formatted(
            first,
            first + (dice.percent(15) ? 2 : 1),
            stage.shuffled(dice),
            run,
            last || dice.percent(50) ? String.join("\n", draft.dumps) : "");
  }
}
