"""ASTRA cannot be installed, so openPMD-beamphysics' reader and writer stand in for it."""

import numpy as np
from beamphysics import ParticleGroup
from beamphysics.interfaces.astra import parse_astra_phase_file
from conftest import PLASMA, beamweight, close, statistics
from recipe import follow
from tracking import ELECTRON_EV, Bunch, assert_pasted, deck_of, plasma_bunch, read

PAGE = "docs/recipes/astra.md"


def their_group(path):
    return ParticleGroup(data=parse_astra_phase_file(str(path)))


def figures(group):
    r, p = np.array([group.x, group.y, group.z]), np.array([group.px, group.py, group.pz])
    return Bunch(r, group.t, p, group.weight, ELECTRON_EV).snapshot()


def test_the_recipe(tmp_path):
    source = plasma_bunch(tmp_path)

    follow(PAGE, tmp_path, "Hand the beam over")
    group = their_group(tmp_path / "beam.ini")
    assert (group.species, group.n_alive) == ("electron", 2000)
    assert figures(group) == source.snapshot().approx(1e-4)
    assert_pasted(PAGE, deck_of("reweight", PLASMA, tmp_path / "beam.ini", "-n", 100))

    group.drift(1 / 3e8)
    group.write_astra(str(tmp_path / "run.0100.001"))
    follow(PAGE, tmp_path, "Take it back")
    assert read(tmp_path / "end.h5").snapshot() == figures(group).approx(1e-5)
    assert statistics(tmp_path / "end.h5")["mean_z"] == close(group["mean_z"])


def test_unequal_weights_arrive(tmp_path):
    beamweight("reweight", PLASMA, tmp_path / "out.astra", "-n", 2000, "--weights", "sqrt")

    group = their_group(tmp_path / "out.astra")

    assert group.weight.max() > 2 * group.weight.min()
    assert figures(group) == plasma_bunch(tmp_path).snapshot().approx(1e-4)


def test_a_split_file_keeps_its_species_and_its_few_probes(tmp_path):
    rows = np.zeros((601, 10))
    rows[1:, :6] = np.random.default_rng(0).standard_normal((600, 6)) * [1e-3, 1e-3, 1e-3, 1e4, 1e4, 1e4]
    rows[0, 5], rows[:, 8], rows[:, 9] = 1e8, 1, 5
    rows[1:301, 7], rows[301:, 7], rows[301:, 8] = -1e-4, 2e-4, 2
    rows[1:7, 9] = 3
    np.savetxt(tmp_path / "in.ini", rows, fmt="%20.12e" * 8 + "%4d%4d")

    beamweight("reweight", tmp_path / "in.ini", tmp_path / "out.ini", "-n", 3000)

    out = np.loadtxt(tmp_path / "out.ini")
    assert list(out[0]) == list(rows[0])
    assert (out[:, 9] == 3).sum() == 6
    for index in 1, 2:
        before, after = (table[1:][table[1:, 8] == index] for table in (rows, out))
        assert len(after) == 3000
        assert after[:, 7].sum() == close(before[:, 7].sum())
        assert after[:, :6].std(axis=0) == close(before[:, :6].std(axis=0))
