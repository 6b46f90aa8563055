"""IMPACT-T loads our file and finds the source's figures, and we find its figures in its dump."""

import numpy as np
from conftest import beamweight
from recipe import follow, shell
from tracking import PROTON_EV, Figures, assert_filled_in, filled_in, plasma_bunch, read, slow_bunch

PAGE = "docs/recipes/impact-t.md"


def own_figures(folder, row):
    """From the tables of statistics. IMPACT-T prints no charge, so that is the sum over the particles that it holds."""
    energy, x, z = (np.loadtxt(folder / f"fort.{unit}")[row] for unit in (18, 24, 26))
    return Figures(
        charge=abs(np.loadtxt(folder / ("fort.50" if row else "fort.40"))[:, 7].sum()),
        energy=1e6 * energy[3],
        spread=1e6 * energy[6] * energy[3] / (energy[2] - 1),
        emittance=x[7],
        length=z[2],
        chirp=-z[5] / (z[2] * z[4]),
    )


def check(folder, source):
    # IMPACT-T's chirp is that of pz, and ours that of the energy.
    assert own_figures(folder, 0) == source.snapshot().approx(1e-4, chirp=1e-3)
    assert own_figures(folder, -1) == read(folder / "fort.50", "--from", "impact-t").snapshot().approx(1e-4, chirp=1e-3)


def test_the_recipe(tmp_path):
    source = plasma_bunch(tmp_path)

    follow(PAGE, tmp_path)

    check(tmp_path, source)
    options = ["-n", 2000, "--to", "impact-t"]
    assert_filled_in(tmp_path / "ImpactT.in", "reweight", tmp_path / "plasma.h5", tmp_path / "b", *options)


def test_a_bunch_behind_the_cathode_stays_there_whatever_is_stated(tmp_path):
    (tmp_path / "in.data").write_text("2\n0 0 0 0 -1e-6 1e-3\n1e-4 0 0 0 -2e-6 2e-3\n")
    facts = ["--from", "impact-t", "--particle", "electron", "--charge", "1pC", "--frequency", "1.3GHz"]

    beamweight("convert", tmp_path / "in.data", tmp_path / "partcl.data", *facts)

    rows = np.loadtxt(tmp_path / "partcl.data", skiprows=1)
    assert rows[:, [4, 7]].tolist() == [[-1e-6, -0.5e-12], [-2e-6, -0.5e-12]]


def test_slow_protons_around_the_cathode_run_with_the_printed_deck(tmp_path):
    source = slow_bunch(PROTON_EV, 20e6)
    options = ["-n", 1000, "--to", "impact-t", "--particle", "proton"]
    # The user's deck is for another beam, which it scales, shifts and emits from a cathode.
    deck = [
        "1 1",
        "1e-10 20 1",
        "6 7 1 0 1 0 0",
        "16 16 16 1 0.1 0.1 1e5",
        "2 0 0 400 1e-12",
        *["0 0 0 2 3 0.01 1"] * 3,
    ]
    deck += ["0 1 511005 -1 325e6 0", "0 0 0 -5 0 0 -1.0 /", "10.0 1 1 0 0.0 0.1 /"]
    deck = filled_in(deck, "reweight", source.save(tmp_path / "in.csv"), tmp_path / "partcl.data", *options)
    (tmp_path / "ImpactT.in").write_text("\n".join(deck) + "\n")

    shell("ImpactTexe", tmp_path)

    check(tmp_path, source)
    # Only space charge can change the spread in a drift.
    assert own_figures(tmp_path, -1).spread < 0.9999 * own_figures(tmp_path, 0).spread
