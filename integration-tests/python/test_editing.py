"""A Beam's edits, and the trackers' objects that `like=` makes, against each tracker's own figures."""

from dataclasses import replace

import beamweight
import numpy as np
import ocelot
import pytest
import xtrack
from conftest import ROOT, close
from impactx import ImpactX
from scipy.constants import c, e, m_e

pytestmark = pytest.mark.filterwarnings("ignore::beamweight.BeamweightWarning")

FILE = ROOT / "examples/plasma_beam.h5"


@pytest.fixture(scope="module")
def beam():
    return beamweight.reweight(beamweight.read(FILE), count=2000)


def twiss(position, slope, w):
    sigma = np.cov(position, slope, aweights=w, bias=True)
    emittance = np.sqrt(np.linalg.det(sigma))
    return sigma[0, 0] / emittance, -sigma[0, 1] / emittance


def delay(beam):
    """The arrival at the centroid's plane, behind the mean arrival, by a straight flight."""
    seconds = (np.average(beam["z"], weights=beam.w) - beam["z"]) * beam["gamma"] / (beam["uz"] * c)
    return seconds - np.average(seconds, weights=beam.w)


def test_each_edit_returns_a_new_beam(beam):
    x = beam["x"]

    edited = beam.set("Ekin = 2*Ekin").recentre("x", "xp").drift_to("1m").match(beta=2.5, alpha_x=-1)

    assert np.array_equal(beam["x"], x)
    assert edited["Ekin"] == close(2 * beam["Ekin"])
    assert edited["z"] == close(np.ones(len(beam)))
    assert twiss(edited["x"], edited["xp"], edited.w) == close((2.5, -1), 1e-7)
    assert np.average(edited["Jx"], weights=edited.w) == close(1)
    with pytest.raises(beamweight.BeamweightError, match="negative"):
        beam.set("Ekin = -Ekin")


def test_join_takes_beams_and_files(beam):
    joined = beam.join(beam.set("z = z - 1mm", "w = w/4"), FILE)

    assert joined["z"][2000:4000] == close(beam["z"] - 1e-3)
    assert joined.w.sum() == close(2.25 * beam.w.sum())
    assert beamweight.read(beam, add=FILE).w.sum() == close(2 * beam.w.sum())


def test_an_array_refuses_an_edit_that_it_could_not_hold(beam):
    columns = {name: beam[name] for name in ("x", "y", "z", "px", "py", "pz")} | {"colour": np.zeros(len(beam))}

    shifted, _ = beamweight.reweight(columns, set="x = x + 1m", count=100)

    assert shifted["x"].mean() == close(beam["x"].mean() + 1)
    for edit in ({"set": "colour = 1"}, {"set": "t = z/(1m)*1s"}, {"drift_to": "1m", "particle": "electron"}):
        with pytest.raises(TypeError, match="cannot hold"):
            beamweight.reweight(columns, **edit)


def test_a_notebook_shows_the_figures_and_keeps_a_name_as_text(beam):
    shown = replace(beam, facts=replace(beam.facts, name="<b>"))._repr_html_()

    assert f"charge [pC]</th><td>{beam.w.sum() * 1e12:.5g}<" in shown
    assert "<b>" not in shown


def test_like_ocelot_is_what_ocelot_loads_from_a_converted_file(tmp_path):
    options = {"count": 1000, "match": {"beta": 2.5}, "recentre": "t", "where": "x > 0"}
    loaded = ocelot.load_particle_array(str(beamweight.reweight(FILE, out=tmp_path / "bunch.npz", **options)))

    done = beamweight.reweight(FILE, like="ocelot", full_output=True, **options)

    assert close(loaded.E) == done.beam.E
    assert done.beam.q_array.sum() == close(loaded.q_array.sum())
    assert np.cov(done.beam.rparticles) == close(np.cov(loaded.rparticles), 1e-5)
    assert [edit["option"] for edit in done.summary["edits"]] == ["recentre", "match"]
    assert done.summary["cuts"][0]["removed_count"] > 0


def test_like_an_earlier_object_keeps_its_reference_and_the_beams_energy(beam):
    previous = ocelot.ParticleArray(1)
    previous.E, previous.s = 2 * np.mean(beam["E"]) / e / 1e9, 7.0

    with pytest.warns(beamweight.BeamweightWarning, match="0.5 times its reference"):
        made = beamweight.read(beam, like=previous)

    assert (made.E, made.s, previous.n) == (previous.E, 7.0, 1)
    assert (made.E + made.p() * made.p0c) * 1e9 * e == close(beam["E"], 1e-7)
    with pytest.raises(ValueError, match="proton"):
        beamweight.read(beam, like=previous, particle="proton")


def test_like_xsuite(beam):
    made = beamweight.read(beam, like="xsuite")

    assert made.energy * e == close(beam["E"], 1e-7)
    assert made.kin_xp == close(beam["xp"], 1e-7)
    assert made.weight.sum() * e == close(beam.w.sum())
    assert -(made.zeta - made.zeta.mean()) / (made.beta0 * c) == pytest.approx(delay(beam), abs=1e-20)


def test_like_keeps_a_trackers_offset_from_its_reference():
    ring = xtrack.Particles(p0c=1e9, mass0=m_e * c**2 / e, q0=-1, zeta=[0.1, 0.3], delta=[0.01, 0.02], at_turn=5)

    again = beamweight.read(beamweight.read(ring, like="ocelot"), like=ring)

    assert again.zeta == close(ring.zeta, 1e-7)
    assert again.delta == close(ring.delta, 1e-6)
    assert list(again.at_turn) == [5, 5]


def test_like_wake_t_and_beamphysics(beam):
    bunch = beamweight.read(beam, like="wake_t")
    group = beamweight.read(bunch, like="beamphysics")

    assert bunch.xi + bunch.prop_distance == close(beam["z"])
    assert bunch.q.sum() == close(-beam.w.sum())
    assert group.gamma == close(beam["gamma"], 1e-7)
    assert (group.species, group.charge) == ("electron", close(beam.w.sum()))


def test_like_fills_an_empty_impactx_container(beam, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    sim = ImpactX()
    sim.verbose, sim.tiny_profiler, sim.space_charge, sim.diagnostics = 0, False, False, False
    sim.init_grids()
    try:
        ref = sim.beam.ref
        ref.set_species("electron").set_kin_energy_MeV(1.01 * np.mean(beam["Ekin [MeV]"]))

        table = beamweight.read(beam, like=sim.beam).to_df()

        assert np.array(ref.gamma - table["momentum_t"] * ref.beta_gamma) == close(beam["gamma"], 1e-7)
        assert np.array(table["momentum_x"] * ref.beta_gamma) == close(beam["ux"], 1e-7)
        assert np.array(table["position_t"] - table["position_t"].mean()) == pytest.approx(c * delay(beam), abs=1e-12)
        assert table["weighting"].sum() * e == close(beam.w.sum())
    finally:
        sim.finalize()
