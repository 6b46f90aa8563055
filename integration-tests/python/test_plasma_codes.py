"""The recipes for WarpX, HiPACE++ and FBPIC, run in those codes."""

import json
import shutil

import h5py
import numpy as np
import openpmd_api as io
import pytest
from agreement import Report, assert_agree, deck_for
from conftest import PLASMA, beamweight, close
from openpmd_viewer import OpenPMDTimeSeries
from recipe import blocks, follow, shell
from scipy.constants import c, e, epsilon_0, m_e
from tracking import ELECTRON_EV, PROTON_EV, assert_pasted, read, slow_bunch

WARPX, HIPACE, FBPIC = (f"docs/recipes/{code}.md" for code in ("warpx", "hipace", "fbpic"))


def warpx_report(folder, step, rest=ELECTRON_EV):
    """From the BeamRelevant diagnostic. It lacks the chirp, which comes from the dump through openPMD-api."""
    table = np.loadtxt(folder / "diags/reducedfiles/moments.txt", ndmin=2)
    (row,) = table[table[:, 0] == step]
    series = io.Series(str(folder / "diags/dump/openpmd_%06T.bp5"), io.Access.read_only)
    beam = series.iterations[step].particles["beam"]
    z, w = beam["position"]["z"].load_chunk(), beam["weighting"].load_chunk()
    p = [beam["momentum"][axis].load_chunk() for axis in "xyz"]
    series.close()
    sigma = np.cov(z, np.hypot(np.linalg.norm(p, axis=0) * c / e, rest), aweights=w)
    return Report(abs(row[23]), (row[8] - 1) * rest, tuple(row[2:5]), row[16], sigma[0, 1] / sigma[0, 0])


def hipace_report(folder, step, rest=ELECTRON_EV, metres=1.0):
    """From the in-situ diagnostic: a JSON description of one record, and then the records."""
    (path,) = (folder / "diags/insitu").glob("reduced_beam*")
    content = path.read_bytes()
    layout, start = json.JSONDecoder().raw_decode(content.decode(errors="replace"))
    record = np.frombuffer(content, np.dtype(layout), offset=start)[step]
    mean = record["average"]

    def covariance(a, b):
        return mean[f"[{a}^2]" if a == b else f"[{a}*{b}]"] - mean[f"[{a}]"] * mean[f"[{b}]"]

    particles = record["total"]["sum(w)"] * record["normalized_density_factor"]
    if record["is_normalized_units"]:
        particles *= metres * epsilon_0 * m_e * c**2 / e**2
    return Report(
        particles * e,
        (mean["[ga]"] - 1) * rest,
        tuple(mean[f"[{axis}]"] * metres for axis in "xyz"),
        np.sqrt(covariance("x", "x") * covariance("ux", "ux") - covariance("x", "ux") ** 2) * metres,
        covariance("z", "uz") / covariance("z", "z") * rest * mean["[uz]"] / mean["[ga]"] / metres,
    )


def start(folder):
    shutil.copy(PLASMA, folder / "source.h5")
    return folder


def load(code, page, command, deck, folder, box):
    """Runs a page's deck for no steps, with the printed lines in place of its own."""
    text = next(text for marks, text in blocks(page) if marks.endswith("file=inputs"))
    lines = [*deck_for(code, deck), "max_step = 0", *box]
    (folder / "inputs").write_text("\n".join([text, *lines, ""]))
    shell(f"{command} inputs", folder)


def assert_both_load(result, folder, bunch, box=()):
    load("WarpX", WARPX, "warpx.3d", result["deck"], folder, box)
    assert_agree(warpx_report(folder, 0, bunch.rest), bunch, 1e-3)
    load("HiPACE++", HIPACE, "hipace.NOMPI.OMP.DP.LF", result["deck"], folder, box)
    assert_agree(hipace_report(folder, 0, bunch.rest), bunch, 2e-3)


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    return read(start(tmp_path_factory.mktemp("source")) / "source.h5")


@pytest.fixture(scope="module")
def deck(tmp_path_factory):
    return beamweight("convert", PLASMA, tmp_path_factory.mktemp("deck") / "beam.h5", "--to", "openpmd")["deck"]


def test_warpx_accelerates_our_beam_and_we_read_its_adios2(tmp_path, source, deck):
    follow(WARPX, start(tmp_path), "Load a beam")
    follow(WARPX, tmp_path, "Take a beam out")

    assert_pasted(WARPX, deck_for("WarpX", deck))
    before, after = warpx_report(tmp_path, 0), warpx_report(tmp_path, 5)
    assert_agree(before, source, 1e-4)
    assert_agree(after, read(tmp_path / "thin.h5"), 1e-4)
    assert after.energy - before.energy == close(100e9 * (after.centroid[2] - before.centroid[2]), 1e-3)


def test_warpx_is_a_stage_whose_earlier_dumps_are_not_read(tmp_path):
    deck = next(text for marks, text in blocks(WARPX) if marks.endswith("file=inputs"))
    (start(tmp_path) / "inputs").write_text(deck)
    follow(WARPX, tmp_path, "In a pipeline")
    longer = warpx_report(tmp_path, 5)
    (tmp_path / "inputs").write_text(deck + "max_step = 2\nmoments.intervals = 2\n")

    result = beamweight("run", tmp_path / "line.toml")

    shorter, taken = warpx_report(tmp_path, 2), result["steps"][2]["statistics"]
    assert (tmp_path / "diags/dump/openpmd_000005.bp5").exists()
    assert longer.energy - shorter.energy > 1e6
    assert taken["mean_kinetic_energy"] / e == close(shorter.energy, 1e-6)
    assert (taken["live_count"], taken["charge"]) == (2000, close(shorter.charge, 1e-6))


def test_hipace_loads_our_beam_where_it_is_and_we_read_its_output(tmp_path, source, deck):
    follow(HIPACE, start(tmp_path))

    assert_pasted(HIPACE, deck_for("HiPACE++", deck))
    assert_agree(hipace_report(tmp_path, 0), source, 1e-3)
    assert_agree(hipace_report(tmp_path, 2), read(tmp_path / "thin.h5"), 1e-3)
    skin_depth = c / np.sqrt(1e24 * e**2 / (epsilon_0 * m_e))
    normalised = tmp_path / "normalised"
    assert_agree(hipace_report(normalised, 0, metres=skin_depth), read(normalised / "si.h5"), 1e-3)


def test_fbpic_loads_our_beam_and_the_other_codes_load_its_output(tmp_path, source, deck, monkeypatch):
    monkeypatch.setenv("NUMBA_DISABLE_JIT", "1")  # Compiling takes far longer than this small run.

    follow(FBPIC, start(tmp_path))

    assert_pasted(FBPIC, ["bunch = " + line for line in deck_for("FBPIC", deck)])
    series = OpenPMDTimeSeries(str(tmp_path / "diags/hdf5"), backend="h5py")
    x, y, z, ux, uy, uz, w = series.get_particle(["x", "y", "z", "ux", "uy", "uz", "w"], "bunch", iteration=0)
    energy = (np.sqrt(1 + ux**2 + uy**2 + uz**2) - 1) * ELECTRON_EV
    *centroid, mean_energy = np.average([x, y, z, energy], 1, w)
    emittance = np.sqrt(np.linalg.det(np.cov(x, ux, aweights=w, bias=True)))
    report = Report(w.sum() * e, mean_energy, centroid, emittance, np.polyfit(z - centroid[2], energy, 1, w=w**0.5)[0])
    assert_agree(report, source, 1e-4)
    assert_agree(report, read(tmp_path / "thin.h5"), 1e-4)
    assert_both_load(beamweight("convert", tmp_path / "thin.h5", tmp_path / "beam.h5"), tmp_path, source)


def test_both_load_slow_protons_from_a_table(tmp_path):
    protons = slow_bunch(PROTON_EV, 200e6)
    table = protons.save(tmp_path / "protons.csv")
    box = ["geometry.prob_lo = -.1 -.1 -.1", "geometry.prob_hi = .1 .1 .1", "plasmas.names = no_plasma"]

    result = beamweight("reweight", table, tmp_path / "beam.h5", "-n", 500, "--to", "openpmd", "--particle", "proton")

    assert_both_load(result, tmp_path, protons, box)


def write_by_hand(path, bunch, place):
    """As scripts write a beam for HiPACE++: proper velocities, and the charge and mass of whole macro-particles."""
    with h5py.File(path, "w") as file:
        species = file.create_group(place)
        for axis, r, p in zip("xyz", bunch.r, bunch.p, strict=True):
            species[f"position/{axis}"], species[f"momentum/{axis}"] = r, p / bunch.rest * c
        species["charge"], species["mass"] = -bunch.charges, bunch.charges / e * m_e
        species["momentum"].attrs["unitDimension"] = [1.0, 0, -1, 0, 0, 0, 0]


def test_hipace_counts_the_whole_charge_of_a_beam_without_weighting(tmp_path, source):
    write_by_hand(tmp_path / "hand.h5", source, "data/3/particles/witness")

    result = beamweight("reweight", tmp_path / "hand.h5", tmp_path / "beam.h5", "-n", 500)

    assert any("WarpX" in warning and "--to openpmd" in warning for warning in result["warnings"])
    load("HiPACE++", HIPACE, "hipace.NOMPI.OMP.DP.LF", result["deck"], tmp_path, [])
    assert_agree(hipace_report(tmp_path, 0), source, 1e-3)


def test_both_load_a_bare_file_once_it_is_completed(tmp_path, source):
    write_by_hand(tmp_path / "hand.h5", source, "witness")

    result = beamweight("reweight", tmp_path / "hand.h5", tmp_path / "beam.h5", "-n", 500, "--to", "openpmd")

    assert result["warnings"] == []
    assert_both_load(result, tmp_path, source)
