"""IMPACT-Z loads our file and finds the source's figures, and we find its figures in its dumps."""

import numpy as np
from recipe import follow, shell
from tracking import PROTON_EV, Figures, assert_filled_in, filled_in, plasma_bunch, read, slow_bunch

PAGE = "docs/recipes/impact-z.md"


def own_figures(folder, row, hertz):
    """From the tables of statistics. IMPACT-Z prints no charge, so that is the sum over the particles that it holds."""
    reference, x, z = (np.loadtxt(folder / f"fort.{unit}")[row] for unit in (18, 24, 26))
    return Figures(
        charge=abs(np.loadtxt(folder / "fort.101")[:, 7].sum()),
        energy=1e6 * (reference[3] - z[3]),
        spread=1e6 * z[4],
        emittance=x[6],
        length=z[2] / 360 / hertz,
        chirp=-z[5] / np.hypot(1, z[5]),
    )


def test_the_recipe(tmp_path):
    source = plasma_bunch(tmp_path)
    facts = ["--frequency", "1.3GHz", "--reference-energy", "180MeV"]

    follow(PAGE, tmp_path)

    assert own_figures(tmp_path, 0, 1.3e9) == source.screen().approx(1e-4)
    assert own_figures(tmp_path, -1, 1.3e9) == read(tmp_path / "end.h5").screen().approx(1e-4)
    options = ["-n", 2000, "--to", "impact-z", *facts]
    assert_filled_in(tmp_path / "ImpactZ.in", "reweight", tmp_path / "plasma.h5", tmp_path / "b", *options)


def test_slow_protons_run_with_the_printed_deck_and_both_dumps_agree(tmp_path):
    source = slow_bunch(PROTON_EV, 20e6)
    options = ["-n", 1000, "--to", "impact-z", "--particle", "proton", "--frequency", "352.2MHz"]
    # The user's deck is for another beam, which it scales and shifts.
    deck = ["1 1", "6 7 1 0 1", "16 16 16 1 0.1 0.1 0.1", "3 0 0 1", "7", "0", "-2e-6", *["0 0 0 2 3 0.01 1"] * 3]
    deck += ["0 1e6 511005 -1 1e9 0", "0.1 4 1 0 0.1 /", "0 0 101 -2 1 /", "0 0 102 -2 -1 /"]
    deck = filled_in(deck, "reweight", source.save(tmp_path / "in.csv"), tmp_path / "particle.in", *options)
    (tmp_path / "ImpactZ.in").write_text("\n".join(deck) + "\n")

    shell("ImpactZexe", tmp_path)

    assert own_figures(tmp_path, 0, 352.2e6) == source.screen().approx(1e-4)
    energy = f"{np.loadtxt(tmp_path / 'fort.18')[-1, 3]}MeV"
    scaled = read(tmp_path / "fort.101", "--from", "impact-z", "--frequency", "352.2MHz", "--reference-energy", energy)
    unscaled = read(tmp_path / "fort.102", "--from", "impact-z", "--particle", "proton", "--charge", "50pC")
    for dump in scaled, unscaled:
        assert own_figures(tmp_path, -1, 352.2e6) == dump.screen().approx(1e-4)
