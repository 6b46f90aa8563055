"""The Python calls of the releases, as they were. A change that needs an edit here breaks their users' scripts."""

import shutil
import warnings
from pathlib import Path

import beamweight
import numpy as np
import pytest
from beamphysics import ParticleGroup
from conftest import ROOT, close, statistics

FILES = ROOT / "integration-tests/release/1.0.1/recorded/files"
OPTIONS = {
    "count": 20,
    "weights": "uniform",
    "method": "balanced",
    "jitter": "local",
    "phi": 0.02,
    "exact_moments": True,
    "seed": 3,
    "keep_lost": False,
    "threads": 1,
    "species": "electrons",
    "iteration": "last",
    "particle": "positron",
    "frequency": "352.2MHz",
    "charge": "10pC",
    "follow_links": True,
    "to": "tracewin",
}
SELECTION_OF_1_1 = {
    "where": ["Ekin > 1MeV", "abs(x - mean(x)) < 9*sigma(x)"],
    "axis": "z",
    "recentre": ["x", "y"],
    "reference_energy": "100MeV",
    "plasma_density": 1e24,
    "from_": "openpmd",
}


def test_the_public_names():
    assert {"BeamweightError", "BeamweightWarning", "Options", "reweight"} <= set(beamweight.__all__)
    assert issubclass(beamweight.BeamweightError, RuntimeError)
    assert issubclass(beamweight.BeamweightWarning, UserWarning)
    assert {*OPTIONS, "report"} <= beamweight.Options.__annotations__.keys()


def test_six_columns_and_their_weights_give_a_pair_of_arrays():
    rng = np.random.default_rng(0)
    x, w = rng.standard_normal((2000, 6)), rng.random(2000)

    result = beamweight.reweight(x, w, count=200)

    assert isinstance(result, tuple)
    y, v = result
    assert (y.shape, y.dtype, v.shape, v.dtype) == ((200, 6), np.float64, (200,), np.float64)
    assert v == close(np.full(200, w.sum() / 200))
    np.testing.assert_allclose(np.cov(y.T, bias=True), np.cov(x.T, aweights=w, bias=True), atol=1e-9)


def test_named_columns_in_free_units_need_no_weights():
    rows = (np.random.default_rng(0).standard_normal((500, 3)) * [1e-3, 1e-12, 5]).tolist()

    y, v = beamweight.reweight(
        rows, columns=["x", "t", "pz"], count="10%", jitter="none", exact_moments=False, seed=None
    )

    assert len(y) == 50 and v.sum() == close(500)
    assert all(row in rows for row in y.tolist())


def test_a_path_is_written_beside_itself(tmp_path):
    source = shutil.copy(FILES / "native.h5", str(tmp_path / "beam.h5"))

    path = beamweight.reweight(source, count=20.0)

    assert isinstance(path, Path) and path == tmp_path / "beam_reweighted.h5"
    assert statistics(path)["live_count"] == 20


def test_every_option_at_once(tmp_path):
    with pytest.warns(beamweight.BeamweightWarning):
        path = beamweight.reweight(FILES / "native.h5", out=tmp_path / "-a b", report=tmp_path / "r.html", **OPTIONS)

    found = statistics(path)
    assert path == tmp_path / "-a b" and path.read_bytes()[:2] == b"\x7d\x64"
    assert (found["live_count"], found["charge"]) == (20, close(10e-12))
    assert "<html" in (tmp_path / "r.html").read_text()


def test_a_group_gives_a_group():
    source = ParticleGroup(str(FILES / "beamphysics.h5"))
    live = source[source.status == 1]

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", beamweight.BeamweightWarning)
        group = beamweight.reweight(source, count=20, weights="sqrt", keep_lost=True)

    assert isinstance(group, ParticleGroup)
    assert (group.n_alive, group.n_dead, group.species) == (20, source.n_dead, "electron")
    assert group[group.status == 1]["sigma_x"] == close(live["sigma_x"])
    assert group.charge == close(source.charge)


@pytest.mark.parametrize(
    ("arguments", "options", "error"),
    [
        ([np.zeros((5, 6))], {"count": 0}, beamweight.BeamweightError),
        (["no such file.h5"], {}, beamweight.BeamweightError),
        ([np.zeros((6, 50))], {}, ValueError),
        ([np.zeros((5, 6)), np.ones(4)], {}, ValueError),
        ([np.zeros((5, 2))], {"columns": ["x", "x"]}, ValueError),
        ([np.zeros((5, 6))], {"cuont": 3}, TypeError),
        (["in.h5", "out.h5"], {}, TypeError),
    ],
)
def test_a_fault_raises_the_same_exception(arguments, options, error):
    with pytest.raises(error):
        beamweight.reweight(*arguments, **options)


# From here on, what release 1.1.0 added.


@pytest.fixture
def protons():
    """A dict of columns with units, and its weights."""
    rng = np.random.default_rng(1)
    names = ["x [mm]", "y_mm", "t (ps)", "xp [mrad]", "yp [mrad]", "Ekin [MeV]"]
    columns = dict(zip(names, rng.normal([0, 0, 0, 0, 0, 100], 1, (1000, 6)).T, strict=True))
    return columns, rng.random(1000)


def test_the_names_of_1_1():
    added = {"Beam", "Reweighted", "Summary", "__version__", "compare", "convert", "inspect", "read"}
    assert added <= set(beamweight.__all__) and all(hasattr(beamweight, name) for name in added)
    assert {*SELECTION_OF_1_1, "recenter"} <= beamweight.Options.__annotations__.keys()
    assert issubclass(beamweight.Summary, dict)


def test_the_full_output_has_parents_and_a_summary(protons):
    columns, w = protons
    x = np.column_stack([*columns.values(), np.arange(1000)])

    done = beamweight.reweight(
        x, w=w, columns=[*columns, "row"], particle="proton", charge=1e-10, where="x > 0", count=100, full_output=True
    )

    assert isinstance(done, beamweight.Reweighted) and isinstance(done.summary, beamweight.Summary)
    assert np.array_equal(done.beam[:, 6], done.parent) and (x[done.parent, 0] > 0).all()
    assert done.w.sum() == close(1e-10)
    assert done.summary["cuts"][0]["removed_count"] == (x[:, 0] <= 0).sum()
    assert done.summary["after"]["emit_x"] == close(done.summary["before"]["emit_x"], 1e-6)


def test_a_dict_and_a_structured_array_come_back_as_such(protons):
    columns, w = protons
    table = np.rec.fromarrays(list(columns.values()), names=list(columns))

    as_dict, v = beamweight.reweight({**columns, "label": np.full(1000, "core")}, w, count=100)
    as_table, _ = beamweight.reweight(table, w, count=100)

    assert list(as_dict) == [*columns, "label"] and set(as_dict["label"]) == {"core"}
    assert v.sum() == close(w.sum())
    assert as_table.dtype.names == tuple(columns) and len(as_table) == 100


@pytest.mark.filterwarnings("ignore::beamweight.BeamweightWarning")
def test_every_call_takes_the_options_of_1_1(tmp_path):
    source, options = FILES / "native.h5", SELECTION_OF_1_1

    seen = beamweight.inspect(source, report=tmp_path / "seen.html", **options)
    written = beamweight.convert(source, tmp_path / "out", to="impact-t", **options)
    compared = beamweight.compare(source, source, **options)
    beam = beamweight.read(source, keep_lost=True, **options)
    thinned = beamweight.reweight(source, out=tmp_path / "thin.h5", count=20, full_output=True, **options)

    assert seen["sigma_x"] == seen["statistics"]["sigma_x"] == seen["beams"][0]["statistics"]["sigma_x"]
    assert abs(seen["mean_x"]) < 1e-9 * seen["sigma_x"] and (tmp_path / "seen.html").exists()
    assert written["format"] == "impact-t" and written["deck"]
    assert compared["significance"]["sigma_x"] == 0
    assert len(beam) == seen["live_count"] == 32
    assert (thinned.beam, thinned.w, thinned.parent) == (tmp_path / "thin.h5", None, None)


def test_arrays_are_inspected_converted_and_compared(protons, tmp_path):
    columns, w = protons
    x, facts = np.column_stack(list(columns.values())), {"columns": list(columns), "particle": "proton"}

    seen = beamweight.inspect(x, w, **facts)
    beamweight.convert(x, tmp_path / "beam.h5", w=w, charge="1nC", **facts)
    compared = beamweight.compare((x, w), (x[:500], w[:500]), **facts)

    assert seen["mean_x"] == close(1e-3 * np.average(x[:, 0], weights=w))
    assert beamweight.inspect(tmp_path / "beam.h5")["charge"] == close(1e-9)
    assert (compared["a"]["live_count"], compared["b"]["live_count"]) == (1000, 500)


@pytest.mark.filterwarnings("ignore::beamweight.BeamweightWarning")
def test_a_beam_is_read_edited_and_reweighted():
    source = FILES / "beamphysics.h5"
    beam = beamweight.read(source)
    centre = np.average(beam["x"], weights=beam.w)

    beam["x"] += 1e-6
    new = beamweight.reweight(beam, count=20)

    assert isinstance(new, beamweight.Beam) and (len(new), new.particle, new.weight_unit) == (20, "electron", "C")
    assert np.average(new["x [um]"], weights=new.w) == close(1e6 * centre + 1, 1e-6)
    assert {"x", "px"} <= set(beam.columns) and "x" in beam
    assert beam.array("x", "xp")[:, 1] == close(beam["px"] / beam["pz"])
    assert not beam.lost.any() and beamweight.read(source, keep_lost=True).lost.sum() == 8


def test_ocelots_process_takes_its_triggers_and_lists_its_firings(tmp_path):
    import ocelot
    from beamweight.ocelot import Reweight

    beamweight.convert(ROOT / "examples/plasma_beam.h5", tmp_path / "bunch.npz", where="x > 0 and y > 0")
    bunch = ocelot.load_particle_array(str(tmp_path / "bunch.npz"))
    middle = ocelot.Marker(eid="middle")
    lattice = ocelot.MagneticLattice([ocelot.Drift(l=0.1), middle, ocelot.Drift(l=0.1)])
    navigator = ocelot.Navigator(lattice)
    triggers = {"after": [middle], "every": 9, "count_above": "1k", "equivalent_below": 0.5, "equal_weights": True}
    thinning = Reweight(**triggers, step=1, where="Ekin > 1MeV", count=500, seed=1, threads=1)
    navigator.add_physics_proc(thinning, middle, middle)

    ocelot.track(lattice, bunch, navigator, print_progress=False)

    ((s, reason, summary),) = thinning.firings
    assert (bunch.n, s, summary["after"]["live_count"]) == (500, close(0.1), 500)
    assert reason == thinning.firings[0].reason != ""
