"""Beams in memory that mean something else than their layout says. The Java tests have the files."""

import beamweight
import numpy as np
import pytest
from beamphysics import ParticleGroup
from conftest import close
from scipy.constants import c

COUNT = 2000
ROWS = np.random.default_rng(0).standard_normal((6, COUNT))


def test_weights_that_are_all_negative_stay_so_and_mixed_signs_are_refused():
    charges = np.full(COUNT, -5e-14)

    rows, w = beamweight.reweight(ROWS.T, charges, count=500)

    assert w == close(np.full(500, -2e-13))
    assert rows.std(axis=0) == close(ROWS.std(axis=1))
    charges[7] *= -1
    with pytest.raises(beamweight.BeamweightError, match="mixed signs"):
        beamweight.reweight(ROWS.T, charges, count=500)


@pytest.mark.filterwarnings("ignore::beamweight.BeamweightWarning")
def test_a_group_as_cheetah_makes_it_keeps_its_length_and_loses_its_lost(tmp_path):
    x, y, t, px, py, pz = ROWS * np.c_[[1e-4, 1e-4, 3e-13, 1e3, 1e3, 1e5]] + np.c_[[0, 0, 0, 0, 0, 1e8]]
    alive = abs(ROWS[0]) < 1
    data = dict(x=x, y=y, z=c * t, t=t, px=px, py=py, pz=pz, status=alive.astype(int), weight=np.full(COUNT, 5e-14))
    group = ParticleGroup(data=data | {"species": "electron"})
    group.write(str(tmp_path / "cheetah.h5"))

    for source in group, tmp_path / "cheetah.h5":
        beamweight.convert(source, tmp_path / "out.sdds")
        assert beamweight.read(tmp_path / "out.sdds")["t"] == close(t[alive], 1e-6)
    thin = beamweight.reweight(group, count=300)

    assert (thin.charge, thin.t.std()) == close((5e-14 * alive.sum(), t[alive].std()))
    assert thin.z == close(c * thin.t, 1e-6)
