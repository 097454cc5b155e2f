// The page of a sweep.

const { card, cards, choice, counted, data, element, figure, heading, intervals, note, palette } = globalThis.kit;
const { percent, searchable, section, shortfall, table } = globalThis.kit;

const scenarios = data.scenarios.map((scenario, index) => ({ ...scenario, index }));
const results = data.results.map((result, index) => ({ ...result, index }));
const isNumber = (text) => /^[-+]?(\d[\d_]*\.?[\d_]*|\.\d+)(e[-+]?\d+)?$/i.test(text) && Number.isFinite(number(text));
const number = (text) => Number(text.replaceAll("_", ""));

const parameters = data.parameters.map((name, index) => {
  const values = [...new Set(scenarios.map((scenario) => scenario.values[index]))];
  return { name, index, values, numeric: values.every(isNumber) };
});
const swept = parameters.filter(({ values }) => values.length > 1);
const setting = (parameter, value) => `${parameter.name} = ${value}`;
const settings = ({ values }) => swept.map((each) => setting(each, values[each.index])).join(", ");
const title = (scenario) => scenario.name || settings(scenario) || `scenario ${scenario.index + 1}`;

/** Whether there is one scenario for each combination, so that any cut through them is full. */
function isGrid() {
  const combinations = swept.reduce((product, { values }) => product * values.length, 1);
  const distinct = new Set(scenarios.map(({ values }) => JSON.stringify(values))).size;
  const cut = scenarios.length < data.totalScenarios;
  return swept.length > 0 && distinct === scenarios.length && (cut || distinct === combinations);
}

/** What the reader has chosen. With no parameter `across`, the scenarios stand side by side. */
const view = {
  across: isGrid() ? [...swept].sort((a, b) => b.numeric - a.numeric || b.values.length - a.values.length)[0] : null,
  lines: undefined,
  fixed: parameters.map(({ values }) => values[0]),
  kind: "means",
  minor: false,
};

function range(interval) {
  if (!interval) return "–";
  const [, , low, high] = interval;
  return low === "nan" || high === "nan" ? "no interval" : `${figure(low, 5)} to ${figure(high, 5)}`;
}

function point(scenario, result, x) {
  const interval = scenario[view.kind][result.index];
  const tip = interval && [
    title(scenario),
    scenario.name && settings(scenario),
    `${view.kind === "means" ? "mean" : "difference"} ${figure(interval[1])}`,
    `95%: ${range(interval)}`,
    counted(interval[0], "replication") + (scenario.failed ? `, and ${figure(scenario.failed)} failed` : ""),
  ];
  return { x, interval, tip, failed: scenario.failed > 0 };
}

/** The parameters that are neither on the axis nor told apart by lines. */
const held = () => (view.across ? swept.filter((each) => each !== view.across && each !== view.lines) : []);

function plot(result) {
  const { across, lines } = view;
  const label = `${result.name} against ${across?.name ?? "the scenarios"}`;
  const fromZero = view.kind === "differences";
  if (!across) {
    const points = scenarios.map((scenario) => point(scenario, result, scenario.index));
    return intervals(label, { name: "scenario", names: scenarios.map(title) }, [{ name: "", points }], fromZero);
  }
  const places = new Map(across.values.map((value, i) => [value, across.numeric ? number(value) : i]));
  const fixed = held();
  const chosen = scenarios.filter(({ values }) => fixed.every(({ index }) => values[index] === view.fixed[index]));
  const line = (value) => ({
    name: lines ? setting(lines, value) : "",
    points: chosen
      .filter(({ values }) => !lines || values[lines.index] === value)
      .map((scenario) => point(scenario, result, places.get(scenario.values[across.index])))
      .sort((a, b) => a.x - b.x),
  });
  const numbers = across.numeric && [...places.values()].sort((a, b) => a - b);
  return intervals(
    label,
    { name: across.name, numbers, names: across.values },
    (lines?.values ?? [""]).map(line),
    fromZero,
  );
}

function controls(redraw) {
  const pick = (label, options, key) =>
    choice(label, options, view[key], (value) => {
      view[key] = value;
      redraw();
    });
  const named = (list) => list.map((each) => [each, each.name]);
  const few = swept.filter((each) => each !== view.across && each.values.length <= palette.length);
  if (view.lines !== null && !few.includes(view.lines)) view.lines = few[0];
  const fix = ({ name, index, values }) =>
    choice(
      name,
      values.map((value) => [value, value]),
      view.fixed[index],
      (value) => {
        view.fixed[index] = value;
        redraw();
      },
    );
  return element(
    "div",
    { className: "controls" },
    pick(
      "Show",
      [
        ["means", "means"],
        ["differences", "paired differences"],
      ],
      "kind",
    ),
    results.some(({ minor }) => minor) &&
      pick(
        "Of",
        [
          [false, "the main results"],
          [true, "all results"],
        ],
        "minor",
      ),
    swept.length > 0 && pick("Against", [...named(swept), [null, "all scenarios"]], "across"),
    view.across && few.length > 0 && pick("A colour for each", [...named(few), [null, "none"]], "lines"),
    held().map(fix),
  );
}

function charts() {
  const area = element("div");
  const plots = (some) =>
    cards(some, (result) => card(result.name, plot(result) ?? note("No finite value to draw.")), !view.across?.numeric);
  const redraw = () => {
    const focused = document.activeElement?.name;
    area.replaceChildren(
      controls(redraw),
      note(
        view.kind === "means"
          ? "Each mean has its 95% interval."
          : `Each point is the mean difference from the first scenario (${title(scenarios[0])}), replication by replication. Where its 95% interval leaves out zero, chance is unlikely to explain it.`,
        data.failed > 0 && " A hollow dot lacks replications that failed.",
      ),
      searchable(
        results.filter(({ minor }) => view.minor || !minor),
        plots,
      ),
    );
    [...area.querySelectorAll("select")].find(({ name }) => name === focused)?.focus();
  };
  redraw();
  section("charts", "Results", area);
}

function cells(interval) {
  if (!interval) return ["–", "–", "–", "–"];
  const [reps, mean, low, high] = interval;
  return [figure(reps), figure(mean), range(interval), percent((high - low) / 2 / Math.abs(mean))];
}

const CELLS = ["replications", "mean", "95% interval", "half-width"];

function numbers() {
  const area = element("div");
  const named = scenarios.some(({ name }) => name) || swept.length === 0;
  const first = [...(named ? ["scenario"] : []), ...swept.map(({ name }) => name)];
  const header = [...first, ...CELLS, "difference from first", "95% interval"];
  const show = ({ index }) => {
    const row = (scenario) => {
      const difference = scenario.differences[index];
      const clear = difference && (difference[2] > 0 || difference[3] < 0);
      return [
        ...(named ? [title(scenario)] : []),
        ...swept.map((each) => scenario.values[each.index]),
        ...cells(scenario.means[index]),
        element(clear ? "strong" : "span", {}, figure(difference?.[1])),
        range(difference),
      ];
    };
    area.replaceChildren(table(header, scenarios, row, first.length));
  };
  const chosen = results.find(({ minor }) => !minor) ?? results[0];
  show(chosen);
  const list = choice(
    "Result",
    results.map((each) => [each, each.name]),
    chosen,
    show,
  );
  const bold = note("A difference is bold if its interval leaves out zero.");
  section("numbers", "Numbers", element("div", { className: "controls" }, list), area, bold);
}

function onlyScenario() {
  const row = ({ name, index }) => [name, ...cells(scenarios[0].means[index])];
  section(
    "numbers",
    "Results",
    searchable(results, (some) => table(["result", ...CELLS], some, row)),
  );
}

function failures() {
  const { items, total } = data.failures;
  const row = (each) => [title(each), element("pre", {}, each.error), figure(each.failed)];
  section(
    "failures",
    "Failures",
    note("Means and intervals leave out the replications that failed, and so may be biased."),
    table(["scenario", "first error", "failed"], items, row, 2),
    shortfall(items.length, total, "scenarios with failures"),
  );
}

function warnings() {
  const { items, total } = data.warnings;
  const row = (each) => [each.place, each.message, figure(each.scenarios), figure(each.reps)];
  section(
    "warnings",
    "Warnings",
    note("The model may not do what was meant, so read these before its results."),
    table(["at", "in the first such replication", "scenarios", "replications"], items, row, 2),
    shortfall(items.length, total, "warnings"),
  );
}

function inputs() {
  const list = (values) => (values.length > 12 ? [...values.slice(0, 10), "…", values.at(-1)] : values).join(", ");
  const row = ({ name, values }) => [name, list(values)];
  section("parameters", "Parameters", table(["parameter", "values"], parameters, row, 2));
}

heading("sweep", data.model, [
  ["scenarios", figure(data.totalScenarios)],
  ["replications", figure(data.reps)],
  data.failed > 0 && ["failed", figure(data.failed), true],
  ["results", figure(data.totalResults)],
  ["seed", data.seed],
]);
if (data.warnings.total > 0) warnings();
const missing = [
  shortfall(scenarios.length, data.totalScenarios, "scenarios"),
  shortfall(results.length, data.totalResults, "results"),
].filter(Boolean);
if (missing.length > 0) section("omitted", "Left out", missing, note("The file summary.csv has them all."));
if (results.length === 0 || scenarios.length === 0) {
  section("charts", "Results", note("There are none. A model's results are its named statistics and its reports."));
} else if (scenarios.length === 1) {
  onlyScenario();
} else {
  charts();
  numbers();
}
if (data.failures.total > 0) failures();
if (parameters.length > 0) inputs();
