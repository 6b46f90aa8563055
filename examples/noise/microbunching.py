"""Tracks a bunch through space charge and a chicane in elegant, which amplify whatever ripple it has."""

import shutil
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import bunches
import numpy as np
from bunches import PLAIN, QUIET, Array, Design, P, T
from scipy.constants import c

KEV_PER_MC = 510.999
BUNCH = Design(
    charge=1e-10,
    momentum=264,
    spread=3 / KEV_PER_MC,
    length=1e-4,
    chirp=5e-4,
    curvature=1e-4,
    emittance=1e-6,
    beta=12,
    alpha=0.5,
)
SEEDED = replace(BUNCH, modulation=0.1, wavelength=4e-5)


class Tracked(NamedTuple):
    start: Array
    end: Array


def track(tool: str, design: Design, folder: Path) -> Tracked:
    folder.mkdir(parents=True)
    if tool in (QUIET, PLAIN):
        bunches.split(folder, design, "beam.sdds", *(["--noise", "quiet"] if tool == QUIET else []))
    else:
        bunches.write(folder / "beam.sdds", bunches.made_by(tool, folder, design), design.charge)
    shutil.copy(bunches.HERE / "linac.lte", folder)
    bunches.run(folder, "elegant", bunches.HERE / "linac.ele")
    return Tracked(bunches.read(folder / "beam.sdds"), bunches.read(folder / "end.sdds"))


def places(bunch: Array) -> Array:
    """In m from the centroid, which the head has below zero."""
    return np.asarray((bunch[T] - bunch[T].mean()) * c)


def slice_spread(bunch: Array) -> float:
    """In keV: the rms about a parabola in each slice of 20 um, over the middle 160 um."""
    s, variances = places(bunch), []
    for middle in np.arange(-70e-6, 71e-6, 20e-6):
        inside = abs(s - middle) < 10e-6
        along, p = (s[inside] - middle) / 10e-6, bunch[P, inside]
        variances.append(np.var(p - np.polyval(np.polyfit(along, p, 2), along)))
    return float(np.sqrt(np.mean(variances))) * KEV_PER_MC


def bunching(bunch: Array, wavelength: float) -> float:
    """The bunching factor of the bunch's middle, at its peak near a wavelength, which compression may have shifted."""
    s = places(bunch)
    counts, edges = np.histogram(s, 4096, weights=np.exp(-0.5 * (s / 4e-5) ** 2))
    wavenumbers = 2 * np.pi / wavelength * np.linspace(0.9, 1.1, 81)
    return float(abs(np.exp(1j * np.outer(wavenumbers, edges[:-1])) @ counts).max() / counts.sum())


def gain(tracked: Tracked) -> float:
    """Of the seeded modulation."""
    return bunching(tracked.end, SEEDED.wavelength) / bunching(tracked.start, SEEDED.wavelength)
