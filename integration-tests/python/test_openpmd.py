"""Files from openPMD-api, h5py and Wake-T go in, and each dialect's reference readers take the result."""

import sys

import h5py
import numpy as np
import openpmd_api as io
import pytest
from beamphysics import ParticleGroup
from conftest import PLASMA, ROOT, beamweight, close, statistics
from openpmd_validator.check_h5 import check_file
from openpmd_viewer import OpenPMDTimeSeries
from scipy.constants import c, e, m_e

sys.path.insert(0, str(ROOT / "examples"))

N = 2000


def rms(x, w):
    return np.sqrt(np.cov(x, aweights=w, bias=True))


def load(series, iteration, name, record, component=io.Record_Component.SCALAR):
    column = series.iterations[iteration].particles[name][record][component]
    values = column.load_chunk()
    series.flush()
    return values * column.unit_SI if values.dtype.kind == "f" else values


def write_series(path, iterations):
    """Two species in float32, with momenta of whole macro-particles, and a mesh."""
    rng = np.random.default_rng(0)
    series = io.Series(str(path), io.Access.create)
    series.author = "test"
    for iteration in iterations:
        mesh = series.iterations[iteration].meshes["rho"][io.Mesh_Record_Component.SCALAR]
        mesh.reset_dataset(io.Dataset(np.dtype("f8"), [4]))
        mesh.make_constant(0.0)
        for name in ("electrons", "ions"):
            species = series.iterations[iteration].particles[name]
            species.set_attribute("thinned", True)
            w = rng.uniform(1, 9, N)
            columns = {("weighting", io.Record_Component.SCALAR): (w, 1.0)}
            columns["id", io.Record_Component.SCALAR] = (np.arange(N, dtype="u8"), 1.0)
            for axis in "xyz":
                columns["position", axis] = (rng.standard_normal(N).astype("f4"), 1e-6)
                columns["positionOffset", axis] = (rng.integers(100, 110, N, dtype="i4"), 1e-6)
                columns["momentum", axis] = ((w * (50 + rng.standard_normal(N))).astype("f4"), m_e * c)
            for (record, axis), (values, unit) in columns.items():
                species[record][axis].reset_dataset(io.Dataset(values.dtype, [N]))
                species[record][axis].unit_SI = unit
                species[record][axis].store_chunk(values)
            species["momentum"].set_attribute("macroWeighted", np.uint32(1))
            species["momentum"].set_attribute("weightingPower", 1.0)
            series.flush()
    series.close()


@pytest.mark.parametrize("method", ["balanced", "paper"])
def test_the_validator_and_the_api_take_a_thinned_plasma_beam(tmp_path, method):
    out = tmp_path / "out.h5"
    after = beamweight("reweight", PLASMA, out, "-n", 3000, "--method", method, "--seed", 5)["beams"][0]["after"]

    assert check_file(str(out))[0] == 0
    series = io.Series(str(out), io.Access.read_only)
    w = load(series, 1, "electrons", "weighting")
    assert len(w) == after["live_count"]
    assert w.sum() * e == close(after["charge"])
    assert rms(load(series, 1, "electrons", "position", "x"), w) == close(after["sigma_x"])
    assert (series.get_attribute("beamweightMethod"), series.get_attribute("beamweightSeed")) == (method, "5")


def test_a_generated_beam_is_valid_without_a_warning(tmp_path):
    beamweight("generate", "paper", tmp_path / "paper.h5", "-n", 1000)

    assert list(check_file(str(tmp_path / "paper.h5"))) == [0, 0]


def test_a_fresh_wake_t_run_keeps_its_moments_in_the_viewer(tmp_path):
    from make_plasma_beam import simulate

    for name in ("in", "out"):
        (tmp_path / name).mkdir()
    simulate(tmp_path / "in" / "data1.h5", 2000)
    beamweight("reweight", tmp_path / "in" / "data1.h5", tmp_path / "out" / "data1.h5", "-n", 500)

    before, after = (
        OpenPMDTimeSeries(str(tmp_path / name), backend="h5py").get_particle(["z", "uz", "w"], "electrons", iteration=1)
        for name in ("in", "out")
    )
    assert len(after[2]) == 500
    assert np.cov(after[:2], aweights=after[2], bias=True) == close(np.cov(before[:2], aweights=before[2], bias=True))


@pytest.mark.parametrize("source", ["all.h5", "data%06T.h5"])
@pytest.mark.parametrize("target", ["out.h5", "out%T.h5"])
def test_series_from_the_api_come_back_to_it(tmp_path, source, target):
    write_series(tmp_path / source, [0, 50, 100])

    result = beamweight("reweight", tmp_path / source, tmp_path / target, "-n", 3 * N, "--iteration", "0,last")

    assert any("meshes" in warning for warning in result["warnings"])
    before, after = (io.Series(str(tmp_path / name), io.Access.read_only) for name in (source, target))
    assert list(after.iterations) == [0, 100]
    assert after.iterations[100].particles["ions"].get_attribute("thinned") is True
    assert len(np.unique(load(after, 100, "ions", "id"))) == 3 * N
    found = []
    for series in (before, after):
        w = load(series, 100, "ions", "weighting")
        x = sum(
            load(series, 100, "ions", r, "x").astype(float) * u for r, u in (("position", 1), ("positionOffset", 1e-6))
        )
        found.append([w.sum(), rms(x, w), rms(load(series, 100, "ions", "momentum", "z") / w, w)])
    assert found[1] == close(found[0], rel=1e-5)


def test_inspect_agrees_with_beamphysics(tmp_path, plasma):
    beamweight("convert", PLASMA, tmp_path / "out.h5", "--to", "beamphysics")
    group = ParticleGroup(str(tmp_path / "out.h5"))

    # Its emittances come from an unbiased covariance; ours describe the particles that are there.
    bias = 1 - 1 / plasma["equivalent_count"]
    twiss = group.cov("x", "xp") * bias
    assert group.species == "electron"
    assert plasma["charge"] == close(group.charge)
    assert plasma["mean_z"] == close(group["mean_z"])
    assert plasma["sigma_z"] == close(group["sigma_z"])
    assert plasma["mean_energy"] / e == close(group["mean_energy"], rel=1e-8)
    assert plasma["sigma_energy"] / e == close(group["sigma_energy"], rel=1e-8)
    assert plasma["norm_emit_y"] == close(group.norm_emit_y * bias, rel=1e-8)
    assert plasma["beta_x"] == close(twiss[0, 0] / np.sqrt(np.linalg.det(twiss)))
    assert plasma["alpha_x"] == close(-twiss[0, 1] / np.sqrt(np.linalg.det(twiss)), rel=1e-7)


def test_beamphysics_metadata_is_recomputed_and_lost_particles_can_stay(tmp_path):
    source, out = tmp_path / "in.h5", tmp_path / "out.h5"
    beamweight("convert", PLASMA, source, "--to", "bmad")
    with h5py.File(source, "r+") as file:
        species = file["particles/electron"]
        species["particleStatus"][:100] = 2
        species.create_dataset("totalMomentum", data=np.zeros(30_000)).attrs["unitSI"] = e / c

    beamweight("reweight", source, out, "-n", 1000, "--keep-lost")

    group = ParticleGroup(str(out))
    assert (group.n_alive, group.n_dead) == (1000, 100)
    assert group.in_z_coordinates
    with h5py.File(out) as file:
        species = file["particles/electron"]
        assert species.attrs["numParticles"] == 1100
        assert species.attrs["chargeLive"] == close(statistics(source)["charge"])
        assert species["totalMomentum"][()] + species["totalMomentumOffset"].attrs["value"] == close(group.p)
