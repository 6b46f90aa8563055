"""The Python calls of release 1.0.1, as they were. A change that needs an edit here breaks its users' scripts."""

import shutil
import warnings
from pathlib import Path

import beamweight
import numpy as np
import pytest
from beamphysics import ParticleGroup
from conftest import ROOT, close, statistics

FILES = ROOT / "integration-tests/release/recorded/files"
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
