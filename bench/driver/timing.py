"""Measures one run from outside, in the same way for every simulator.

A model prints `mark N` at each thousandth of its horizon, and in the end a line
that begins with a count, such as `1200 events`. The models are stationary, so the
count is spread evenly over the marks, and the times at which they arrive give the
rate in any part of the run.
"""

import os
import re
import shlex
import subprocess
import time
from dataclasses import dataclass
from typing import NamedTuple, Optional

MARKS = 1000
MARK = re.compile(rb"^mark (\d+)\n", re.MULTILINE)
COUNT = re.compile(rb"^(\d+) (?:events|hops|customers)", re.MULTILINE)

# Code is hot from the start of the first such span with this share of the steady rate.
HOT_SPAN_SECONDS = 0.2
HOT_SHARE = 2 / 3


class Failure(Exception):
    """A fault that ends the benchmark, with a message for the user."""


class Sample(NamedTuple):
    seconds: float
    mark: int


@dataclass(frozen=True)
class Timing:
    """What one run gave. Without a steady rate, it has only the first three."""

    output: bytes
    seconds: float
    mebibytes: float
    count: Optional[int] = None
    rate: Optional[float] = None
    hot: Optional[float] = None
    drift: Optional[float] = None
    speedup: Optional[float] = None


def measure(command, steady):
    """With `steady`, the command's model has marks, and its rate is wanted."""
    output, samples, seconds, mebibytes = watch(command)
    if not steady:
        return Timing(output, seconds, mebibytes)
    # The last mark may have waited in a buffer until the program's end.
    half = [each for each in samples if MARKS / 2 <= each.mark < MARKS - 1]
    if len(half) < 3:
        raise Failure(f"too short to time; raise --scale: {shlex.join(command)}")
    count = int(COUNT.search(output)[1])
    late = pace(half[0], half[-1])
    middle = half[len(half) // 2]
    drift = pace(middle, half[-1]) / pace(half[0], middle)
    rate = late * count / MARKS
    return Timing(output, seconds, mebibytes, count, rate, hot(samples, late), drift)


def watch(command):
    """Gives the output, the latest mark at each arrival, the time and peak memory."""
    output = b""
    samples = []
    searched = 0
    launch = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, bufsize=0) as process:
        while chunk := process.stdout.read(1 << 16):
            arrival = time.perf_counter() - launch
            output += chunk
            if marks := list(MARK.finditer(output, searched)):
                samples.append(Sample(arrival, int(marks[-1][1])))
                searched = marks[-1].end()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - launch
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        raise Failure(f"status {process.returncode} from: {shlex.join(command)}")
    return output, samples, seconds, usage.ru_maxrss / 1024


def pace(earlier, later):
    return (later.mark - earlier.mark) / (later.seconds - earlier.seconds)


def hot(samples, steady_pace):
    for index, start in enumerate(samples):
        due = start.seconds + HOT_SPAN_SECONDS
        end = next((it for it in samples[index:] if it.seconds >= due), None)
        if end and pace(start, end) >= HOT_SHARE * steady_pace:
            return start.seconds
    return samples[-1].seconds
