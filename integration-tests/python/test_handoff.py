"""Other codes' readers load our output and agree with us, and we read what their writers make."""

import shutil
import subprocess
import sys

import h5py
import numpy as np
import pysdds
import pytest
from beamphysics import ParticleGroup
from beamphysics.interfaces.astra import parse_astra_phase_file
from conftest import PLASMA, ROOT, beamweight, close, statistics
from scipy.constants import c, e

sys.path.insert(0, str(ROOT / "examples" / "start_to_end"))


@pytest.fixture(scope="module")
def screen(tmp_path_factory):
    """The plasma beam at one z, drifted by openPMD-beamphysics and not by us."""
    path = tmp_path_factory.mktemp("screen") / "beam.h5"
    beamweight("convert", PLASMA, path, "--to", "beamphysics")
    group = ParticleGroup(str(path))
    group.drift_to_z()
    return group


def chirp(t, energy, w=None):
    sigma = np.cov(t, energy, aweights=w, bias=True)
    return sigma[0, 1] / sigma[0, 0]


def test_pysdds_reads_our_elegant_file(tmp_path, screen):
    beamweight("reweight", PLASMA, tmp_path / "out.sdds", "-n", 2000)

    sdds = pysdds.read(tmp_path / "out.sdds")
    column = {name: sdds.col(name).data[0] for name in sdds.column_names}
    assert sdds.par("Charge").data[0] == close(30e-12, rel=1e-8)
    assert sdds.col("p").nm["units"] == "m$be$nc"
    assert list(column["particleID"]) == list(range(1, 2001))
    assert column["xp"].std() == close(screen["sigma_xp"])
    assert chirp(column["t"], column["p"]) == close(chirp(screen.t, screen.p / screen.mass, screen.weight), rel=1e-7)


def test_elegants_script_contract_on_a_file_from_beamphysics(tmp_path, screen):
    source, out = tmp_path / "x.in", tmp_path / "x.out"
    screen.resample(3000).write_elegant(str(source))

    beamweight("reweight", source, out, "-n", "1k")

    sdds = pysdds.read(out)
    assert (sdds.n_pages, len(sdds.col("x").data[0])) == (1, 1000)
    assert [sdds.col(name).nm.get("units", "") for name in ("x", "xp", "t", "p")] == ["m", "", "s", "m$be$nc"]
    assert sdds.par("Charge").data[0] == close(screen.charge, rel=1e-6)
    assert sdds.col("t").data[0].std() == close(pysdds.read(source).col("t").data[0].std())


def test_twissed_reads_our_tracewin_file(tmp_path, screen, monkeypatch):
    monkeypatch.setitem(vars(np), "infty", np.inf)  # twissed predates NumPy 2
    import twissed

    beamweight("reweight", PLASMA, tmp_path / "out.dst", "-n", 2000, "--frequency", "3GHz")

    step = twissed.read_dst(str(tmp_path / "out.dst"), verbose=False)

    assert len(step.x) == 2000
    assert step.charge == close(30e-9, rel=1e-5)  # it divides mA by Hz, which gives mC
    assert np.std(step.x) == close(screen["sigma_x"], rel=1e-6)
    expected = chirp(-c * screen.t, screen.gamma, screen.weight)
    assert chirp(step.z, np.sqrt(1 + step.ux**2 + step.uy**2 + step.uz**2)) == close(expected, rel=1e-3)


def test_beamphysics_reads_our_astra_file_and_we_read_its(tmp_path, plasma):
    beamweight("reweight", PLASMA, tmp_path / "out.astra", "-n", 2000, "--weights", "sqrt")

    group = ParticleGroup(data=parse_astra_phase_file(str(tmp_path / "out.astra")))
    assert (group.species, group.n_alive) == ("electron", 2000)
    assert group.charge == close(plasma["charge"])
    assert group["sigma_z"] == close(plasma["sigma_z"])
    assert group["mean_pz"] * e / c == close(plasma["mean_pz"])

    group.write_astra(str(tmp_path / "theirs.astra"))
    theirs = statistics(tmp_path / "theirs.astra")
    assert theirs["norm_emit_x"] == close(plasma["norm_emit_x"], rel=1e-6)
    assert theirs["mean_z"] == close(plasma["mean_z"])


def test_numpy_reads_our_csv(tmp_path, plasma):
    beamweight("reweight", PLASMA, tmp_path / "out.csv", "-n", 500)

    table = np.genfromtxt(tmp_path / "out.csv", delimiter=",", names=True)

    assert table["x_m"].std() == close(plasma["sigma_x"])
    assert table["weight_C"].sum() == close(plasma["charge"])


IMPACTX = """
import sys
from impactx import ImpactX, elements
sim = ImpactX()
sim.init_grids()
sim.lattice.extend([elements.Source("openPMD", sys.argv[1]), elements.BeamMonitor("echo", backend="h5")])
sim.track_particles()
sim.finalize()
"""


def test_impactx_loads_our_file_and_its_own_statistics_agree(tmp_path, screen):
    beamweight("reweight", PLASMA, tmp_path / "in.h5", "-n", 2000, "--to", "impactx")
    subprocess.run([sys.executable, "-c", IMPACTX, "in.h5"], cwd=tmp_path, check=True, capture_output=True)
    echo, thin = tmp_path / "diags/openPMD/echo.h5", tmp_path / "thin.h5"
    beamweight("reweight", echo, thin, "-n", 300)

    assert statistics(echo)["sigma_energy"] / e == close(screen["sigma_energy"], rel=1e-6)
    for path in (echo, thin):
        with h5py.File(path) as file:
            (iteration,) = file["data"].values()
            theirs = iteration["particles/beam"].attrs
            assert theirs["charge_C"] == close(-30e-12, rel=1e-6)
            assert theirs["sigma_t"] == close(c * screen["sigma_t"], rel=1e-6)
            assert theirs["emittance_x"] * theirs["beta_gamma_ref"] == close(screen.norm_emit_x, rel=1e-3)


def test_the_start_to_end_pipeline_runs_impactx(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.setenv("PATH", sys.prefix + "/bin", prepend=":")

    steps = beamweight("run", tmp_path / "examples/start_to_end/pipeline.toml")["steps"]

    start, end = steps[0]["statistics"], steps[-1]["statistics"]
    assert (end["live_count"], end["charge"]) == (1500, close(start["charge"]))
    assert end["norm_emit_x"] > 1.2 * start["norm_emit_x"]


def test_start_to_end_errors_are_below_random_thinnings():
    from study import errors

    found = errors(PLASMA, seeds=3)

    assert (found["Beamweight"] < found["random"]).all()
