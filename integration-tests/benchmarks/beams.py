"""The benchmarks' beam: a bent bunch on an RF crest, with log-normal weights."""

from pathlib import Path

import h5py
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

SPECIES = "data/0/particles/electrons"
COLUMNS = [f"{record}/{axis}" for record in ("position", "momentum") for axis in "xyz"]
MC_KG_M_PER_S = 2.73092453e-22
SCALES = np.array([5e-5, 5e-5, 1e-4, *(MC_KG_M_PER_S * np.array([0.02, 0.02, 200]))])
BLOCK = 1_000_000
# In a longer bunch, the outermost of many million particles would be decelerated until they turn round.
SHORT_BUNCH_RAD = 0.15


def linac(rows: int, seed: int = 0, length_rad: float = 0.25) -> tuple[Array, Array]:
    """Six coordinates by row, in SI units, and the weights."""
    rng = np.random.default_rng(seed)
    x = rng.standard_normal((6, rows))
    x[0] += 0.25 * x[2] ** 2
    x[3] = 0.6 * x[3] - 0.7 * x[0]
    x[5] = np.cos(length_rad * x[2] + 0.3) + 1e-3 * x[5]
    return x * SCALES[:, None], 1e3 * rng.lognormal(0, 0.8, rows)


def write(path: Path, rows: int, beam: tuple[Array, Array] | None = None) -> Path:
    """Writes the given beam, or else a linac beam of any size block by block."""
    with h5py.File(path, "w") as file:
        datasets = [file.create_dataset(f"{SPECIES}/{c}", (rows,), "f8") for c in [*COLUMNS, "weighting"]]
        step = rows if beam else BLOCK
        for first in range(0, rows, step):
            x, w = beam or linac(min(step, rows - first), first, SHORT_BUNCH_RAD)
            for dataset, values in zip(datasets, [*x, w], strict=True):
                dataset[first : first + step] = values
    return path


def read(path: Path) -> tuple[Array, Array]:
    with h5py.File(path) as file:
        w = file[SPECIES]["weighting"][()]
        x = np.empty((6, len(w)))
        for row, name in zip(x, COLUMNS, strict=True):
            file[SPECIES][name].read_direct(row)
    return x, w
