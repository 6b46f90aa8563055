"""The Python client, as installed."""

import beamweight
import numpy as np
import pytest
from beamphysics import ParticleGroup
from conftest import PLASMA, close, statistics


def test_arrays_come_back_as_arrays():
    rng = np.random.default_rng(0)
    x, w = rng.standard_normal((5000, 3)) * [1e-3, 1e-12, 5], rng.random(5000)

    y, v = beamweight.reweight(x, w, columns=["x", "t", "pz"], count="10%", seed=3)

    assert y.shape == (500, 3)
    assert v.sum() == close(w.sum())
    assert y.std(axis=0) == close(np.sqrt(np.diag(np.cov(x.T, aweights=w, bias=True))))


def test_a_path_gives_a_path_and_a_group_a_group(tmp_path, plasma):
    with pytest.warns(beamweight.BeamweightWarning, match="Bmad"):
        path = beamweight.reweight(PLASMA, out=tmp_path / "-a b.h5", count=5000, weights="sqrt", to="beamphysics")
    group = beamweight.reweight(ParticleGroup(str(path)), count=400)

    assert statistics(path)["live_count"] == 5000
    assert isinstance(group, ParticleGroup)
    assert (len(group), group.charge, group["sigma_z"]) == (400, close(plasma["charge"]), close(plasma["sigma_z"]))


def test_a_failure_raises_the_commands_message():
    with pytest.raises(beamweight.BeamweightError, match=r"^the count must be at least 1"):
        beamweight.reweight(np.zeros((5, 6)), count=0)
    with pytest.raises(ValueError, match="one row for each particle"):
        beamweight.reweight(np.zeros((6, 50)))
    with pytest.raises(TypeError, match="cuont"):
        beamweight.reweight(np.zeros((5, 6)), cuont=3)
