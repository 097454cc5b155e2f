"""Times whole runs of naturally written models, from launch to exit.

Each job runs in turn with its SimPy twin, and with an earlier vtmc if one is given.
A missed target is no failure. docs/performance.md has the method.
"""

import argparse
import os
import shutil
from dataclasses import dataclass
from statistics import median
from typing import Optional

from . import report, tools
from .main import conclude, note, positive
from .timing import Failure, measure

SWEEP_FOLDER = tools.ROOT / ".build" / "whole-sweep"

# A run that is shorter than this is repeated within a round, and its median is taken.
LEAST_SECONDS = 3


@dataclass(frozen=True)
class Job:
    """The arguments of vtmc and of its twin, which does one `share` of the work."""

    name: str
    ours: str
    twin: Optional[str] = None
    at_least: Optional[float] = None
    share: float = 1


def emergency(days, at_least):
    ours = f"run examples/emergency.vtm --set days={days}"
    return Job(f"emergency-{days}", ours, f"emergency_simpy.py {days}", at_least)


JOBS = (
    Job("hello", "run bench/models/hello.vtm"),
    emergency(90, 0.6),
    emergency(900, 4),
    emergency(9000, 20),
    Job(
        "jobshop",
        "run bench/models/jobshop/main.vtm",
        "jobshop_simpy.py fifo 1 40000",
        at_least=2,
    ),
    Job(
        "sweep",
        f"sweep examples/emergency.vtm --reps 30 --out {SWEEP_FOLDER.relative_to(tools.ROOT)}",
        "emergency_simpy.py 90 30",
        at_least=7,
    ),
    # SimPy would take minutes over 50 million customers, at a rate that stays the same.
    Job(
        "mm1",
        "run bench/models/mm1.vtm --set horizon=55_555_556",
        "simpy_models.py mm1 1111111",
        at_least=30,
        share=1 / 50,
    ),
    Job("hospitals", "run bench/models/hospitals.vtm --set days=50"),
)


def parse():
    names = [job.name for job in JOBS]
    parser = argparse.ArgumentParser(
        description=__doc__, epilog="jobs: " + " ".join(names)
    )
    option = parser.add_argument
    option("names", nargs="*", metavar="JOB", help="a job, or its first word")
    option("--rounds", type=positive(int), default=3, help="default: 3")
    option("--earlier", type=os.path.abspath, metavar="VTMC", help="another launcher")
    options = parser.parse_args()
    for name in options.names:
        if not any(is_named(job, [name]) for job in JOBS):
            parser.error(f"no job is called {name}; --help lists them")
    return options


def is_named(job, names):
    return job.name in names or job.name.split("-")[0] in names


def commands(job, python, earlier):
    """Who runs the job, and how."""
    ways = {"vtmc": ["./vtmc", *job.ours.split(), "--quiet"]}
    if job.twin and python:
        script, *arguments = job.twin.split()
        ways["SimPy"] = [python, f"bench/peers/{script}", *arguments]
    if earlier:
        ways["earlier"] = [earlier, *ways["vtmc"][1:]]
    return ways


def time(command):
    timings = []
    while sum(timing.seconds for timing in timings) < LEAST_SECONDS:
        shutil.rmtree(SWEEP_FOLDER, ignore_errors=True)
        timings.append(measure(command, steady=False))
    return sorted(timings, key=lambda timing: timing.seconds)[len(timings) // 2]


def one_round(job, ways, number):
    """Every other round goes backwards, so that neither of a pair always leads."""
    timings = {who: time(ways[who]) for who in list(ways)[:: 1 if number % 2 else -1]}
    for who, timing in timings.items():
        note(f"round {number}: {job.name}, {who}: {timing.seconds:.2f} s")
    if timings.get("earlier", timings["vtmc"]).output != timings["vtmc"].output:
        raise Failure(f"WRONG OUTPUT, unlike the earlier vtmc's, from: {job.name}")
    return timings


def comparison(rounds, who, share=1):
    """The other's seconds, how many times ours that is, and the range of that."""
    if who not in rounds[0]:
        return None, ("", "", "")
    seconds = [each[who].seconds / share for each in rounds]
    ratios = [theirs / each["vtmc"].seconds for theirs, each in zip(seconds, rounds)]
    middle = median(ratios)
    spread = f"{report.digits(min(ratios))} to {report.digits(max(ratios))}"
    return middle, (report.digits(median(seconds)), report.digits(middle), spread)


def cells(job, rounds):
    seconds = median(each["vtmc"].seconds for each in rounds)
    peak = median(each["vtmc"].mebibytes for each in rounds)
    ratio, simpy = comparison(rounds, "SimPy", job.share)
    verdict = ("", "")
    if ratio:
        verdict = (f"at least {job.at_least}", report.yes_or_no(ratio >= job.at_least))
    earlier = comparison(rounds, "earlier")[1] if "earlier" in rounds[0] else ()
    return (job.name, report.digits(seconds), f"{peak:.0f}", *simpy, *verdict, *earlier)


def benchmark(options):
    os.chdir(tools.ROOT)
    tools.build_vtmc()
    if options.earlier:
        measure([options.earlier, "--version"], steady=False)
    try:
        python = tools.python_with_simpy()
    except tools.Missing as missing:
        print(f"SimPy is skipped: {missing}")
        python = None
    jobs = [job for job in JOBS if not options.names or is_named(job, options.names)]
    rounds = {job: [] for job in jobs}
    for number in range(1, options.rounds + 1):
        for job in jobs:
            ways = commands(job, python, options.earlier)
            rounds[job].append(one_round(job, ways, number))
    header = ("job", "seconds", "peak MiB", "SimPy's", "ratio", "range")
    header += ("target", "holds")
    header += ("earlier", "ratio", "range") if options.earlier else ()
    report.table(header, [cells(job, rounds[job]) for job in jobs], words=1)


def main():
    conclude(lambda: benchmark(parse()))
