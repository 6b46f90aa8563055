"""GPT is not run. easygdf reads our files, and we read what easygdf and openPMD-beamphysics write."""

import easygdf
import numpy as np
from beamphysics import ParticleGroup
from conftest import beamweight, close
from recipe import follow
from scipy.constants import c, e, m_e, m_p
from tracking import PROTON_EV, Bunch, assert_pasted, deck_of, plasma_bunch, read, slow_bunch

PAGE = "docs/recipes/gpt.md"


def test_easygdf_reads_the_file_of_the_recipe(tmp_path):
    source = plasma_bunch(tmp_path)

    follow(PAGE, tmp_path)

    gdf = easygdf.load_initial_distribution(str(tmp_path / "beam.gdf"))
    rest = gdf["m"][0] * c**2 / e
    r, u = (np.array([gdf[prefix + axis] for axis in "xyz"]) for prefix in ("", "GB"))
    assert Bunch(r, gdf["t"], u * rest, -gdf["q"] * gdf["nmacro"], rest).snapshot() == source.snapshot().approx(1e-5)
    assert (gdf["m"][0], gdf["q"][0], gdf["t"][0]) == (close(m_e), close(-e), 0)
    assert np.ptp(gdf["nmacro"]) > 0
    assert "beamweightMethod: " in easygdf.load(str(tmp_path / "beam.gdf"))["blocks"][0]["value"]
    assert len(set(gdf["ID"])) == 2000
    assert_pasted(PAGE, deck_of("reweight", tmp_path / "plasma.h5", tmp_path / "beam.gdf", "-n", 100))


def test_we_read_the_snapshots_and_screens_of_easygdf(tmp_path):
    snapshot = slow_bunch(PROTON_EV, 20e6)
    screen = snapshot.at(0.5)

    def arrays(bunch):
        ones = np.ones_like(bunch.t)
        named = dict(zip(("x", "y", "z", "Bx", "By", "Bz"), [*bunch.r, *(bunch.p / bunch.energy)], strict=True))
        return named | {"G": bunch.energy / bunch.rest, "m": m_p * ones, "q": e * ones, "nmacro": bunch.charges / e}

    path = tmp_path / "result.gdf"
    easygdf.save_screens_touts(
        str(path), touts=[arrays(snapshot) | {"time": 0.0}], screens=[arrays(screen) | {"position": 0.5, "t": screen.t}]
    )

    assert [beam["path"] for beam in beamweight("inspect", path)["beams"]] == ["position=0.5/proton", "time=0/proton"]
    assert read(path, "--iteration", 1).screen() == screen.screen().approx(1e-8)
    assert read(path, "--iteration", "last").snapshot() == snapshot.snapshot().approx(1e-8)


def test_we_read_the_text_of_beamphysics(tmp_path):
    source = plasma_bunch(tmp_path)
    beamweight("convert", tmp_path / "plasma.h5", tmp_path / "group.h5", "--to", "beamphysics")

    ParticleGroup(str(tmp_path / "group.h5")).write_gpt(str(tmp_path / "beam.txt"))

    assert read(tmp_path / "beam.txt").snapshot() == source.snapshot().approx(1e-6)
