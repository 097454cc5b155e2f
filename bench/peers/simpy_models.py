"""PHOLD with empty events, or the M/M/1 queue, for SimPy.

The arguments are `phold` or `mm1`, and the horizon. Each prints what its namesake
in bench/models does.
"""

import sys
from random import expovariate, random, seed

import simpy

ENTITIES = 1024
POPULATION = 16
REMOTE = 0.25
MARKS = 1000


def marks(env, horizon):
    for passed in range(1, MARKS):
        yield env.timeout(horizon / MARKS)
        print("mark", passed, flush=True)


def phold(env, horizon):
    """One process carries each chain of events from site to site."""
    events = [0] * ENTITIES
    timeout = env.timeout

    def wander(site):
        while True:
            yield timeout(0.1 + expovariate(1.0))
            events[site] += 1
            if random() < REMOTE:
                site = int(random() * ENTITIES)

    for chain in range(ENTITIES * POPULATION):
        env.process(wander(chain % ENTITIES))
    env.run(until=horizon)
    print(sum(events), "events")


def mm1(env, horizon):
    clerk = simpy.Resource(env, 1)
    timeout = env.timeout
    served = 0
    waited = 0.0

    def customer():
        nonlocal served, waited
        arrived = env.now
        with clerk.request() as turn:
            yield turn
            served += 1
            waited += env.now - arrived
            yield timeout(expovariate(1.0))

    def arrivals():
        while True:
            env.process(customer())
            yield timeout(expovariate(0.9))

    env.process(arrivals())
    env.run(until=horizon)
    print(served, "customers, mean wait", waited / served)


def main(model, horizon):
    seed(1)
    env = simpy.Environment()
    env.process(marks(env, horizon))
    {"phold": phold, "mm1": mm1}[model](env, horizon)


if __name__ == "__main__":
    main(sys.argv[1], float(sys.argv[2]))
