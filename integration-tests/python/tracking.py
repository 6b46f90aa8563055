"""Beams for the round trips through tracking codes, and their figures, computed with NumPy alone."""

import re
import shutil
from typing import NamedTuple

import h5py
import numpy as np
import pandas as pd
from conftest import PLASMA, beamweight, close
from recipe import blocks
from scipy.constants import c, e, physical_constants

ELECTRON_EV = physical_constants["electron mass energy equivalent in MeV"][0] * 1e6
PROTON_EV = physical_constants["proton mass energy equivalent in MeV"][0] * 1e6
NUMBER = r"(-?\d+\.?\d*(?:e-?\d+)?)"


class Figures(NamedTuple):
    charge: float  # C
    energy: float  # the mean kinetic energy in eV
    spread: float  # eV
    emittance: float  # normalised and horizontal, in m
    length: float  # rms, in m for a snapshot and in s at a plane
    chirp: float  # the correlation of energy with being ahead

    def approx(self, rel, **looser):
        """Equal to other figures within `rel`, or within the tolerance that is given under a figure's name."""
        return tuple(close(value, looser.get(name, rel)) for name, value in self._asdict().items())


class Bunch(NamedTuple):
    """Positions in m, times in s, momenta and the rest energy in eV, and charges in C."""

    r: np.ndarray
    t: np.ndarray
    p: np.ndarray
    charges: np.ndarray
    rest: float

    @property
    def energy(self):
        return np.sqrt((self.p**2).sum(axis=0) + self.rest**2)

    def drifted(self, seconds):
        return self._replace(r=self.r + c * self.p / self.energy * seconds, t=self.t + seconds)

    def snapshot(self):
        """The figures of a bunch that is at one time already."""
        assert np.ptp(self.t) == 0
        return self._figures(self.r[2])

    def at(self, plane):
        return self.drifted((plane - self.r[2]) * self.energy / (c * self.p[2]))

    def screen(self):
        """The figures at the plane through the centroid."""
        there = self.at(np.average(self.r[2], weights=self.charges))
        return there._figures(-there.t)

    def save(self, path):
        names = ["x [m]", "y [m]", "z [m]", "t [s]", "px [eV/c]", "py [eV/c]", "pz [eV/c]", "weight [C]"]
        pd.DataFrame(np.vstack([self.r, self.t, self.p, self.charges]).T, columns=names).to_csv(path, index=False)
        return path

    def _figures(self, ahead):
        def covariance(*rows):
            return np.cov(rows, aweights=self.charges, bias=True)

        longitudinal = covariance(ahead, self.energy)
        return Figures(
            charge=self.charges.sum(),
            energy=np.average(self.energy, weights=self.charges) - self.rest,
            spread=np.sqrt(longitudinal[1, 1]),
            emittance=np.sqrt(np.linalg.det(covariance(self.r[0], self.p[0] / self.rest))),
            length=np.sqrt(longitudinal[0, 0]),
            chirp=correlation(longitudinal),
        )


def correlation(covariance):
    return covariance[0, 1] / np.sqrt(covariance[0, 0] * covariance[1, 1])


def plasma_bunch(folder):
    """Copies the example beam into `folder` as plasma.h5."""
    shutil.copy(PLASMA, folder / "plasma.h5")
    with h5py.File(PLASMA) as file:
        species = file["data/1/particles/electrons"]
        r, p = (np.array([species[record][axis][:] for axis in "xyz"]) for record in ("position", "momentum"))
        return Bunch(r, np.zeros(r.shape[1]), p * c / e, species["weighting"][:] * e, ELECTRON_EV)


def slow_bunch(rest, kinetic):
    """A weighted snapshot of 50 pC around z = 0, whose head is slower. Its beta is far from 1, so none can be lost."""
    rng = np.random.default_rng(1)
    g = rng.standard_normal((7, 4000))
    p0 = np.sqrt(kinetic * (kinetic + 2 * rest))
    r = np.array([1e-3 * g[0], 2e-3 * g[1], 2e-3 * (g[2] - 0.15 * (g[2] ** 2 - 1))])
    p = p0 * np.array([1e-3 * (g[3] - 0.5 * g[0]), 1e-3 * g[4], 1 - 1.5 * r[2] + 1e-3 * g[5]])
    weights = np.exp(0.5 * g[6])
    return Bunch(r, np.zeros(len(weights)), p, 50e-12 * weights / weights.sum(), rest)


def read(path, *options):
    """What Beamweight makes of a code's file."""
    table_path = path.with_name(path.name + ".csv")
    beamweight("convert", path, table_path, *options)
    table = pd.read_csv(table_path)
    return Bunch(
        np.array([table[f"{axis} [m]"] for axis in "xyz"]),
        table["t [s]"].to_numpy(),
        np.array([table[f"p{axis} [eV/c]"] for axis in "xyz"]),
        table["weight [C]"].to_numpy(),
        table["mass [MeV/c^2]"][0] * 1e6,
    )


def deck_of(*words):
    """The lines for the next code's deck that a command prints, without their comments."""
    return [line for line in beamweight(*words)["deck"] if not line.startswith(("!", "#", "//"))]


def filled_in(deck, *words):
    """An IMPACT deck, given as lines without comments, with the fields that a command names set as it says."""
    lines = [line.split() for line in deck]
    fields = re.findall(r"^! line (\d+), field (\d+) \(.*\): (.*)$", "\n".join(beamweight(*words)["deck"]), re.M)
    assert fields
    for line, field, text in fields:
        cells, first = lines[int(line) - 1], int(field) - 1
        factor, _, other = text.partition(" times field ")
        values = [repr(float(factor) * float(cells[int(other) - 1]))] if other else text.split()
        cells[first : first + len(values)] = values
    return [" ".join(cells) for cells in lines]


def assert_filled_in(path, *words):
    """A deck already has the fields that a command names, to the six digits that the manual keeps."""
    deck = [line for line in path.read_text().splitlines() if not line.startswith("!")]
    for ours, wanted in zip(deck, filled_in(deck, *words), strict=True):
        assert np.array(ours.rstrip("/").split(), float) == close(np.array(wanted.rstrip("/").split(), float), 1e-5)


def assert_pasted(page, lines):
    """Each line stands in one of the page's files, with its numbers to the six digits that the page keeps."""

    def parts(line):
        pieces = re.split(NUMBER, line.strip())
        return pieces[::2], [float(number) for number in pieces[1::2]]

    pasted = [parts(line) for marks, text in blocks(page) if "file=" in marks for line in text.splitlines()]
    assert lines
    for line in lines:
        words, numbers = parts(line)
        assert (words, close(numbers, 1e-5)) in pasted, f"{page} lacks {line}"
