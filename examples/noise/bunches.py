"""The bunches of the noise studies, and the tools that make many particles of few.

A bunch has elegant's columns as its rows: x and y in m, their slopes, t in s, and p in units of mc.
"""

import json
import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pysdds  # type: ignore[import-untyped]
from numpy.typing import NDArray
from scipy.constants import c
from scipy.stats import norm, qmc

Array = NDArray[np.float64]

HERE = Path(__file__).resolve().parent
COLUMNS = ("x", "xp", "y", "yp", "t", "p")
T, P = 4, 5
SAMPLE, COUNT = 20_000, 400_000
IDEAL, QUIET, PLAIN, UPSAMPLE, SMOOTHDIST = TOOLS = (
    "Generated quietly",
    "Quiet split",
    "Plain split",
    "sddsupsample",
    "smoothDist6s",
)


@dataclass(frozen=True)
class Design:
    """A Gaussian bunch on an RF wave. Lengths are in m, and `chirp` and `curvature` are dp/p at one sigma."""

    charge: float  # C
    momentum: float  # mc
    spread: float  # of a slice, in mc
    length: float
    chirp: float
    curvature: float
    emittance: float  # normalised
    beta: float
    alpha: float
    modulation: float = 0.0  # of the current, as a share of it
    wavelength: float = 1.0

    def sample(self) -> Array:
        """Few random particles, as an earlier simulation leaves them."""
        return self.at(np.random.default_rng(1).random((6, SAMPLE)))

    def ideal(self) -> Array:
        """All particles, from Hammersley's sequence: even steps along the bunch, and Halton's in the rest."""
        halton = qmc.Halton(5, scramble=False).random(COUNT + 1)[1:].T
        return self.at(np.vstack([halton[1:], (np.arange(COUNT) + 0.5) / COUNT, halton[0]]))

    def at(self, shares: Array) -> Array:
        """The particles at these quantiles of each coordinate."""
        x, xp, y, yp, s, p = norm.ppf(shares)
        k, even = 2 * np.pi * self.length / self.wavelength, s
        for _ in range(20):  # solves s + modulation sin(k s) / k = even
            s = even - self.modulation * np.sin(k * s) / k
        size = np.sqrt(self.emittance / self.momentum * self.beta)
        angle = size / self.beta
        return np.array(
            [
                size * x,
                angle * (xp - self.alpha * x),
                size * y,
                angle * (yp - self.alpha * y),
                s * self.length / c,
                self.momentum * (1 + self.chirp * s - self.curvature * s**2) + self.spread * p,
            ]
        )


def write(path: Path, bunch: Array, charge: float) -> None:
    header = ["SDDS1", "!# little-endian", f"&parameter name=Charge, units=C, type=double, fixed_value={charge} &end"]
    for name, unit in zip(COLUMNS, ("m", "", "m", "", "s", "m$be$nc"), strict=True):
        header.append(f'&column name={name}, units="{unit}", type=double &end')
    header.append("&data mode=binary &end\n")
    rows = bunch.shape[1].to_bytes(4, "little")
    path.write_bytes("\n".join(header).encode() + rows + bunch.T.astype("<f8").tobytes())


def read(path: Path) -> Array:
    table = pysdds.read(path).columns_to_df()
    return np.array([table[name] for name in COLUMNS], dtype=float)


def run(folder: Path, *words: object, path: str = "") -> str:
    """Runs a program, and returns what it prints. `path` is searched before the PATH."""
    environment = {"RPN_DEFNS": os.devnull, "USER": "study", "HOST_ARCH": "any", **os.environ}
    environment["PATH"] = os.pathsep.join(filter(None, [path, os.environ["PATH"]]))
    done = subprocess.run([*map(str, words)], cwd=folder, env=environment, capture_output=True, text=True)
    if done.returncode != 0:
        raise RuntimeError(f"{words[0]} failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    return done.stdout


def split(folder: Path, design: Design, target: str, *options: str) -> list[str]:
    """Splits the design's sample with Beamweight, and returns the lines for the deck."""
    write(folder / "sample.sdds", design.sample(), design.charge)
    command = os.environ.get("BEAMWEIGHT", "beamweight")
    words = ("reweight", "sample.sdds", target, "-n", COUNT, "--particle", "electron", "--json", *options)
    return list(json.loads(run(folder, command, *words))["deck"])


def made_by(tool: str, folder: Path, design: Design) -> Array:
    """The full bunch from any tool but Beamweight."""
    if tool == IDEAL:
        return design.ideal()
    write(folder / "sample.sdds", design.sample(), design.charge)
    programs = Path(shutil.which("elegant") or "elegant").resolve().parent
    if tool == UPSAMPLE:
        run(folder, programs / tool, "sample.sdds", "peer.sdds", "--multiplier", COUNT // SAMPLE)
    else:
        options = ("-input", "sample.sdds", "-output", "peer.sdds", "-factor", COUNT // SAMPLE)
        run(folder, "tclsh", HERE / "without_oag.tcl", programs / tool, *options, path=str(programs))
    return read(folder / "peer.sdds")
