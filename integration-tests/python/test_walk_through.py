"""Real WarpX makes a dump, the manual's one command makes the bunch ready, and real elegant tracks it."""

import re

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


@pytest.fixture(scope="module")
def bunch(dump):
    """The z in m, the Lorentz factor and the weight of what the two cuts leave."""
    r, u, w = dump
    gamma = np.sqrt(1 + (u**2).sum(axis=0))
    kept = (gamma - 1) * m_e * c**2 > 5e6 * e
    z = r[2] - np.average(r[2], weights=w * kept)
    kept &= abs(z) < 2 * np.sqrt(np.average(z**2, weights=w * kept))
    return r[2, kept], gamma[kept], w[kept]


def test_elegant_finds_the_recommended_count_and_the_charge_and_energy_of_the_bunch(folder, bunch):
    _, gamma, w = bunch
    recommended = re.search(r"take ([\d,]+) particles", (folder / "counts.txt").read_text())[1]
    final = pysdds.read(folder / "run.fin")

    assert 250 < len(w) < 2000
    assert final.par("Particles").data[0] == int(recommended.replace(",", ""))
    assert final.par("Charge").data[0] == close(w.sum() * e)
    assert final.par("KAverage").data[0] == close(np.average(gamma - 1, weights=w) * m_e * c**2 / e / 1e6, 1e-5)


@pytest.mark.parametrize(("plane", "alpha"), [("x", 0.5), ("y", -1)])
def test_elegants_twiss_output_confirms_the_match(folder, plane, alpha):
    """Up to the lens, which is chromatic, the beam follows the design optics."""
    design, sigma, centroid = (pysdds.read(folder / f"run.{kind}") for kind in ("twi", "sig", "cen"))
    before_lens = slice(0, list(sigma.col("ElementName").data[0]).index("LENS"))

    assert (sigma.col(f"beta{plane}Beam").data[0][0], sigma.col(f"alpha{plane}Beam").data[0][0]) == close(
        (0.1, alpha), 1e-6
    )
    assert sigma.col("s").data[0][before_lens][-1] == close(0.05)
    for name in ("beta", "alpha"):
        wanted = design.col(f"{name}{plane}").data[0][before_lens]
        assert sigma.col(f"{name}{plane}Beam").data[0][before_lens] == pytest.approx(wanted, rel=1e-6, abs=1e-6)
    assert abs(centroid.col(f"C{plane}p").data[0][0]) < 1e-12


def test_the_chirp_is_gone(folder, bunch):
    z, gamma, w = bunch
    before = np.cov(z, gamma, aweights=w, bias=True)
    correlation = before[0, 1] / np.sqrt(before[0, 0] * before[1, 1])
    written = pysdds.read(folder / "bunch.sdds")
    t, after = written.col("t").data[0], np.hypot(1, written.col("p").data[0])

    assert abs(correlation) > 0.3
    assert abs(np.corrcoef(t, after)[0, 1]) < 0.02
    assert after.std() == close(np.sqrt(before[1, 1] * (1 - correlation**2)), 1e-5)


def test_the_summary_and_the_report_tell_what_the_cut_removed(folder, dump):
    _, u, w = dump
    removed = (np.sqrt(1 + (u**2).sum(axis=0)) - 1) * m_e * c**2 <= 5e6 * e
    told = f"removed {removed.sum():,} particles ({w[removed].sum() * e * 1e9:#.6g} nC"

    assert told in (folder / "summary.txt").read_text()
    assert told in (folder / "bunch.html").read_text()
    assert pysdds.read(folder / "bunch.sdds").par("beamweightWhere").data[0].startswith("Ekin > 5MeV; ")
