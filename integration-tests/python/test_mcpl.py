"""MCPL against its makers' reader and tool, and photons and neutrons from end to end."""

import runpy
import shutil
import subprocess
import sys
from pathlib import Path
from unittest import mock

import beamweight
import mcpl
import numpy as np
import pytest
from conftest import PLASMA, ROOT, close
from recipe import follow
from scipy.constants import e

pytestmark = pytest.mark.filterwarnings("ignore::beamweight.BeamweightWarning")

PHOTON, NEUTRON, POSITRON = 22, 2112, -11


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """With target.mcpl.gz: 3000 each of photons over four decades, neutrons over ten, and positrons."""
    folder = tmp_path_factory.mktemp("mcpl")
    shutil.copy(PLASMA, folder / "plasma.h5")
    with mock.patch.object(sys, "argv", ["", str(folder), "3000"]):
        runpy.run_path(ROOT / "handoff-io/src/test/python/make_binary_fixtures.py")
    return folder


def rows(path):
    return mcpl.MCPLFile(str(path), blocklength=10**6).read_block()


def assert_same_field(new, old):
    """Each species keeps its number, its energy, every decade of its spectrum and its angles."""

    def figures(block, code):
        own = block.pdgcode == code
        weight, energy = block.weight[own], block.ekin[own]
        decades = np.histogram(np.log10(energy), np.arange(-10, 4), weights=weight)[0] / weight.sum()
        return weight.sum(), weight @ energy, decades, np.average(block.direction[own] ** 2, 0, weight)

    for code in PHOTON, NEUTRON, POSITRON:
        found, wanted = figures(new, code), figures(old, code)
        assert found[:2] == close(wanted[:2], 1e-6)
        assert found[2] == pytest.approx(wanted[2], abs=0.05)
        assert found[3] == pytest.approx(wanted[3], abs=0.05)
    assert np.linalg.norm(new.direction, axis=1) == close(np.ones(len(new.ekin)))
    assert np.array_equal(new.polarisation, old.polarisation[new.userflags - 7])
    assert np.array_equal(new.pdgcode, old.pdgcode[new.userflags - 7])


def test_the_recipe(folder, plasma):
    follow("docs/recipes/mcpl.md", folder)

    old = rows(folder / "target.mcpl.gz")
    assert_same_field(rows(folder / "thin.mcpl.gz"), old)
    forward = (old.pdgcode == POSITRON) & (old.uz > 0)
    assert beamweight.read(folder / "positrons.h5").w.sum() == close(e * old.weight[forward].sum())
    source = rows(folder / "source.mcpl")
    assert e * source.weight.sum() == close(plasma["charge"])
    assert 1e6 * e * np.average(source.ekin, weights=source.weight) == close(plasma["mean_kinetic_energy"], 1e-6)
    tool = Path(sys.executable).with_name("mcpltool")
    listed = subprocess.run([tool, folder / "thin.mcpl.gz"], capture_output=True, text=True, check=True).stdout
    assert "No. of particles   : 900" in listed
    assert "a comment" in listed


def test_a_wide_spectrum_is_split(folder):
    beamweight.reweight(folder / "target.mcpl.gz", out=folder / "split.mcpl", count="300%")

    assert_same_field(rows(folder / "split.mcpl"), rows(folder / "target.mcpl.gz"))


@pytest.mark.parametrize("name", ["double.mcpl", "target.mcpl.gz"])
def test_a_copy_has_the_same_rows(folder, name):
    beamweight.convert(folder / name, folder / "copy.mcpl")

    new, old = rows(folder / "copy.mcpl"), rows(folder / name)
    order = np.argsort(new.userflags)
    for column in "pdgcode", "position", "time", "weight", "ekin":
        assert getattr(new, column)[order] == close(getattr(old, column), 1e-12)
    assert new.direction[order] == pytest.approx(old.direction, abs=1e-12)
    assert mcpl.MCPLFile(str(folder / "copy.mcpl")).blobs == {"deck": b"\xff\x00 bytes"}


@pytest.mark.parametrize("to", ["openpmd", "beamphysics", "csv"])
@pytest.mark.parametrize(("name", "code"), [("photon", PHOTON), ("neutron", NEUTRON)])
def test_neutral_particles_come_back_from_other_formats(folder, to, name, code):
    beamweight.convert(folder / "target.mcpl.gz", folder / "between", to=to, species=name)
    beamweight.convert(folder / "between", folder / "back.mcpl")

    new, old = rows(folder / "back.mcpl"), rows(folder / "target.mcpl.gz")
    assert set(new.pdgcode) == {code}
    assert new.weight == close(old.weight[old.pdgcode == code])
    assert new.ekin == close(old.ekin[old.pdgcode == code])
    found = beamweight.inspect(folder / "between")["beams"][0]["statistics"]
    assert found["real_count"] == close(new.weight.sum())
    assert not found.get("charge")


@pytest.mark.parametrize("to", ["elegant", "gpt", "tracewin"])
def test_a_code_for_massive_particles_refuses_photons(folder, to):
    with pytest.raises(beamweight.BeamweightError, match="takes only particles with a mass"):
        beamweight.convert(folder / "target.mcpl.gz", folder / "no", to=to, species="photon", frequency=1e9)


def test_photons_per_metre_need_their_number(folder):
    options = {"species": "photon", "axis": "x"}
    with pytest.raises(beamweight.BeamweightError, match=r"per metre.*real_count"):
        beamweight.convert(folder / "big_endian_2d.sdf", folder / "flat.mcpl", **options)

    beamweight.convert(folder / "big_endian_2d.sdf", folder / "flat.mcpl", real_count=1e9, **options)

    assert rows(folder / "flat.mcpl").weight.sum() == close(1e9)
