"""TraceWin cannot be installed, so the reader of twissed stands in for it."""

import shutil

import numpy as np
from conftest import PLASMA, close
from recipe import follow
from tracking import assert_pasted, deck_of, plasma_bunch, read

PAGE = "docs/recipes/tracewin.md"


def test_the_recipe(tmp_path, monkeypatch):
    monkeypatch.setitem(vars(np), "infty", np.inf)  # twissed predates NumPy 2
    import twissed

    source = plasma_bunch(tmp_path).screen()

    follow(PAGE, tmp_path, "Hand the beam over")
    step = twissed.read_dst(str(tmp_path / "beam.dst"), verbose=False)
    gamma = np.sqrt(1 + step.ux**2 + step.uy**2 + step.uz**2)
    assert len(step.x) == 2000
    assert step.charge == close(1e3 * source.charge, 1e-5)  # it divides mA by Hz, which gives mC
    assert 0.511e6 * (gamma.mean() - 1) == close(source.energy, 1e-4)
    assert np.sqrt(np.linalg.det(np.cov(step.x, step.ux, bias=True))) == close(source.emittance, 1e-3)
    assert np.std(step.z) == close(299792458 * source.length, 1e-4)
    assert np.corrcoef(step.z, gamma)[0, 1] == close(source.chirp, 1e-4)
    assert_pasted(PAGE, deck_of("reweight", PLASMA, tmp_path / "beam.dst", "-n", 2000, "--frequency", "3GHz"))

    shutil.copy(tmp_path / "beam.dst", tmp_path / "part_dtl1.dst")
    follow(PAGE, tmp_path, "Take it back")
    assert read(tmp_path / "end.h5").screen() == source.approx(1e-6, emittance=1e-3)
