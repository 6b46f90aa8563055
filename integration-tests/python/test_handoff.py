"""Other codes' readers load our output and agree with us, and we read what their writers make."""

import shutil
import subprocess
import sys

import h5py
import pytest
from beamphysics import ParticleGroup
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
    # In a process of its own, because the study forks one for each run of ImpactX.
    script = (
        "import sys, numpy, study, figures; from pathlib import Path;"
        "found = study.errors(Path(sys.argv[1]), 3, study.Case(gain_mc2=10));"
        "print(*(numpy.exp(numpy.log(figures.rms(errors)).mean()) for errors in found.values()))"
    )
    printed = subprocess.check_output([sys.executable, "-c", script, PLASMA], cwd=ROOT / "examples" / "start_to_end")

    ours, random, beamphysics = map(float, printed.split())
    # From one set of three seeds to the next, the ratio is 0.48 to 0.55.
    assert ours < 0.65 * min(random, beamphysics)
