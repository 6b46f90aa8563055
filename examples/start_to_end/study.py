"""Tracks a full beam, Beamweight's twentieth of it and a random twentieth, and prints the errors at the end.

Usage: study.py [BEAM.h5 [SEEDS]]
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import h5py
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

HERE = Path(__file__).resolve().parent
BEAMWEIGHT = HERE.parents[1] / "beamweight"
FIGURES = ("emittance x", "energy spread", "peak current")
REDUCTION = 20


def call(*words: object) -> None:
    subprocess.run([str(word) for word in words], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def species(file: h5py.File) -> h5py.Group:
    return file["data"][max(file["data"], key=int)]["particles/beam"]


def thin_at_random(full: Path, target: Path, count: int, seed: int) -> None:
    """Draws in proportion to weight, with h5py and NumPy alone."""
    shutil.copyfile(full, target)
    with h5py.File(target, "r+") as file:
        beam = species(file)
        weights = beam["weighting"][()]
        rows = np.random.default_rng(seed).choice(len(weights), count, p=weights / weights.sum())
        columns = {f"{r}/{axis}": beam[f"{r}/{axis}"][()][rows] for r in ("position", "momentum") for axis in "xyt"}
        columns |= {"weighting": np.full(count, weights.sum() / count), "id": beam["id"][:count]}
        for name, values in columns.items():
            attributes = dict(beam.pop(name).attrs)
            beam.create_dataset(name, data=values).attrs.update(attributes)
        for constant in (beam["qm"], *beam["positionOffset"].values(), *beam["spin"].values()):
            constant.attrs["shape"] = np.array([count], np.uint64)


def tracked(source: Path) -> Array:
    """Emittance, energy spread, and the peak of the current smoothed over a tenth of the rms length."""
    end = source.with_name("end.h5")
    call(sys.executable, HERE / "chicane.py", source, end)
    with h5py.File(end) as file:
        x, px, t, pt, w = (
            species(file)[name][()] for name in ("position/x", "momentum/x", "position/t", "momentum/t", "weighting")
        )
    sigma = np.cov([x, px, t, pt], aweights=w, bias=True)
    width = np.sqrt(sigma[2, 2]) / 10
    places = np.average(t, weights=w) + width * np.linspace(-30, 30, 301)
    peak = max(w @ np.exp(-0.5 * ((t - place) / width) ** 2) for place in places) / width
    return np.array([np.sqrt(np.linalg.det(sigma[:2, :2])), np.sqrt(sigma[3, 3]), peak])


def errors(beam: Path, seeds: int) -> dict[str, Array]:
    """The rms relative error of each figure, for each way of thinning."""
    with tempfile.TemporaryDirectory() as folder:
        full, thin = Path(folder, "full.h5"), Path(folder, "thin.h5")
        call(BEAMWEIGHT, "convert", beam, full, "--to", "impactx")
        with h5py.File(full) as file:
            count = len(species(file)["weighting"]) // REDUCTION
        truth = tracked(full)
        found: dict[str, list[Array]] = {"Beamweight": [], "random": []}
        for seed in range(seeds):
            call(BEAMWEIGHT, "reweight", beam, thin, "--to", "impactx", "-n", count, "--seed", seed)
            found["Beamweight"].append(tracked(thin) / truth - 1)
            thin_at_random(full, thin, count, seed)
            found["random"].append(tracked(thin) / truth - 1)
    return {name: np.sqrt(np.mean(np.square(values), axis=0)) for name, values in found.items()}


if __name__ == "__main__":
    result = errors(
        Path(sys.argv[1]) if len(sys.argv) > 1 else HERE.parent / "plasma_beam.h5",
        int(sys.argv[2]) if len(sys.argv) > 2 else 12,
    )
    print("| rms error | Beamweight | Random | Ratio |\n|---|---|---|---|")
    for name, ours, random in zip(FIGURES, result["Beamweight"], result["random"], strict=True):
        print(f"| {name} | {ours:.3%} | {random:.2%} | {ours / random:.2f} |")
