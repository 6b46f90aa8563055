"""Measures whole processes, and prints Markdown tables."""

import os
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

Command = Sequence[object]

BEAMWEIGHT = Path(__file__).resolve().parents[2] / "beamweight"
ROUNDS = 4
PEAK = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


class Cost(NamedTuple):
    seconds: float
    peak_megabytes: float


def measure(command: Command, heap: str = "") -> Cost:
    """A small process stands between, because a child starts with its parent's peak."""
    os.sync()
    start = time.perf_counter()
    kilobytes = subprocess.check_output(
        [sys.executable, "-S", "-c", PEAK, *map(str, command)],
        env=os.environ | {"JAVA_OPTS": f"-Xmx{heap}" if heap else ""},
        stderr=subprocess.DEVNULL,
    )
    return Cost(time.perf_counter() - start, int(kilobytes) / 1024)


def compare(title: str, runs: Mapping[str, Command], heap: str = "") -> None:
    """The runs take turns, and each one's best counts, because other work on the machine only ever adds time."""
    rounds = [[measure(command, heap) for command in runs.values()] for _ in range(ROUNDS)]
    best = [min(costs) for costs in zip(*rounds, strict=True)]
    print(f"| {title} | Seconds | Over the first row | Peak MB |\n|---|---|---|---|")
    for name, cost in zip(runs, best, strict=True):
        print(f"| {name} | {cost.seconds:.2f} | {cost.seconds / best[0].seconds:.2f} | {cost.peak_megabytes:.0f} |")
    print(flush=True)
