"""Draws the steps of the default method on a small beam. Usage: method.py"""

import os
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray

Array = NDArray[np.float64]

BEAMWEIGHT = os.environ.get("BEAMWEIGHT", Path(__file__).resolve().parents[2] / "beamweight")
BLUE, GREY, ORANGE = "#0b62a4", "#b5b5b5", "#c8571b"
SOURCE = 160
AREA = 2200


def source() -> tuple[Array, Array]:
    """A chirped bunch in z and pz, with unequal weights."""
    rng = np.random.default_rng(4)
    z = rng.standard_normal(SOURCE)
    return np.c_[z, 10 + 0.6 * z - 0.3 * z**2 + 0.35 * rng.standard_normal(SOURCE)], rng.uniform(0.2, 1.8, SOURCE)


def reweighted(x: Array, w: Array, *options: str) -> Array:
    with tempfile.TemporaryDirectory() as folder:
        given, made = Path(folder, "in.csv"), Path(folder, "out.csv")
        np.savetxt(given, np.c_[x, w], delimiter=",", header="z [mm],pz [MeV/c],weight", comments="")
        subprocess.run([BEAMWEIGHT, "reweight", given, made, *options], check=True, capture_output=True)
        rows = [line for line in made.read_text().splitlines() if not line.startswith("#")]
    return np.loadtxt(rows[1:], delimiter=",", usecols=(0, 1))


def main() -> None:
    x, w = source()
    chosen = reweighted(x, w, "-n", "40", "--no-exact-moments")
    corrected = reweighted(x, w, "-n", "40")
    split = reweighted(x, w, "-n", "1600")

    figure = Figure(figsize=(11, 3), layout="constrained")
    first, second, third, fourth = figure.subplots(1, 4, sharex=True, sharey=True)
    titles = (
        "The source: 160 unequal particles",
        "Thinning chooses 40",
        "The correction moves them",
        "Splitting to 1,600",
    )
    for axes, title in zip(figure.axes, titles, strict=True):
        axes.set(xticks=[], yticks=[], xlabel="z")
        axes.set_title(title, fontsize=11)
    first.set_ylabel("pz")
    first.scatter(*x.T, AREA * w / w.sum(), BLUE, linewidths=0)
    second.scatter(*x.T, AREA * w / w.sum(), GREY, linewidths=0)
    second.scatter(*chosen.T, AREA / 40, BLUE, linewidths=0)
    third.scatter(*chosen.T, AREA / 40, "none", edgecolors=ORANGE)
    third.scatter(*corrected.T, AREA / 160, BLUE, linewidths=0)
    fourth.scatter(*x.T, AREA * w / w.sum(), GREY, linewidths=0)
    fourth.scatter(*split.T, AREA / 1600, BLUE, linewidths=0)
    figure.savefig(Path(__file__).with_suffix(".png"), dpi=95)


if __name__ == "__main__":
    main()
