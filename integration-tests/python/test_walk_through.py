"""Real WarpX makes a dump, the manual's one command takes the bunch out, and real elegant tracks it."""

import numpy as np
import openpmd_api as io
import pysdds
import pytest
from conftest import ROOT, close
from recipe import follow
from scipy.constants import c, e, m_e


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("walk")
    (path / "examples").symlink_to(ROOT / "examples")
    (path / "printed.txt").write_text(follow("docs/walk-through.md", path))
    return path


@pytest.fixture(scope="module")
def dump(folder):
    """Positions in m, momenta over mc, and weights, as openPMD-api reads them from the ADIOS2 output."""
    series = io.Series(str(folder / "diags/dump/openpmd_%T.bp5"), io.Access.read_only)
    species = series.iterations[750].particles["electrons"]
    loaded = [species[record][axis].load_chunk() for record in ("position", "momentum") for axis in "xyz"]
    weights = species["weighting"][io.Record_Component.SCALAR].load_chunk()
    series.flush()
    return np.array(loaded[:3]), np.array(loaded[3:]) / (m_e * c), weights


def test_elegant_finds_the_charge_energy_and_emittance_of_the_cut_bunch(folder, dump):
    r, u, w = dump
    gamma = np.sqrt(1 + (u**2).sum(axis=0))
    kept = (gamma - 1) * m_e * c**2 > 5e6 * e
    r, u, w, gamma = r[:, kept], u[:, kept], w[kept], gamma[kept]
    slopes = u[:2] / u[2]
    at_plane = r[:2] + slopes * (np.average(r[2], weights=w) - r[2])
    final, sigma, centroid = (pysdds.read(folder / f"run.{kind}") for kind in ("fin", "sig", "cen"))

    assert 250 < kept.sum() < 0.05 * len(kept)
    assert final.par("Particles").data[0] == 250
    assert final.par("Charge").data[0] == close(w.sum() * e)
    assert final.par("pAverage").data[0] == close(np.average(np.sqrt(gamma**2 - 1), weights=w), 1e-8)
    assert final.par("KAverage").data[0] == close(np.average(gamma - 1, weights=w) * m_e * c**2 / e / 1e6, 1e-5)
    for plane, name in enumerate("xy"):
        covariance = np.cov(at_plane[plane], slopes[plane], aweights=w, bias=True)
        assert sigma.col(f"e{name}").data[0][0] == close(np.sqrt(np.linalg.det(covariance)), 1e-6)
        assert sigma.col(f"S{name}").data[0][0] == close(np.sqrt(covariance[0, 0]), 1e-6)
        assert centroid.col(f"C{name}p").data[0][0] == close(np.average(slopes[plane], weights=w), 1e-6)


def test_the_summary_and_the_report_tell_what_the_cut_removed(folder, dump):
    _, u, w = dump
    removed = (np.sqrt(1 + (u**2).sum(axis=0)) - 1) * m_e * c**2 <= 5e6 * e
    told = f"removed {removed.sum():,} particles ({w[removed].sum() * e * 1e9:#.6g} nC"

    assert told in (folder / "summary.txt").read_text()
    assert told in (folder / "bunch.html").read_text()
    assert pysdds.read(folder / "bunch.sdds").par("beamweightWhere").data[0] == "Ekin > 5MeV"
