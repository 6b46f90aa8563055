"""How far each method moves a beam, as a Markdown table of means over five seeds. Usage: fidelity.py"""

import itertools
import subprocess
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import beams
import numpy as np
from beams import Array
from peers import beamphysics_resample
from speed import thin

Beam = tuple[Array, Array]

ROWS = 1_000_000
SEEDS = 5
PUBLISHED = {
    ("uniform", 100_000): 0.0018,
    ("uniform", 10_000): 0.0079,
    ("sqrt", 100_000): 0.0014,
    ("sqrt", 10_000): 0.011,
}


def paper_beam() -> Beam:
    u = np.random.default_rng(0).uniform(-4, 4, (6, ROWS))
    return u * beams.SCALES[:, None], np.exp(-(u**2).sum(0) / 2)


def sigma_difference(a: Beam, b: Beam) -> float:
    before, after = (np.cov(x, aweights=w, bias=True) for x, w in (a, b))
    sizes = np.sqrt(before.diagonal())
    return float(np.sqrt(np.mean(((after - before) / sizes / sizes[:, None]) ** 2)))


def slices(beam: Beam) -> Array:
    """Emittance, and momentum spread about a parabola, in 16 slices out to 1.6 sigma."""
    rows = []
    for low, high in itertools.pairwise(np.linspace(-1.6, 1.6, 17)):
        x = beam[0] / beams.SCALES[:, None]
        inside = (x[2] >= low) & (x[2] < high)
        x, w = x[:, inside], beam[1][inside]
        off = x[5] - np.polynomial.Polynomial.fit(x[2], x[5], 2, w=np.sqrt(w))(x[2])
        rows.append([np.linalg.det(np.cov(x[[0, 3]], aweights=w, bias=True)), np.average(off**2, weights=w)])
    return np.sqrt(rows)


def slice_error(column: int, a: Beam, b: Beam) -> float:
    return float(np.sqrt(np.mean((slices(b) / slices(a) - 1)[:, column] ** 2)))


def current_noise(a: Beam, b: Beam) -> float:
    """Added power in units of shot noise, at wavelengths from 3 sigma down to 0.1 sigma."""
    ks = np.linspace(2, 60, 16) / beams.SCALES[2]
    before, after = (np.array([np.average(np.exp(1j * k * x[2]), weights=w) for k in ks]) for x, w in (a, b))
    return float(np.mean(np.abs(after - before) ** 2) * len(b[1]))


def results(source: Path, beam: Beam, count: int, weights: str) -> list[list[Beam]]:
    found = [[beamphysics_resample(*beam, count) for _ in range(SEEDS * (weights == "uniform" and count <= 10_000))]]
    for method in ("paper", "balanced"):
        found.append([])
        for seed in range(SEEDS):
            command = thin(source, count, "--method", method, "--weights", weights, "--seed", str(seed))
            subprocess.run(list(map(str, command)), check=True, capture_output=True)
            found[-1].append(beams.read(source.with_name("out")))
    return found


def print_row(name: str, published: object, score: Callable[[Beam], float], found: list[list[Beam]]) -> None:
    cells = [f"{np.mean([score(one) for one in seeds]):.2g}" if seeds else "" for seeds in found]
    print(f"| {name} | {published} | {' | '.join(cells)} |", flush=True)


def main(folder: Path) -> None:
    print("| Beam, request and error | Published | `resample` | `paper` | `balanced` |\n|---|---|---|---|---|")
    beam = paper_beam()
    source = beams.write(folder / "in.h5", ROWS, beam)
    for (weights, count), published in PUBLISHED.items():
        name = f"Paper's, {count // 1000}k {weights}: sigma matrix"
        print_row(name, published, partial(sigma_difference, beam), results(source, beam, count, weights))
    beam = beams.linac(ROWS)
    found = results(beams.write(source, ROWS, beam), beam, 10_000, "uniform")
    print_row("Linac, 10k uniform: slice emittance", "", partial(slice_error, 0, beam), found)
    print_row("Linac, 10k uniform: slice energy spread", "", partial(slice_error, 1, beam), found)
    print_row("Linac, 10k uniform: current noise over shot noise", "", partial(current_noise, beam), found)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
