"""OPAL is not run. NumPy reads our text, and we agree with the OPAL reader and writer of openPMD-beamphysics."""

import h5py
import numpy as np
from beamphysics import ParticleGroup
from beamphysics.interfaces.opal import opal_to_data
from conftest import beamweight
from recipe import follow
from tracking import ELECTRON_EV, Bunch, assert_pasted, deck_of, plasma_bunch, read, slow_bunch

PAGE = "docs/recipes/opal.md"


def bunch_of(group):
    return Bunch(
        np.array([group.x, group.y, group.z]),
        group.t,
        np.array([group.px, group.py, group.pz]),
        group.weight,
        group.mass,
    )


def test_the_file_of_the_recipe_has_the_rows_that_beamphysics_writes(tmp_path):
    source = plasma_bunch(tmp_path)

    follow(PAGE, tmp_path)

    rows = np.loadtxt(tmp_path / "beam.txt", skiprows=1)
    ours = Bunch(rows.T[::2], np.zeros(2000), rows.T[1::2] * ELECTRON_EV, np.full(2000, 30e-12 / 2000), ELECTRON_EV)
    assert ours.snapshot() == source.snapshot().approx(1e-5)
    facts = ["--from", "opal", "--particle", "electron", "--charge", "30pC"]
    beamweight("convert", tmp_path / "beam.txt", tmp_path / "group.h5", *facts)
    ParticleGroup(str(tmp_path / "group.h5")).write_opal(str(tmp_path / "theirs.txt"), dist_type="injected")
    np.testing.assert_allclose(np.loadtxt(tmp_path / "theirs.txt", skiprows=1), rows, rtol=1e-9)
    assert {(tmp_path / name).read_text().split("\n")[0] for name in ("beam.txt", "theirs.txt")} == {"2000"}
    options = ["-n", 2000, "--to", "opal", "--frequency", "1.3GHz"]
    assert_pasted(PAGE, deck_of("reweight", tmp_path / "plasma.h5", tmp_path / "beam.txt", *options))


def test_beamphysics_reads_a_dump_as_we_do(tmp_path):
    bunch = slow_bunch(ELECTRON_EV, 1e5)
    count = len(bunch.t)
    with h5py.File(tmp_path / "run.h5", "w") as file:
        file.attrs["OPAL_version"] = np.bytes_("OPAL 2022.1.0")
        step = file.create_group("Step#0")
        step.attrs.update(MASS=[ELECTRON_EV / 1e9], CHARGE=[-50e-12], TIME=[2e-9], SPOS=[0.3])
        step.attrs.update(RefPartR=[0, 0, 0.3], RefPartP=[0, 0, 0.65])
        for axis, r, p in zip("xyz", bunch.r, bunch.p, strict=True):
            step[axis], step["p" + axis] = r, p / ELECTRON_EV
        step.update(q=np.full(count, -50e-12 / count), id=np.arange(count), ptype=np.zeros(count, "i4"))
        theirs = bunch_of(ParticleGroup(data=opal_to_data(step)))

    ours = read(tmp_path / "run.h5")

    for found, expected in zip(ours, theirs, strict=True):
        np.testing.assert_allclose(found, expected, rtol=1e-8)
