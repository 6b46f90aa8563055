"""Compares what a code reports about a beam with what Beamweight reads in a file."""

from typing import NamedTuple

import numpy as np
import pytest
from conftest import close


class Report(NamedTuple):
    """A snapshot lies along z in m, and a beam at a plane along t in s."""

    charge: float  # C
    energy: float  # the mean kinetic energy in eV
    centroid: tuple  # x, y and along
    emittance: float  # normalised and horizontal, in m
    chirp: float  # the slope of the energy along the bunch, in eV/m or eV/s


def assert_agree(report, bunch, rel, at_plane=False):
    """Centroids agree to `rel` of the beam's size, and the other figures to `rel` of themselves."""
    if at_plane:
        plane = np.average(bunch.r[2], weights=bunch.charges)
        bunch = bunch.drifted((plane - bunch.r[2]) * bunch.energy / (299792458 * bunch.p[2]))
    rows = np.array([*bunch.r[:2], bunch.t if at_plane else bunch.r[2], bunch.p[0] / bunch.rest, bunch.energy])
    mean, sigma = np.average(rows, 1, bunch.charges), np.cov(rows, aweights=bunch.charges, bias=True)

    assert report.charge == close(bunch.charges.sum(), 1e-8)
    assert report.energy == close(mean[4] - bunch.rest, min(rel, 1e-5))
    for axis in range(3):
        assert report.centroid[axis] == pytest.approx(mean[axis], abs=rel * np.sqrt(sigma[axis, axis]))
    assert report.emittance == close(np.sqrt(sigma[0, 0] * sigma[3, 3] - sigma[0, 3] ** 2), rel)
    assert report.chirp == close(sigma[2, 4] / sigma[2, 2], rel)
    assert sigma[2, 4] ** 2 > 0.01 * sigma[2, 2] * sigma[4, 4], "the beam has no chirp to compare"


def deck_for(code, lines):
    """The printed lines that stand under a code's name."""
    start = next(i for i, line in enumerate(lines) if line[0] in "#!" and line[2:].startswith(code)) + 1
    end = next((i for i in range(start, len(lines)) if lines[i][0] in "#!"), len(lines))
    assert end > start, lines
    return lines[start:end]
