"""Measures how models scale on this computer's cores, in whole runs.

Each model runs in turn on the sequential engine, on each number of threads, and under
auto. Figures are speeds over the sequential engine's. `copies` is what the computer
itself gives: so many sequential runs at once, over one. A run that prints anything
other than the sequential one is a failure. docs/performance.md has the method.
"""

import argparse
import json
import os
import shlex
from concurrent.futures import ThreadPoolExecutor
from statistics import median

from . import report, tools
from .main import conclude, note, positive
from .timing import Failure, measure

RESULTS = tools.ROOT / ".build" / "threads.json"

# A model, the param that sets its length, and a value that takes about 15 seconds.
MODELS = {
    "pcs": ("bench/models/pcs.vtm", "horizon", 900),
    "indexed-sites": ("bench/models/indexed-sites.vtm", "horizon", 380),
    "hospitals": ("bench/models/hospitals.vtm", "days", 150),
    "factories": ("bench/models/factories.vtm", "horizon", 2400),
    "phold": ("examples/phold.vtm --set work=600", "horizon", 800),
    "skewed": (
        "bench/models/skewed.vtm --set slow=64 --set slowdown=300",
        "horizon",
        240,
    ),
    "fattree": ("bench/models/fattree.vtm", "horizon", 5000),
    "agents": ("bench/models/agents.vtm", "people", 800_000),
    "mm1": ("bench/models/mm1.vtm", "horizon", 40_000_000),
}


def counts(text):
    return [positive(int)(word) for word in text.split(",")]


def parse():
    cores = len(os.sched_getaffinity(0))
    doubling = [1 << i for i in range(cores.bit_length()) if 1 << i < cores]
    parser = argparse.ArgumentParser(
        description=__doc__, epilog="models: " + " ".join(MODELS)
    )
    option = parser.add_argument
    option(
        "models",
        nargs="*",
        metavar="MODEL",
        help="one of those below, or a .vtm file of yours with its options, in quotes",
    )
    option("--rounds", type=positive(int), default=3, help="default: 3")
    option("--scale", type=positive(float), default=1, help="scales the models below")
    option(
        "--threads",
        type=counts,
        default=[*doubling, cores],
        metavar="N,N",
        help="default: doubling from 1 up to the cores",
    )
    option("--no-auto", action="store_true", help="leaves out auto")
    option("--copies", action="store_true", help="adds the column `copies`")
    options = parser.parse_args()
    for name in options.models:
        if name not in MODELS and not os.path.isfile([*shlex.split(name), ""][0]):
            parser.error(f"no model or file is called {name}; --help lists the models")
    return options


def arguments(name, scale):
    if name not in MODELS:
        return shlex.split(name)
    line, param, value = MODELS[name]
    file, *rest = line.split()
    return [str(tools.ROOT / file), *rest, "--set", f"{param}={round(value * scale)}"]


def run(model, *options):
    command = [str(tools.ROOT / "vtmc"), "run", *model, "--quiet", *options]
    return measure(command, steady=False)


def one_run(model, way, most):
    """Its timing, and the share of serial sections if it has threads."""
    if way == "auto":
        return run(model, "--threads", str(most)), None
    if way == "sequential":
        return run(model, "--engine", way), None
    if way == "copies":
        with ThreadPoolExecutor(most) as pool:
            copies = pool.map(lambda _: one_run(model, "sequential", 1), range(most))
            return max(copies, key=lambda copy: copy[0].seconds)
    options = ["--engine", "optimistic", "--threads", str(way), "--json", str(RESULTS)]
    timing = run(model, *options)
    return timing, json.loads(RESULTS.read_text())["run"].get("time", {}).get(
        "serial_share"
    )


def one_round(name, ways, options, number):
    """Every other round goes backwards, so that neither of a pair always leads."""
    model = arguments(name, options.scale)
    runs = {}
    for way in ways[:: 1 if number % 2 else -1]:
        runs[way] = one_run(model, way, max(options.threads))
        note(f"round {number}: {name}, {way}: {runs[way][0].seconds:.2f} s")
    for way, (timing, _) in runs.items():
        if timing.output != runs["sequential"][0].output:
            raise Failure(f"WRONG OUTPUT, unlike the sequential one: {name}, {way}")
    return runs


def cells(name, rounds, options):
    most = max(options.threads)

    def speed(runs, way):
        return runs["sequential"][0].seconds / runs[way][0].seconds

    def middle(figure):
        return report.digits(median(figure(runs) for runs in rounds))

    line = [name, middle(lambda runs: runs["sequential"][0].seconds)]
    line += [middle(lambda runs, n=n: speed(runs, n)) for n in options.threads]
    if options.copies:
        line.append(middle(lambda runs: most * speed(runs, "copies")))
    if not options.no_auto:
        line.append(
            middle(lambda runs: speed(runs, "auto") / max(1, speed(runs, most)))
        )
    line.append(middle(lambda runs: 100 * (runs[most][1] or 0)))
    for way in ("sequential", most):
        line.append(f"{median(runs[way][0].mebibytes for runs in rounds):.0f}")
    return line


def benchmark(options):
    tools.build_vtmc()
    ways = ["sequential", *options.threads]
    ways += ["copies"] * options.copies + ["auto"] * (not options.no_auto)
    rounds = {name: [] for name in options.models or MODELS}
    for number in range(1, options.rounds + 1):
        for name, done in rounds.items():
            done.append(one_round(name, ways, options, number))
    header = ["model", "seconds"]
    header += [f"{n} thread{'s' * (n > 1)}" for n in options.threads]
    header += ["copies"] * options.copies
    header += ["auto over better"] * (not options.no_auto)
    header += ["serial %", "MiB, sequential", "on threads"]
    lines = [cells(name, done, options) for name, done in rounds.items()]
    report.table(header, lines, words=1)


def main():
    conclude(lambda: benchmark(parse()))
