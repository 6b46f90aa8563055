"""The Python page of the manual, and its worked example."""

import os
import re
import shutil
import sys
from pathlib import Path

import matplotlib.image
import numpy as np
import ocelot
import pytest
from conftest import PLASMA, ROOT, beamweight, close
from recipe import blocks, follow

PAGE = "docs/python.md"


@pytest.mark.filterwarnings("ignore::beamweight.BeamweightWarning")
def test_the_blocks_run_in_order(tmp_path, monkeypatch):
    shutil.copy(PLASMA, tmp_path)
    monkeypatch.chdir(tmp_path)
    names = {}

    for number, text in enumerate(text for marks, text in blocks(PAGE) if marks == "python"):
        exec(compile(text, f"{PAGE}, block {number + 1}", "exec"), names)

    assert names["done"].w.sum() == close(100e-12)
    assert len(names["bunch"].x) == len(names["particles"].x) == 3000
    assert {"thin.html", "thin.dst", "shifted.h5"} <= set(os.listdir())


def test_the_example_ends_as_the_dumps_own_particles_do(tmp_path, monkeypatch):
    for name in ("warpx_wakefield.in", "plasma_to_tracker.py"):
        shutil.copy(ROOT / "examples" / name, tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")

    printed = follow(PAGE, tmp_path, "From a plasma dump to a tracked beam")

    # The same line, for the weighted particles as they are.
    beamweight("convert", tmp_path / "diags/dump", tmp_path / "whole.npz", "--where=Ekin > 5MeV", "--iteration=last")
    whole = ocelot.load_particle_array(str(tmp_path / "whole.npz"))
    line = re.findall(r"ocelot\.(?:Drift|Quadrupole)\(.*\)", (tmp_path / "plasma_to_tracker.py").read_text())
    lattice = ocelot.MagneticLattice([eval(element) for element in line], method={"global": ocelot.SecondTM})
    ocelot.track(lattice, whole, print_progress=False, calc_tws=False)
    area = np.sqrt(np.linalg.det(np.cov(whole.rparticles[:2], aweights=whole.q_array, bias=True)))
    count, charge, emittance = map(float, re.search(r"tracked +(\d+) particles +(\S+) pC .* x (\S+)", printed).groups())
    assert (count, charge) == (2000, close(whole.q_array.sum() * 1e12, 1e-3))
    assert emittance == close(area * whole.p0c / ocelot.m_e_GeV * 1e6, 0.05)
    assert matplotlib.image.imread(tmp_path / "tracked.png").std() > 0.1
