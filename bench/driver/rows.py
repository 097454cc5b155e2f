"""The runs, and the rows that compare them."""

from dataclasses import dataclass, replace
from typing import Callable, Optional

ENGINES = {
    "default": (),
    "sequential": ("--engine", "sequential"),
    "2 threads": ("--engine", "optimistic", "--threads", "2"),
    "machine of 64": ("--engine", "machine", "--processors", "64"),
}


@dataclass(frozen=True)
class Run:
    """One process to measure. `who` is one of our ENGINES, or a peer."""

    model: str
    who: str
    horizon: Optional[float] = None
    microseconds: float = 0
    settings: tuple = ()

    def by(self, who, **changes):
        return replace(self, who=who, **changes)

    def __str__(self):
        work = [f"{self.microseconds} us"] if self.microseconds else []
        return ", ".join([self.model, *work, *self.settings, self.who])


def ratio(ours, other):
    return ours.rate / other.rate


def cost(shaped, plain):
    return plain.rate / shaped.rate


def speedup_kept(large_two, large_one, small_two, small_one):
    return ratio(large_two, large_one) / ratio(small_two, small_one)


@dataclass(frozen=True)
class Row:
    """A figure worked out from one round's timings of `runs`, and its target."""

    name: str
    meaning: str
    runs: tuple
    figure: Callable = ratio
    at_least: Optional[float] = None
    at_most: Optional[float] = None


def versus(name, ours, peer, at_least=None, **changes):
    runs = (ours, ours.by(peer, **changes))
    return Row(name, f"rate over {peer}'s", runs, at_least=at_least)


def speedup(name, sequential, who="2 threads", at_least=None, **changes):
    runs = (sequential.by(who, **changes), sequential)
    return Row(name, f"{who} over sequential", runs, at_least=at_least)


def queue(name, shaped):
    return Row(name, "cost over PHOLD's", (shaped, PHOLD), cost, at_most=3)


def way(name, model, horizon, new, plain, at_most):
    runs = (Run(model, "sequential", horizon, 0, (f"way={it}",)) for it in (new, plain))
    return Row(name, f"cost over {plain}'s", tuple(runs), cost, at_most=at_most)


def hot(name, run):
    return Row(name, "seconds until hot", (run,), lambda it: it.hot, at_most=2)


# The horizons give each run some seconds of compiled code in its second half.
PHOLD = Run("phold", "default", 2500)
PHOLD_1 = Run("phold", "sequential", 800, 1)
LARGE = Run("state", "sequential", 600, 1, ("words=8192",))
SMALL = replace(LARGE, settings=("words=1",))
MM1 = Run("mm1", "default", 25_000_000)
HYPERCUBE = Run("hypercube", "sequential", 60_000)
LOOP = Run("loop", "sequential", 700_000, 20)
SERIAL_LOOP = replace(LOOP, settings=("dependent=1", "reach=1"))
CHAIN = Run("chain", "sequential", 500_000_000, 0.02)

# So much work and so small a queue that an event costs what its loop does.
CALIBRATION = Run("phold", "sequential", 100_000, 0, ("entities=1", "population=1"))
CALIBRATION_TURNS = 20_000

ROWS = (
    versus("phold-ssj", PHOLD, "SSJ", at_least=2),
    versus("phold-systemc", PHOLD, "SystemC", horizon=500),
    versus("phold-simpy", PHOLD, "SimPy", horizon=50),
    queue("queue-million", Run("phold", "default", 20, 0, ("population=1024",))),
    queue("queue-ties", replace(PHOLD, model="ties")),
    queue("queue-far", replace(PHOLD, model="far")),
    speedup("phold-threads", PHOLD.by("sequential")),
    speedup("1us-threads", PHOLD_1, at_least=1.6),
    versus("1us-ssj", PHOLD_1, "SSJ", horizon=200),
    versus("1us-systemc", PHOLD_1, "SystemC", horizon=100),
    speedup("10us-threads", Run("phold", "sequential", 100, 10), at_least=1.85),
    speedup("lattice-threads", Run("lattice", "sequential", 250, 3), at_least=1.5),
    Row(
        "state-threads",
        "share of speedup kept",
        (LARGE.by("2 threads"), LARGE, SMALL.by("2 threads"), SMALL),
        speedup_kept,
        at_least=0.85,
    ),
    versus("mm1-simpy", MM1, "SimPy", at_least=30, horizon=400_000),
    speedup("hypercube-threads", HYPERCUBE, horizon=15_000),
    speedup("hypercube-machine", HYPERCUBE, "machine of 64", horizon=5000),
    speedup("loop-independent", LOOP, at_least=1.7),
    speedup("loop-dependent", replace(LOOP, settings=("dependent=20",)), at_least=1.4),
    speedup("loop-serial", SERIAL_LOOP, "default", at_least=0.9),
    speedup("loop-chain", CHAIN, "default", at_least=0.9),
    Row(
        "loop-machine",
        "speedup in cycles",
        (Run("loop", "machine of 64", None, 1, ("horizon=20000",)),),
        lambda it: it.speedup,
        at_least=30,
    ),
    way("language-min", "keys", 4_000_000, "min_by", "min_loop", 1.3),
    way("language-sort", "keys", 1_500_000, "sort_by", "sort_loop", 1.3),
    way("language-interface", "calls", 15_000_000, "interface", "direct", 1.5),
    way("language-value", "calls", 15_000_000, "value", "direct", 1.1),
    hot("start-phold", PHOLD),
    hot("start-mm1", MM1),
)
