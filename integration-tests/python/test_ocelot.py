"""Ocelot loads our file and finds the source's figures, and we find its figures in the file that it saves."""

import re
import subprocess
from zipfile import ZipFile

import numpy as np
from conftest import ROOT
from recipe import follow
from tracking import ELECTRON_EV, Figures, assert_pasted, correlation, deck_of, plasma_bunch, read

PAGE = "docs/recipes/ocelot.md"


def own_figures(line, archive):
    """From Ocelot's Twiss. That has no chirp, which is taken from the rows tau and p of its array."""
    words = line.split()
    own = dict(zip(words[::2], map(float, words[1::2]), strict=True))
    p0c = np.sqrt((1e9 * own["E"]) ** 2 - ELECTRON_EV**2)
    return Figures(
        charge=own["charge"],
        energy=1e9 * own["E"] + p0c * own["p"] - ELECTRON_EV,
        spread=p0c * np.sqrt(own["pp"]),
        emittance=own["emit_xn"],
        length=np.sqrt(own["tautau"]) / 299792458,
        chirp=-correlation(np.cov(np.load(archive)["rparticles"][4:])),
    )


def with_slopes(bunch):
    """Ocelot's emittance is that of the slopes, times beta gamma. Its series for them is short by 1.5 delta^2."""
    there = bunch.at(np.average(bunch.r[2], weights=bunch.charges))
    delta = there.energy / np.average(there.energy, weights=there.charges) - 1
    slopes = there.p[0] / there.p[2] * (1 - 1.5 * delta**2)
    area = np.sqrt(np.linalg.det(np.cov(there.r[0], slopes, aweights=there.charges, bias=True)))
    return bunch.screen()._replace(emittance=area * np.average(there.p[2], weights=there.charges) / ELECTRON_EV)


def test_the_recipe(tmp_path):
    source = plasma_bunch(tmp_path)

    start, end = re.findall(r"^charge .*", follow(PAGE, tmp_path), re.MULTILINE)

    before, after = own_figures(start, tmp_path / "beam.npz"), own_figures(end, tmp_path / "end.npz")
    assert before == with_slopes(source).approx(1e-4, emittance=1e-3)
    assert after == with_slopes(read(tmp_path / "end.h5")).approx(1e-4, emittance=1e-3)
    with ZipFile(tmp_path / "beam.npz") as archive:
        assert b"beamweightMethod: " in archive.comment
    # The head has less energy, so a chicane has to shorten the bunch. With head and tail swapped it would grow.
    assert after.length < 0.9 * before.length
    assert_pasted(PAGE, deck_of("reweight", tmp_path / "plasma.h5", tmp_path / "beam.npz", "-n", 100))


def test_another_programs_archive_is_refused_as_that_and_not_as_a_zip_file(tmp_path):
    np.savez(tmp_path / "other.npz", x=np.zeros(3))

    done = subprocess.run([ROOT / "beamweight", "inspect", tmp_path / "other.npz"], capture_output=True, text=True)

    assert done.returncode == 1 and "without the array rparticles" in done.stderr
