"""Runs vtmc and its peers side by side, and holds the ratios to their targets.

The status is 1 if a run fails, or prints anything but what the sequential engine
does. A missed target is no failure. docs/performance.md has the method.
"""

import argparse
import shlex
import sys
from dataclasses import replace

from . import report, tools
from .rows import CALIBRATION, CALIBRATION_TURNS, ENGINES, ROWS
from .timing import Failure, measure


def parse():
    parser = argparse.ArgumentParser(
        description=__doc__, epilog="rows: " + " ".join(row.name for row in ROWS)
    )
    option = parser.add_argument
    option("names", nargs="*", metavar="ROW", help="a row, or its first or last word")
    option("--rounds", type=positive(int), default=3, help="default: 3")
    option("--scale", type=positive(float), default=1, help="multiplies each horizon")
    option("--turns", type=positive(int), help="turns of work in 1 us, if known")
    option("--commands", action="store_true", help="show each command as it starts")
    options = parser.parse_args()
    for name in options.names:
        if not any(is_named(row, [name]) for row in ROWS):
            parser.error(f"no row is called {name}; --help lists them")
    return options


def positive(kind):
    def number(text):
        if not 0 < kind(text) < float("inf"):
            raise argparse.ArgumentTypeError(f"{text} is not a number above 0")
        return kind(text)

    return number


def is_named(row, names):
    return any(name == row.name or name in row.name.split("-") for name in names)


def note(text):
    print(text, file=sys.stderr, flush=True)


def runs_of(rows):
    return list(dict.fromkeys(run for row in rows for run in row.runs))


def prepare_peers(rows):
    """Gives the commands of those peers that the rows need and that can run."""
    ready = {}
    for name, prepare in tools.PEERS.items():
        if any(run.who == name for run in runs_of(rows)):
            try:
                ready[name] = prepare()
            except tools.Missing as missing:
                print(f"{name} is skipped: {missing}")
    return ready


class Bench:
    def __init__(self, options, peers):
        self.options = options
        self.peers = peers
        self.turns = options.turns or 0
        self.sequential_outputs = {}

    def can_run(self, row):
        return all(run.who in ENGINES or run.who in self.peers for run in row.runs)

    def calibrate(self):
        rate = self.time(CALIBRATION, CALIBRATION_TURNS).rate
        self.turns = round(rate * CALIBRATION_TURNS / 1e6)
        print(f"A microsecond is {self.turns} turns of the work loop.", flush=True)

    def time(self, run, turns=None, steady=True):
        horizon = run.horizon and run.horizon * self.options.scale
        turns = turns or round(run.microseconds * self.turns)
        if run.who in ENGINES:
            words = tools.vtmc(run, horizon, turns)
        else:
            words = self.peers[run.who](run.model, horizon, turns)
        command = [str(word) for word in words]
        if self.options.commands:
            note(shlex.join(command))
        timing = measure(command, steady and run.horizon is not None)
        if tools.is_timed(run):
            return replace(timing, speedup=tools.timed_speedup())
        return timing

    def round(self, runs, number):
        """Every other round goes backwards, so that neither of a pair always leads."""
        timings = {}
        for run in runs if number % 2 else reversed(runs):
            timing = timings[run] = self.time(run)
            rate = f", {timing.rate:,.0f} a second" if timing.rate else ""
            note(f"round {number}: {run}: {timing.seconds:.2f} s{rate}")
        for run in runs:
            if run.who in ENGINES:
                self.compare(run, timings)
        return timings

    def compare(self, run, timings):
        twin = run.by("sequential")
        if twin not in self.sequential_outputs:
            timing = timings.get(twin) or self.time(twin, steady=False)
            self.sequential_outputs[twin] = timing.output
        if timings[run].output != self.sequential_outputs[twin]:
            raise Failure(f"WRONG OUTPUT, unlike the sequential engine's, from: {run}")


def benchmark(options):
    rows = [row for row in ROWS if not options.names or is_named(row, options.names)]
    tools.build_vtmc()
    bench = Bench(options, prepare_peers(rows))
    rows = [row for row in rows if bench.can_run(row)]
    runs = runs_of(rows)
    if not runs:
        raise Failure("nothing is left to run")
    if not options.turns and any(run.microseconds for run in runs):
        bench.calibrate()
    rounds = [bench.round(runs, number + 1) for number in range(options.rounds)]
    report.show(rows, rounds)
    print("\nEvery run of vtmc printed what the sequential engine does.")


def conclude(work):
    """Does a driver's work, and ends with a message or a status if that is cut short."""
    try:
        work()
    except (Failure, OSError) as failure:
        sys.exit(f"error: {failure}")
    except KeyboardInterrupt:
        sys.exit(130)


def main():
    conclude(lambda: benchmark(parse()))
