package vtmc.vm.generated;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.vm.generated.Accesses.Travel;
import vtmc.vm.generated.Data.Use;
import vtmc.vm.generated.Subject.Wrapper;

/**
 * Adds variables, each used in a way that one rule for partitioning state is made for. About half
 * get one more use that breaks the rule. It is only one, so that an analysis that overlooks it has
 * no second chance. A comment on the declaration says which was meant.
 */
final class Roles {
  private final Draft draft;
  private final Dice dice;
  private final Accesses accesses;

  Roles(Draft draft) {
    this.draft = draft;
    dice = draft.dice;
    accesses = new Accesses(draft);
  }

  void addVariable() {
    boolean spoilt = dice.percent(50);
    switch (dice.between(0, 14)) {
      case 0, 1 -> constant(spoilt);
      case 2, 3, 4 -> owned(spoilt);
      case 5, 6 -> sum(spoilt);
      case 7, 8 -> local(spoilt);
      case 9, 10 -> large();
      case 11, 12 -> unread(spoilt);
      case 13 -> shared(anyData());
      default -> pair();
    }
  }

  /** Something that processes queue for, of one entity or of all. */
  void addLine() {
    Subject variable = declare(Services.line(dice), anyHome(), "queued for");
    dice.repeat(2, 4, () -> useIn(dice.pick(draft.processes()), variable, Use.WRITE));
    dice.repeat(0, 2, () -> useIn(anyTask(), variable, readOrWrite()));
  }

  /** Tasks only read it. Top-level code writes it between runs, and so may an {@code init}. */
  private void constant(boolean spoilt) {
    Subject variable = declare(anyData(), anyHome(), label("constant", spoilt));
    dice.repeat(2, 4, () -> useIn(anyTask(), variable, Use.READ));
    dice.repeat(0, 1, () -> stageUse(variable, Use.READ, Travel.ESCAPE));
    dice.repeat(1, 3, () -> stageUse(variable, Use.WRITE, Travel.NONE));
    dice.repeat(0, 1, () -> writeInInit(variable));
    if (!spoilt) {
      return;
    }
    switch (dice.between(0, 5)) {
      case 0 -> stageUse(variable, Use.WRITE, Travel.ESCAPE);
      case 1 -> useOnNewborn(variable, Use.WRITE);
      default -> useIn(anyTask(), variable, Use.WRITE);
    }
  }

  /** A field that, during a run, only its own entity's events and processes touch. */
  private void owned(boolean spoilt) {
    Species home = dice.pick(draft.species);
    Subject variable = variable(dice.percent(50) ? Containers.any(draft) : anyData(), home);
    boolean common = spoilt && variable.references() > 0 && dice.percent(20);
    String value = variable.initial(0);
    if (common) {
      draft.globals.add("let common_" + variable.name() + " = " + value);
      value = "if id % 2 == 0 { common_" + variable.name() + " } else { " + value + " }";
    }
    declare(variable, value, label("private", spoilt));
    for (Use use : List.of(Use.READ, Use.WRITE)) {
      dice.repeat(1, 3, () -> ownUse(variable, use, Travel.NONE));
    }
    dice.repeat(0, 1, () -> anyTask().add(accesses.errand(variable, readOrWrite())));
    dice.repeat(0, 1, () -> stageUse(variable, Use.WRITE, Travel.NONE));
    dice.repeat(0, 1, () -> writeInInit(variable));
    if (spoilt && !common) {
      intrude(variable, home, readOrWrite());
    }
  }

  private void intrude(Subject variable, Species home, Use use) {
    Body own = dice.pick(draft.tasksOf(home));
    Body any = anyTask();
    switch (dice.between(0, 9)) {
      case 0, 1, 2 -> ownUse(variable, use, Travel.ESCAPE);
      case 3 -> own.add(accesses.ownOrOther(own.site, variable, use));
      case 4 -> stageUse(variable, use, Travel.ESCAPE);
      case 5 -> useOnNewborn(variable, use);
      case 6 -> {
        String other = home.any(dice) + "." + variable.name();
        // What holds a function value cannot be compared.
        String look =
            variable.data().type().contains("fn(") ? "let _ = [%s, %s]" : "if %s == %s { h += 1 }";
        String form = variable.mutable() ? "if #R { %s = %s }" : look;
        own.add(form.formatted(variable.name(), other));
      }
      case 7 -> any.add(accesses.asGuest(variable, use));
      default -> any.add(accesses.any(any.site, variable, use, Travel.NONE));
    }
  }

  /** Tasks only add to it. Top-level code reads it, and may set it. */
  private void sum(boolean spoilt) {
    Data data = dice.percent(30) ? Containers.bins(dice) : Scalars.sum(draft);
    Subject variable = declare(data, anyHome(), label("sum", spoilt));
    dice.repeat(2, 4, () -> useIn(anyTask(), variable, Use.ADD));
    dice.repeat(
        0, 2, () -> stageUse(variable, dice.percent(50) ? Use.ADD : readOrWrite(), Travel.NONE));
    if (dice.percent(15)) {
      useOnNewborn(variable, Use.ADD);
    }
    if (spoilt && data.isReference() && dice.percent(40)) {
      addToEither(variable);
    } else if (spoilt) {
      useIn(anyTask(), variable, dice.percent(70) ? Use.READ : Use.WRITE);
    }
  }

  /** One statement adds to a sum or to its like, which tasks read. */
  private void addToEither(Subject sum) {
    Subject twin = new Subject(draft.fresh("v"), null, sum.wrappers(), sum.data(), false);
    declare(twin, twin.initial(0), "shared");
    useIn(anyTask(), twin, Use.READ);
    String owner = sum.home() == null ? "" : sum.home().any(dice) + ".";
    Body body = anyTask();
    body.add(
        "let either = if #C { %s } else { %s }\n%s"
            .formatted(
                owner + sum.name(),
                twin.name(),
                accesses.named(body.site, twin, "either", Use.ADD, Travel.NONE)));
  }

  /** Tasks only set it, so that top-level code finds what the last of them wrote. */
  private void unread(boolean spoilt) {
    Subject variable = declare(Scalars.lastWord(draft), anyHome(), label("unread", spoilt));
    dice.repeat(2, 4, () -> useIn(anyTask(), variable, Use.WRITE));
    dice.repeat(0, 2, () -> stageUse(variable, readOrWrite(), Travel.NONE));
    dice.repeat(0, 1, () -> useOnNewborn(variable, Use.WRITE));
    if (spoilt) {
      useIn(anyTask(), variable, Use.READ);
    }
  }

  /** A collection that one event makes and drops. A process may keep it across its waits. */
  private void local(boolean spoilt) {
    Body body = anyTask();
    Subject variable = variable(Containers.small(draft), null);
    List<String> uses = new ArrayList<>();
    for (Use use : List.of(Use.WRITE, readOrWrite(), readOrWrite())) {
      uses.add(accesses.named(body.site, variable, variable.name(), use, Travel.NONE));
    }
    if (spoilt) {
      uses.add(accesses.named(body.site, variable, variable.name(), Use.CHANGE, Travel.ESCAPE));
    }
    if (body.site.waits()) {
      dice.repeat(0, 2, () -> uses.add("wait #T#P"));
    }
    dice.shuffle(uses);
    body.add(
        "{\n%s%s\n%s\n%s\n}"
            .formatted(
                variable.declaration(variable.initial(0)),
                comment(label("local", spoilt)),
                String.join("\n", uses),
                Accesses.show(variable, variable.name())));
  }

  /** A collection large enough to be cut, which all tasks use at a few distant places. */
  private void large() {
    Species home = dice.percent(20) ? dice.pick(draft.species) : null;
    Subject variable = declare(Containers.large(draft), home, "large");
    for (Use use : List.of(Use.READ, Use.WRITE)) {
      dice.repeat(2, 4, () -> useIn(anyTask(), variable, use));
    }
    dice.repeat(0, 2, () -> stageUse(variable, Use.WRITE, Travel.NONE));
  }

  private void shared(Data data) {
    Subject variable = declare(data, anyHome(), "shared");
    for (Use use : List.of(Use.READ, Use.WRITE)) {
      dice.repeat(1, 3, () -> useIn(anyTask(), variable, use));
    }
  }

  void addService() {
    shared(Services.other(draft));
  }

  /** Two ints that change together and sum to 0, which a task that sees half an update denies. */
  private void pair() {
    Species home = anyHome();
    String first = draft.fresh("v");
    String second = draft.fresh("v");
    for (String name : List.of(first, second)) {
      (home == null ? draft.globals : home.fields).add("var " + name + " = 0" + comment("paired"));
    }
    List<String> forms = new ArrayList<>(List.of("let d = #V; #X += d; #Y -= d"));
    dice.repeat(
        1,
        3,
        () ->
            forms.add(
                dice.pick(
                    "assert #X + #Y == 0",
                    "while #X + #Y != 0 {}",
                    "h = mix(h, #X)",
                    "h = mix(h, #X * 3 + #Y)",
                    "#X = h % 50; #Y = -#X")));
    for (String form : forms) {
      String owner = home == null ? "" : home.any(dice) + ".";
      anyTask().add(form.replace("#X", owner + first).replace("#Y", owner + second));
    }
  }

  private void useIn(Body body, Subject variable, Use use) {
    Travel travel = dice.percent(15) ? Travel.ESCAPE : Travel.NONE;
    boolean own = variable.home() != null && variable.home().equals(body.site.self());
    body.add(
        own && dice.percent(50)
            ? accesses.own(body.site, variable, use, travel)
            : accesses.any(body.site, variable, use, travel));
  }

  private void ownUse(Subject variable, Use use, Travel travel) {
    Body body = dice.pick(draft.tasksOf(requireNonNull(variable.home())));
    body.add(accesses.own(body.site, variable, use, travel));
  }

  private void stageUse(Subject variable, Use use, Travel travel) {
    dice.pick(draft.stages).add(accesses.any(Site.PLAIN, variable, use, travel));
  }

  /** Whether this is a write by a task depends on whether any task makes such an entity. */
  private void writeInInit(Subject variable) {
    Body init = (variable.home() == null ? dice.pick(draft.species) : variable.home()).init;
    init.add(accesses.named(init.site, variable, variable.name(), Use.WRITE, Travel.NONE));
  }

  /** A task makes an entity, uses its field, and then sets it going. */
  private void useOnNewborn(Subject variable, Use use) {
    Body body = anyTask();
    Species home = variable.home();
    if (home == null) {
      useIn(body, variable, use);
      return;
    }
    String entity = draft.fresh("born");
    body.add(
        "if left > 0 and #R {\nlet %s = %s(h %% 1000)\n%s\n%s\n}"
            .formatted(
                entity,
                home.name,
                Tasks.launch(dice.pick(draft.tasksOf(home)), entity + ".", Tasks.SIDE_FUEL),
                accesses.field(body.site, variable, entity, use, Travel.NONE)));
  }

  private Subject declare(Data data, @Nullable Species home, String label) {
    Subject variable = variable(data, home);
    String value = variable.initial(0);
    if (home == null && variable.wrappers().isEmpty()) {
      value = value.replace("#N", '"' + variable.name() + '"');
    }
    declare(variable, value, label);
    return variable;
  }

  private void declare(Subject variable, String value, String label) {
    Species home = variable.home();
    String name = variable.name();
    if (home == null) {
      draft.globals.add(variable.declaration(value) + comment(label));
      draft.dumps.add(Accesses.show(variable, name));
      return;
    }
    if (dice.percent(25)) {
      home.parameters.add(
          "%s%s: %s = %s /* %s */"
              .formatted(variable.mutable() ? "var " : "", name, variable.type(0), value, label));
    } else {
      home.fields.add(variable.declaration(value) + comment(label));
    }
    draft.dumps.add(
        "for one in %s { %s }".formatted(home.all(), Accesses.show(variable, "one." + name)));
  }

  private Subject variable(Data data, @Nullable Species home) {
    List<Wrapper> wrappers = new ArrayList<>();
    String type = data.type();
    String initial = data.initial();
    while (wrappers.size() < 2 && dice.percent(25)) {
      Wrapper wrapper =
          Wrapper.around(draft, type, initial, wrappers.isEmpty() && !data.isReference());
      wrappers.addFirst(wrapper);
      type = wrapper.type();
      initial = wrapper.initial();
    }
    boolean mutable = (wrappers.isEmpty() && !data.isReference()) || dice.percent(35);
    return new Subject(draft.fresh("v"), home, wrappers, data, mutable);
  }

  private Data anyData() {
    return dice.percent(10)
        ? Services.other(draft)
        : dice.percent(40) ? Scalars.any(draft) : Containers.small(draft);
  }

  private @Nullable Species anyHome() {
    return dice.percent(45) ? dice.pick(draft.species) : null;
  }

  private Body anyTask() {
    return dice.pick(draft.users());
  }

  private Use readOrWrite() {
    return dice.percent(50) ? Use.READ : Use.WRITE;
  }

  private static String label(String role, boolean spoilt) {
    return spoilt ? "nearly " + role : role;
  }

  private static String comment(String label) {
    return " // " + label;
  }
}
