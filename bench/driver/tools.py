"""Builds vtmc and the peers' models, and gives the command for a run.

Each function of PEERS makes its peer ready, or raises Missing. It returns a
function from a model's name, a horizon and turns of work to a command.
"""

import json
import os
import subprocess
import sys
from pathlib import Path

from .rows import ENGINES
from .timing import Failure

BENCH = Path(__file__).resolve().parent.parent
ROOT = BENCH.parent
BUILT = ROOT / ".build" / "peers"
RESULTS = ROOT / ".build" / "bench.json"


class Missing(Exception):
    """A peer that cannot run here. The message says how to get it."""


def build_vtmc():
    version = subprocess.run([ROOT / "vtmc", "--version"], stdout=subprocess.DEVNULL)
    if version.returncode != 0:
        raise Failure("vtmc could not be built")


def vtmc(run, horizon, turns):
    settings = list(run.settings)
    if horizon:
        settings.append(f"horizon={horizon}")
    if turns:
        settings.append(f"work={turns}")
    model = BENCH / "models" / f"{run.model}.vtm"
    options = [word for setting in settings for word in ("--set", setting)]
    if is_timed(run):
        options += ["--json", RESULTS]
    return [ROOT / "vtmc", "run", model, "--quiet", *ENGINES[run.who], *options]


def is_timed(run):
    return "machine" in ENGINES.get(run.who, ())


def timed_speedup():
    """Of the latest run on the timed machine."""
    return json.loads(RESULTS.read_text())["machine"]["speedup"]


def ssj():
    jdk = find_jdk()
    jar = BUILT / "ssj.jar"
    if is_stale(jar, BENCH / "pom.xml"):
        copy = ["dependency:copy@ssj", f"-DoutputDirectory={BUILT}"]
        maven = ["mvn", "-q", "-B", "-f", BENCH / "pom.xml", *copy]
        need(maven, "Maven could not fetch it", JAVA_HOME=str(jdk))
        jar.touch()
    source = BENCH / "peers" / "SsjPhold.java"
    if is_stale(BUILT / "peers" / "SsjPhold.class", source):
        javac = [jdk / "bin" / "javac", "-cp", jar, "-d", BUILT, source]
        need(javac, "its model does not compile")
    java = [jdk / "bin" / "java", "-XX:+UseParallelGC", "-cp", f"{jar}:{BUILT}"]
    return lambda model, horizon, turns: [*java, "peers.SsjPhold", horizon, turns]


def systemc():
    source = BENCH / "peers" / "systemc_phold.cpp"
    program = BUILT / source.stem
    if is_stale(program, source):
        BUILT.mkdir(parents=True, exist_ok=True)
        compiler = ["g++", "-O3", "-march=native", "-Wall", "-Wextra"]
        need(
            [*compiler, source, "-o", program, "-lsystemc"],
            "on Debian, apt install g++ libsystemc-dev",
        )
    os.environ["SYSTEMC_DISABLE_COPYRIGHT_MESSAGE"] = "1"
    return lambda model, horizon, turns: [program, horizon, turns]


def simpy():
    python = python_with_simpy()
    script = BENCH / "peers" / "simpy_models.py"
    return lambda model, horizon, turns: [python, script, model, horizon]


def python_with_simpy():
    # Debian's package is for Debian's Python, which may not be the first on the PATH.
    for python in ("/usr/bin/python3", sys.executable):
        if complaint([python, "-c", "import simpy"]) is None:
            return python
    raise Missing("on Debian, apt install python3-simpy3")


PEERS = {"SSJ": ssj, "SystemC": systemc, "SimPy": simpy}


def find_jdk():
    """The JDK that vtmc itself runs on."""
    script = 'root=$1; . "$root/scripts/common.sh"; find_jdk; echo "$jdk"'
    found = subprocess.check_output(["sh", "-c", script, "sh", ROOT], text=True)
    return Path(found.strip())


def is_stale(product, source):
    return not product.exists() or product.stat().st_mtime < source.stat().st_mtime


def need(command, advice, **environment):
    if (cause := complaint(command, **environment)) is not None:
        raise Missing(f"{advice} ({cause})")


def complaint(command, **environment):
    """Runs a command, and gives its first line of error if it fails."""
    try:
        done = subprocess.run(
            command, capture_output=True, text=True, env=os.environ | environment
        )
    except OSError as error:
        return f"{command[0]}: {error.strerror}"
    if done.returncode == 0:
        return None
    lines = (done.stderr + done.stdout).splitlines()
    errors = (line for line in lines if "error" in line.lower())
    return next(errors, f"status {done.returncode}")
