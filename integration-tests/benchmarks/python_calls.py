"""Times calls of the installed Python package that thin 100,000 weighted particles in 6D to 10,000. Linux only.

It also runs with release 1.0.1's package and BEAMWEIGHT set to that release's command. Usage: python_calls.py [CALLS]
"""

import os
import statistics
import sys
import time
from pathlib import Path

import beamweight
import numpy as np


def cpu_seconds() -> float:
    """Of this process, of its children that have ended, and of those that still run."""
    children = Path(f"/proc/self/task/{os.getpid()}/children").read_text().split()
    fields = [Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split() for pid in children]
    return sum(os.times()[:4]) + sum(int(ticks) for one in fields for ticks in one[11:15]) / os.sysconf("SC_CLK_TCK")


def main(calls: int) -> None:
    rng = np.random.default_rng(0)
    x, w = rng.normal([0, 0, 0, 0, 0, 100], 1, (100_000, 6)), rng.random(100_000)
    times = []
    for seed in range(calls):
        wall, cpu = time.perf_counter(), cpu_seconds()
        beamweight.reweight(x, w, count=10_000, seed=seed)
        times.append((time.perf_counter() - wall, cpu_seconds() - cpu))
    print("| Call | Wall [s] | CPU [s] |\n|---|---|---|")
    for name, some in {"First": times[:1], "Second": times[1:2], "Later, median": times[2:]}.items():
        wall, cpu = (statistics.median(column) for column in zip(*some, strict=True))
        print(f"| {name} | {wall:.2f} | {cpu:.2f} |")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 12)
