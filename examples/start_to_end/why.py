"""Draws WarpX's bunch beside a twentieth of it, by random draws and by Beamweight. Usage: why.py DUMP.h5 PLOT.png"""

import sys
import tempfile
from pathlib import Path

import h5py
import numpy as np
from figures import COLOURS, PT, Array, T, X, bin_edges
from matplotlib.figure import Figure
from scipy.constants import c, e, m_e
from study import BUNCH, COLUMNS, REDUCTION, beamweight, keep_rows, random_rows, species

Beam = tuple[Array, Array]

BINS = 40
SEEDS = 24
MC2_MEV = m_e * c**2 / e / 1e6
LABELS = (("Current", "Arrival time [fs]"), ("Spectrum", "Kinetic energy [MeV]"), ("Screen", "x [µm]"))


def read(path: Path) -> Beam:
    """The values that LABELS name, and the weights, from a file for ImpactX."""
    with h5py.File(path) as file:
        beam = species(file)
        x = np.array([beam[name][()] for name in COLUMNS])
        gamma = beam.attrs["gamma_ref"] - x[PT] * beam.attrs["beta_gamma_ref"]
        return np.array([1e15 * x[T] / c, (gamma - 1) * MC2_MEV, 1e6 * x[X]]), beam["weighting"][()]


def thinned(dump: Path) -> tuple[Beam, dict[str, list[Beam]]]:
    with tempfile.TemporaryDirectory() as folder:
        full, thin = Path(folder, "full.h5"), Path(folder, "thin.h5")
        beamweight("convert", dump, full, "--to", "impactx", *BUNCH)
        bunch = read(full)
        count = len(bunch[1]) // REDUCTION
        ways: dict[str, list[Beam]] = {"Random draws": [], "Beamweight": []}
        for seed in range(SEEDS):
            keep_rows(full, thin, random_rows(bunch[1], count, seed))
            ways["Random draws"].append(read(thin))
            beamweight("reweight", full, thin, "-n", count, "--seed", seed)
            ways["Beamweight"].append(read(thin))
    return bunch, ways


def draw(bunch: Beam, ways: dict[str, list[Beam]], path: Path) -> None:
    figure = Figure(figsize=(10, 5), layout="constrained")
    grid = figure.subplots(len(ways), len(LABELS), sharex="col", sharey="col")
    for column, (title, label) in enumerate(LABELS):
        edges = bin_edges(bunch[0][column], bunch[1], BINS, 0.004)
        truth = np.histogram(bunch[0][column], edges, weights=bunch[1])[0]
        for axes, (name, beams), colour in zip(grid[:, column], ways.items(), COLOURS[1::-1], strict=True):
            found = np.array([np.histogram(values[column], edges, weights=w)[0] for values, w in beams])
            error = np.sqrt(np.mean((found - truth) ** 2) / np.mean(truth**2))
            print(f"{title}, {name}: {100 * error:.2g}%")
            axes.stairs(truth, edges, fill=True, color="#d5d5d5")
            axes.stairs(found[0], edges, color=colour, linewidth=1.6, baseline=None)
            axes.text(0.98, 0.96, f"error {error:.1%}", color=colour, ha="right", va="top", transform=axes.transAxes)
            axes.set(yticks=[], ylim=(0, 1.4 * truth.max()))
            axes.spines[["left", "top", "right"]].set_visible(False)
            if column == 0:
                axes.set_ylabel(name, color=colour, fontsize=13, fontweight="bold")
        grid[0, column].set_title(title)
        grid[-1, column].set_xlabel(label)
    count = len(ways["Beamweight"][0][1])
    figure.suptitle(f"A WarpX bunch of {len(bunch[1]):,} particles (grey), thinned to {count:,} (lines)")
    figure.savefig(path, dpi=100)


if __name__ == "__main__":
    draw(*thinned(Path(sys.argv[1])), Path(sys.argv[2]))
