// How the timed machine used its processors, caches and pages.

const { axis, bars, card, chart, colour, data, element, figure, note, palette, percent, section, table, tiles } =
  globalThis.kit;

const machine = data.machine;
const share = () =>
  axis({ min: 0, max: 1, interval: 0.25, axisLabel: { formatter: (x) => `${Math.round(100 * x)}%` } });
const STATES = [
  ["at work", palette[0]],
  ["suspended", palette[1]],
  ["idle", colour("rule")],
];

/** The shares of those states in so many cycles. */
const states = (cycles, idle, suspended) => [cycles - idle - suspended, suspended, idle].map((n) => n / cycles);
const stateLines = (shares) => STATES.map(([name], i) => `${name} ${percent(shares[i])}`);

/** What happened between each sample and the one before. */
function periods() {
  let before = { cycle: 0, hits: 0, misses: 0, idle: 0, suspended: 0 };
  return machine.samples.flatMap((sample) => {
    if (sample.cycle === before.cycle) return [];
    const [cycles, hits, misses, idle, suspended] = ["cycle", "hits", "misses", "idle", "suspended"].map(
      (key) => sample[key] - before[key],
    );
    const from = before.cycle;
    before = sample;
    return [
      {
        from,
        to: sample.cycle,
        hits,
        misses,
        pages: sample.pages,
        shares: states(cycles * machine.processors, idle, suspended),
      },
    ];
  });
}

/** Each of the `series` has a `value` for each period, which holds from its beginning to its end. */
function overTime(title, all, { yAxis, legend, series, tip }) {
  const steps = ({ value, ...more }) => ({
    type: "line",
    step: "end",
    showSymbol: false,
    emphasis: { disabled: true },
    lineStyle: { width: 1.3 },
    data: [...all.map((period) => [period.from, value(period)]), [all.at(-1).to, value(all.at(-1))]],
    ...more,
  });
  const lines = ([{ dataIndex }]) => {
    const period = all[dataIndex] ?? all.at(-1);
    return [`cycles ${figure(period.from)} to ${figure(period.to)}`, ...tip(period)];
  };
  const xAxis = axis({ name: "cycle", grid: false, min: 0, max: all.at(-1).to, axisLabel: { showMaxLabel: false } });
  return card(
    title,
    chart({ label: title, trigger: "axis", tip: lines, legend, xAxis, yAxis, series: series.map(steps) }),
  );
}

function byProcessor() {
  const shares = machine.waits.map(([idle, suspended]) => states(machine.cycles, idle, suspended));
  const drawing = chart({
    label: "use of each processor",
    renderer: "canvas",
    trigger: "axis",
    legend: { selectedMode: false },
    tip: ([{ dataIndex }]) => [`processor ${dataIndex}`, ...stateLines(shares[dataIndex])],
    xAxis: axis({
      type: "category",
      name: "processor",
      grid: false,
      data: shares.map((_, i) => i),
      axisLabel: { formatter: String },
    }),
    yAxis: share(),
    series: STATES.map(([name, color], i) => ({
      type: "bar",
      name,
      color,
      stack: "all",
      barCategoryGap: shares.length > 64 ? "0%" : "20%",
      data: shares.map((each) => each[i]),
    })),
  });
  return card("Each processor", drawing);
}

function usage() {
  const all = periods();
  if (all.length === 0) return [];
  const area = ([name, color], i) => {
    // Shares are piled up by hand, since ECharts stacks only along a category axis.
    const value = ({ shares }) => shares.slice(0, i + 1).reduce((sum, each) => sum + each);
    return { name, color, value, z: 9 - i, lineStyle: { width: 0 }, areaStyle: { opacity: 1 } };
  };
  const hitRate = ({ hits, misses }) => hits / (hits + misses);
  return [
    overTime("All processors", all, {
      yAxis: share(),
      legend: { selectedMode: false },
      series: STATES.map(area),
      tip: ({ shares }) => stateLines(shares),
    }),
    byProcessor(),
    overTime("Cache hit rate", all, {
      yAxis: share(),
      series: [{ value: hitRate }],
      tip: (period) => [percent(hitRate(period)), `${figure(period.hits)} hits, ${figure(period.misses)} misses`],
    }),
    overTime("Pages in use, as fossil collection begins", all, {
      yAxis: axis({ splitNumber: 4, minInterval: 1 }),
      series: [{ value: ({ pages }) => pages }],
      tip: ({ pages }) => [`at most ${figure(pages)} pages`],
    }),
  ];
}

function chores() {
  const used = machine.chores.filter(([, cycles]) => cycles > 0);
  return used.length > 0 && card("Cycles of all processors", bars("cycles", used, palette[0]));
}

function machineUse() {
  if (!machine) return;
  const chips = !machine.protocol;
  const hardware = table(["parameter", "value"], machine.hardware, (row) => row, 2);
  section(
    "machine",
    "Machine",
    tiles([
      ["processors", figure(machine.processors)],
      machine.protocol && ["protocol", machine.protocol],
      ["cycles", figure(machine.cycles)],
      ["speedup", figure(machine.speedup, 3)],
      ["efficiency", percent(machine.efficiency)],
      chips && ["cache hits", percent(machine.hits / (machine.hits + machine.misses))],
      chips && ["most pages", figure(machine.peakPages)],
    ]),
    note(
      chips
        ? "A processor at work may be running a task that is later undone, repairing a rollback, or waiting for memory."
        : "These processors have local memory, and so no rollback chips with caches and pages.",
    ),
    element("div", { className: "cards wide" }, chips ? usage() : chores()),
    element("details", {}, element("summary", {}, "Hardware"), hardware),
  );
}

Object.assign(globalThis.kit, { machineUse });
