"""The recipes for Smilei, OSIRIS, QuickPIC, QPAD, EPOCH and PIConGPU, on the imitations of the fixtures' scripts."""

import runpy
import shutil
import sys
from unittest import mock

import beamweight
import h5py
import numpy as np
import pysdds
import pytest
from conftest import PLASMA, ROOT, close
from recipe import follow, shell
from scipy.constants import e


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    """The folder with each code's files of one bunch, and that bunch's arrays."""
    folder = tmp_path_factory.mktemp("codes")
    shutil.copy(PLASMA, folder / "plasma.h5")
    with mock.patch.object(sys, "argv", ["", str(folder), "2000"]):
        runpy.run_path(ROOT / "handoff-io/src/test/python/make_binary_fixtures.py")
        return folder, runpy.run_path(ROOT / "hdf5-io/src/test/python/make_plasma_fixtures.py")


def mean_and_sigma(values, weights=None):
    return np.average(values, weights=weights), np.sqrt(np.cov(values, aweights=weights, bias=True))


@pytest.mark.parametrize("code", ["smilei", "osiris", "qpad", "epoch", "picongpu"])
def test_the_recipe_hands_elegant_the_bunch(code, made, plasma):
    folder, bunch = made
    for name in "beam.sdds", "start.h5":
        (folder / name).unlink(missing_ok=True)

    printed = follow(f"docs/recipes/{code}.md", folder)

    sdds = pysdds.read(folder / "beam.sdds")
    along, across, _ = momentum = bunch["MOMENTUM"]
    weights = bunch["ELECTRONS"]
    assert sdds.par("Charge").data[0] == close(50e-12 if code == "qpad" else e * weights.sum(), 1e-7)
    assert mean_and_sigma(sdds.col("p").data[0]) == close(
        mean_and_sigma(np.linalg.norm(momentum, axis=0), weights), 1e-7
    )
    assert sdds.col("xp").data[0].std() == close(mean_and_sigma(across / along, weights)[1], 1e-7)
    assert sdds.col("y").data[0].std() == close(mean_and_sigma(bunch["POSITION"][2], weights)[1], 1e-3)
    assert "travels along" not in printed
    if code in ("smilei", "osiris", "qpad"):
        with h5py.File(folder / "start.h5") as file:
            assert loaded_coulombs(code, file) == close(plasma["charge"], 1e-7)


def loaded_coulombs(code, file):
    """The charge that the code finds in the file, by its own formula. A skin depth is 5314093.26 m / sqrt(n0)."""
    if code == "smilei":
        assert min(file["position"][axis][()].min() for axis in "xyz") > 0
        assert file["momentum/x"][()].min() > 100
        return e * file["weight"][()].sum() * 5314093.26**3 / 1.742e27**0.5
    if code == "osiris":
        return -e * file["q"][()].sum() * 1e24 * 0.1e-6 * 0.5e-6**2
    return -e * file["q"][()].sum() * 2 * np.pi * 0.01 * 0.02**2 * 5314093.26**3 / 1e23**0.5


@pytest.mark.filterwarnings("ignore::beamweight.BeamweightWarning")
@pytest.mark.parametrize(
    ("source", "options", "axis"),
    [
        ("simData_000100.h5", {"to": "openpmd"}, "y"),
        ("0010.sdf", {"species": "ions"}, "x"),
        ("TrackParticles_electrons.h5", {"iteration": 60, "to": "beamphysics", "plasma_density": 1e24}, "x"),
    ],
)
def test_a_beam_that_is_not_along_z_is_turned_or_told(made, source, options, axis):
    folder, _ = made

    def told(**more):
        return " ".join(beamweight.convert(folder / source, folder / "out.h5", **options | more)["warnings"])

    assert f"travels along {axis}" in told()
    assert "travels along" not in told(axis=axis)
    assert "travels along" not in told(to="smilei", plasma_density=1e24)
    with h5py.File(folder / "out.h5") as file:
        assert file["momentum/x"][()].min() > 99


@pytest.mark.filterwarnings("ignore::beamweight.BeamweightWarning")
@pytest.mark.parametrize(
    ("source", "out", "options", "message"),
    [
        ("plasma.h5", "no.h5", {"to": "osiris", "plasma_density": 1e24}, "cell_size"),
        ("plasma.h5", "no.h5", {"to": "qpad", "cell_size": "1um,1um"}, "plasma_density"),
        ("plasma.h5", "no.h5", {"to": "qpad", "cell_size": "0.1,0.1"}, "with a unit for each axis"),
        ("plasma.h5", "no.sdf", {}, "epoch is only read"),
        ("0010.sdf", "no.out", {"species": "ions"}, "selects no format"),
        ("osiris_2d.h5", "no.h5", {"to": "openpmd", "plasma_density": 1e24}, "per metre"),
    ],
)
def test_what_is_missing_is_asked_for(made, source, out, options, message):
    folder, _ = made
    with pytest.raises(beamweight.BeamweightError, match=message):
        beamweight.convert(folder / source, folder / out, **options)
    assert not (folder / out).exists()


@pytest.mark.filterwarnings("ignore::beamweight.BeamweightWarning")
def test_a_series_of_raw_dumps_is_thinned_with_no_options(made):
    folder, _ = made

    beamweight.reweight(folder / "MS/RAW/electrons", out=folder / "thin-%06T.h5", count=200)

    with h5py.File(folder / "thin-000006.h5") as new, h5py.File(next(folder.glob("MS/RAW/*/*.h5"))) as old:
        assert new["q"][()].sum() == close(old["q"][()].sum())
        assert mean_and_sigma(new["x1"][()]) == close(mean_and_sigma(old["x1"][()], -old["q"][()]))
        assert list(new["SIMULATION"].attrs["XMAX"]) == list(old["SIMULATION"].attrs["XMAX"])


def test_a_pipelines_hook_thins_for_osiris(made):
    folder, bunch = made
    (folder / "line.toml").write_text(
        """
        stage = [
            {type = "read", file = "0010.sdf", species = "ions", axis = "x"},
            {type = "write", file = "line.h5", format = "osiris", plasmaDensity = "1e24/m^3", cellSize = "1um,2um,3um"},
        ]
        hook = [{countAbove = 1000, count = 300}]
        """
    )

    shell("beamweight run line.toml", folder)

    with h5py.File(folder / "line.h5") as file:
        assert file["q"][()] == close(np.full(300, 2.5 * 2000 / 300 / 6e6))
        assert file["x1"][()].mean() * bunch["DEPTH"] == close(bunch["POSITION"][0].mean())
