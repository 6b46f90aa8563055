"""Tracks WarpX's bunch, and a twentieth of it as thinned in three ways, and compares them at the end of the line.

Usage: study.py DUMP.h5 [SEEDS [PLOT.png]], where DUMP.h5 is what warpx_bunch.in writes.
"""

import multiprocessing
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import chicane
import h5py
import numpy as np
from beamphysics import ParticleGroup
from figures import Array, Figures, draw, table
from numpy.typing import NDArray

Rows = NDArray[np.intp]

BEAMWEIGHT = os.environ.get("BEAMWEIGHT", Path(__file__).resolve().parents[2] / "beamweight")
REDUCTION = 20
COLUMNS = [f"{record}/{axis}" for axis in "xyt" for record in ("position", "momentum")]


@dataclass(frozen=True)
class Case:
    """The options that take the bunch out of its file, the booster's gain, and a factor on the charge."""

    options: Sequence[str] = ()
    gain_mc2: float = 0
    charge_factor: float = 1


# The second cut drops electrons that ride in the laser pulse, ahead of the bunch.
BUNCH = ("--species", "ionized", "--where", "Ekin > 2MeV", "--where", "abs(z - mean(z)) < 3um")
# The deck is small, and so is its bunch. At a real experiment's charge and energy, CSR matters.
WARPX = Case(BUNCH, gain_mc2=200, charge_factor=100)


def beamweight(*words: object) -> None:
    subprocess.run([str(word) for word in (BEAMWEIGHT, *words)], check=True, capture_output=True)


def species(file: h5py.File) -> h5py.Group:
    return file["data"][max(file["data"], key=int)]["particles/beam"]


def random_rows(weights: Array, count: int, seed: int) -> Rows:
    """Independent draws in proportion to weight."""
    return np.random.default_rng(seed).choice(len(weights), count, p=weights / weights.sum())


def beamphysics_rows(weights: Array, count: int, seed: int) -> Rows:
    """The rows that openPMD-beamphysics picks. It looks at the weights alone, so x can carry the row numbers."""
    data = dict.fromkeys(("y", "z", "px", "py", "pz", "t"), 0.0)
    group = ParticleGroup(
        data={**data, "x": np.arange(len(weights)), "status": 1, "weight": weights, "species": "electron"}
    )
    np.random.seed(seed)  # resample uses NumPy's global generator.
    return np.asarray(group.resample(count).x, np.intp)


def keep_rows(full: Path, target: Path, rows: Rows) -> None:
    """Writes these rows of an ImpactX file with equal weights, with h5py alone."""
    shutil.copyfile(full, target)
    with h5py.File(target, "r+") as file:
        beam = species(file)
        columns = {name: beam[name][()][rows] for name in COLUMNS}
        columns["weighting"] = np.full(len(rows), beam["weighting"][()].sum() / len(rows))
        columns["id"] = beam["id"][: len(rows)]
        for name, values in columns.items():
            attributes = dict(beam.pop(name).attrs)
            beam.create_dataset(name, data=values).attrs.update(attributes)
        for constant in (beam["qm"], *beam["positionOffset"].values(), *beam["spin"].values()):
            constant.attrs["shape"] = np.array([len(rows)], np.uint64)


def track_quietly(source: Path, target: Path, gain_mc2: float) -> None:
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    chicane.track(source, target, gain_mc2)


def tracked(source: Path, case: Case) -> tuple[Array, Array]:
    """x, px, y, py, t and pt at the end of the line, and the weights."""
    start, end = shutil.copyfile(source, source.with_name("start.h5")), source.with_name("end.h5")
    with h5py.File(start, "r+") as file:
        species(file)["weighting"][...] *= case.charge_factor
    # ImpactX runs once in a process.
    process = multiprocessing.get_context("fork").Process(target=track_quietly, args=(start, end, case.gain_mc2))
    process.start()
    process.join()
    if process.exitcode:
        raise RuntimeError(f"ImpactX failed on {source}")
    with h5py.File(end) as file:
        return np.array([species(file)[name][()] for name in COLUMNS]), species(file)["weighting"][()]


def errors(beam: Path, seeds: int, case: Case) -> dict[str, Array]:
    """For each way of thinning, the error of each figure, by seed and then figure."""
    with tempfile.TemporaryDirectory() as folder:
        full, thin = Path(folder, "full.h5"), Path(folder, "thin.h5")
        beamweight("convert", beam, full, "--to", "impactx", *case.options)
        with h5py.File(full) as file:
            weights = species(file)["weighting"][()]
        count = len(weights) // REDUCTION
        print(f"{len(weights):,} particles to {count:,}, over {seeds} seeds", file=sys.stderr)
        figures = Figures(*tracked(full, case))
        ways: dict[str, Callable[[int], None]] = {
            "Beamweight": lambda seed: beamweight("reweight", full, thin, "-n", count, "--seed", seed),
            "Random draws": lambda seed: keep_rows(full, thin, random_rows(weights, count, seed)),
            "openPMD-beamphysics": lambda seed: keep_rows(full, thin, beamphysics_rows(weights, count, seed)),
        }
        found: dict[str, list[Array]] = {name: [] for name in ways}
        for seed in range(seeds):
            for name, write in ways.items():
                write(seed)
                found[name].append(figures.errors(*tracked(thin, case)))
    return {name: np.array(values) for name, values in found.items()}


if __name__ == "__main__":
    result = errors(Path(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 24, WARPX)
    print(table(result))
    if len(sys.argv) > 3:
        draw(result, Path(sys.argv[3]))
