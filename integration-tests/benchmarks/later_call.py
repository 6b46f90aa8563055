"""Prints the median seconds of a Python call, once Java is warm. Usage: later_call.py ROWS COUNT WEIGHTS CALLS

If the count stays, each call takes the last one's result after a turn in a ring. It also runs with release 1.1.0.
"""

import statistics
import sys
import time
import warnings

import beamweight
import numpy as np
from numpy.typing import NDArray

TURN_RAD = 2 * np.pi * np.array([0.31, 0.22, 0.01])


def turned(x: NDArray[np.float64]) -> NDArray[np.float64]:
    """Each plane is rotated about the centre of the beam, at which pz is 100."""
    planes = (x[:, :3] + 1j * (x[:, 3:] - [0, 0, 100])) * np.exp(1j * TURN_RAD)
    return np.hstack([planes.real, planes.imag + np.array([0, 0, 100])])


def median_seconds(rows: int, count: int, weights: str, calls: int) -> float:
    rng = np.random.default_rng(0)
    x, w = rng.normal([0, 0, 0, 0, 0, 100], 1, (rows, 6)), rng.random(rows)
    seconds = []
    for seed in range(calls):
        start = time.perf_counter()
        y, v = beamweight.reweight(x, w, count=count, weights=weights, seed=seed)
        seconds.append(time.perf_counter() - start)
        if count == rows:
            x, w = turned(y), v
    return statistics.median(seconds[calls // 3 :])


if __name__ == "__main__":
    warnings.simplefilter("ignore", beamweight.BeamweightWarning)
    print(median_seconds(int(sys.argv[1]), int(sys.argv[2]), sys.argv[3], int(sys.argv[4])))
