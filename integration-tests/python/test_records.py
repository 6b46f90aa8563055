"""Records, ids and references on their way through conversions and pipeline stages, checked with h5py."""

import shutil

import h5py
import numpy as np
import pysdds
import pytest
from conftest import ROOT, beamweight, close, statistics
from scipy.constants import c, e, hbar, m_p

CODES = ROOT / "hdf5-io/src/test/resources/codes"
STAGES = """
[[stage]]
type = "read"
file = "in.h5"
[[stage]]
type = "drift"
length = 1e-3
[[stage]]
type = "aperture"
x = 1
y = 1
[[stage]]
type = "external"
input = "there.csv"
output = "back.csv"
command = ["cp", "{input}", "{output}"]
[[stage]]
type = "write"
file = "out.h5"
format = "bmad"
"""


def in_si(node):
    return (node[()] if isinstance(node, h5py.Dataset) else node.attrs["value"]) * node.attrs["unitSI"]


def assert_records_kept(path):
    with h5py.File(path) as file:
        species = file["particles/electron"]
        for name, values, dimension in (
            ("birthTime", 5e-15, [0, 0, 1]),
            ("work", np.array([1, 2, 3]) * e, [2, 1, -2]),
            ("spin/z", 0.8 * hbar, [2, 1, -1]),
        ):
            assert in_si(species[name]) == close(values), name
            assert list(species[name].attrs["unitDimension"]) == [*dimension, 0, 0, 0, 0], name


def test_records_pass_through_the_stages_of_a_pipeline(tmp_path):
    shutil.copy(CODES / "records.h5", tmp_path / "in.h5")
    (tmp_path / "line.toml").write_text(STAGES)

    beamweight("run", tmp_path / "line.toml")

    assert_records_kept(tmp_path / "out.h5")


@pytest.mark.parametrize("between", ["impactx", "elegant"])
def test_records_pass_through_another_format(tmp_path, between):
    source = shutil.copy(CODES / "records.h5", tmp_path)
    with h5py.File(source, "r+") as file:
        species = file["data/7/particles/electrons"]
        species["weighting"][:], species["work"][:] = 1000, [1000, 2000, 3000]

    beamweight("convert", source, tmp_path / "between", "--to", between)
    beamweight("convert", tmp_path / "between", tmp_path / "out.h5", "--to", "bmad")

    assert_records_kept(tmp_path / "out.h5")


def test_bmads_reference_momentum_survives_another_particle_and_charge(tmp_path):
    facts = ["--iteration", 1, "--particle", "deuteron", "--charge", "10pC"]

    beamweight("convert", CODES / "bmad.h5", tmp_path / "out.h5", *facts)
    beamweight("convert", tmp_path / "out.h5", tmp_path / "out.sdds")

    with h5py.File(tmp_path / "out.h5") as file:
        species = file["particles/deuteron"]
        assert in_si(species["totalMomentumOffset"]) == close(2e8 * e / c)
        assert in_si(species["timeOffset"]) == close(4e-9)
        assert species.attrs["chargeLive"] == close(10e-12)
    assert pysdds.read(tmp_path / "out.sdds").par("pCentral").data[0] == close(200 / 1875.612945)


def test_a_cut_on_the_charge_takes_one_state_out_of_an_ionisable_species(tmp_path):
    words = ["--species", "ionisable", "--where", "charge > 4e-19C", "--particle", "#14N+3", "--to", "openpmd"]

    result = beamweight("convert", CODES / "standard.h5", tmp_path / "out.h5", *words)

    assert any("differ in mass or charge" in warning for warning in result["warnings"])
    with h5py.File(tmp_path / "out.h5") as file:
        species = file["data/7/particles/ionisable"]
        assert list(in_si(species["weighting"])) == [3000]
        assert in_si(species["charge"]) == close(3 * e)
        assert in_si(species["mass"]) == close(13.9 * m_p, 1e-3)


def test_split_species_share_no_id(tmp_path):
    source = shutil.copy(CODES / "warpx.h5", tmp_path)
    valid = np.uint64(1 << 63)
    with h5py.File(source, "r+") as file:
        for k, species in enumerate(file["data/7/particles"].values()):
            species["id"] = valid + np.arange(3 * k, 3 * k + 3, dtype="u8")

    beamweight("reweight", source, tmp_path / "out.h5", "-n", 60)

    with h5py.File(tmp_path / "out.h5") as file:
        ids = np.concatenate([species["id"][()] for species in file["data/7/particles"].values()])
    assert len(set(ids)) == 4 * 60
    assert (ids >= valid).all()


def test_inspect_adds_up_the_charge_of_ions_in_several_states():
    assert statistics(CODES / "standard.h5", "--species", "ionisable")["charge"] == close(14000 * e)
    assert "charge" not in statistics(CODES / "warpx.h5", "--species", "mixed")


@pytest.mark.parametrize("words", [["convert"], ["reweight", "-n", 2], ["reweight", "-n", 7, "--method", "paper"]])
def test_the_summary_has_the_written_charge_of_ions_in_several_states(tmp_path, words):
    out = tmp_path / "out.h5"

    (beam,) = beamweight(*words, CODES / "standard.h5", out, "--species", "ionisable")["beams"]

    with h5py.File(out) as file:
        (iteration,) = file["data"].values()
        species = iteration["particles/ionisable"]
        written = np.sum(in_si(species["weighting"]) * in_si(species["charge"]))
    assert beam["after"]["charge"] == close(written)
    assert beam.get("before", beam["after"])["charge"] == close(14000 * e)
