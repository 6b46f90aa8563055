"""Bmad loads our ions and finds the source's figures, and we find its figures in the text that it writes."""

import re

import numpy as np
import pytest
from conftest import close
from recipe import follow, shell
from scipy.constants import c
from tracking import Figures, assert_pasted, deck_of, read, slow_bunch

PAGE = "docs/recipes/bmad-ions.md"
CARBON_EV = 12 * 931.49410372e6 - 6 * 0.51099895069e6


def own_figures(report, rest, p0c):
    """From what Tao's show beam prints. Its momenta are relative to p0c, and their spread is small."""

    def line(start):
        return [float(word) for word in re.search(rf"^\s*{start}\s+(-?\d.*)$", report, re.MULTILINE)[1].split()]

    rms, pc = line("RMS:"), p0c * (1 + line("Centroid:")[5])
    energy, spread = np.hypot(pc, rest), p0c * rms[5]
    return Figures(
        charge=line(r"Charge live \(C\):")[0],
        energy=energy - rest + spread**2 * rest**2 / (2 * energy**3),
        spread=spread * pc / energy,
        emittance=np.sqrt(line("x ")[0] * line("px ")[1] - line("x ")[1] ** 2) * p0c / rest,
        length=rms[6],
        chirp=line("z ")[5] / (rms[4] * rms[5]),
    )


def test_the_recipe(tmp_path):
    source = slow_bunch(CARBON_EV, 120e6)
    source.save(tmp_path / "ions.csv")

    _, start, end = follow(PAGE, tmp_path).split("Bunch parameters at")

    # Tao gives the spread of momentum, from which that of energy follows only to first order.
    assert own_figures(start, CARBON_EV, 1.64206e9) == source.screen().approx(1e-3, energy=1e-5, spread=2e-3)
    assert own_figures(end, CARBON_EV, 1.64206e9) == read(tmp_path / "end.h5").screen().approx(
        1e-3, energy=1e-7, spread=2e-3
    )
    assert "#12C+6" in (tmp_path / "end.txt").read_text()
    options = ["-n", 100, "--to", "bmad-text", "--particle", "#12C+6", "--reference-energy", "120MeV"]
    assert_pasted(PAGE, deck_of("reweight", tmp_path / "ions.csv", tmp_path / "beam.txt", *options))


@pytest.mark.parametrize(
    ("particle", "excess"), [("H-", 1.49e-4), ("H2+", 1.14e-4), ("anti-proton", 0), ("100GeV:+20", -4.1e-5)]
)
def test_bmad_takes_each_name_for_the_mass_that_we_state(tmp_path, particle, excess):
    """The time for 1 m tells the mass, and so its relative excess in Bmad. Two weighted bunches go, with spin."""
    rows = "1e-3 0 0 0 0 0 1e-12 0 1 0\n-1e-3 1e-4 0 0 1e-3 1e-2 3e-12 0 0 1\n"
    (tmp_path / "in.txt").write_text(2 * f"# p0c = 1e9\n#! x px y py z pz charge spin_x spin_y spin_z\n{rows}")
    options = ["--to", "bmad-text", "--particle", particle, "--where", "Ekin >= 1eV"]
    *lattice, position_file = deck_of("convert", tmp_path / "in.txt", tmp_path / "beam.txt", *options)
    lattice += ["parameter[geometry] = open", "beginning[beta_a] = 1", "beginning[beta_b] = 1", "d: drift, l=1"]
    (tmp_path / "line.bmad").write_text("\n".join([*lattice, "cell: line = (d)", "use, cell", ""]))
    (tmp_path / "tao.init").write_text(
        "&tao_design_lattice\ndesign_lattice(1)%file = 'line.bmad'\n/\n&tao_params\nglobal%track_type = 'beam'\n/\n"
        f"&tao_beam_init\n{position_file}\nsaved_at = '*'\n/\n"
    )

    shell("tao -noplot -command 'write beam -ascii -at end end.txt; quit'", tmp_path)

    assert "# beamweightWhere: Ekin >= 1eV" in (tmp_path / "beam.txt").read_text()
    assert (tmp_path / "end.txt").read_text().count("#!") == 2
    before = read(tmp_path / "in.txt", "--iteration", 1, "--particle", particle)
    after = read(tmp_path / "end.txt", "--iteration", 1)
    seconds = (after.t - before.t)[0]
    assert before.p[2, 0] * np.sqrt((c * seconds) ** 2 - 1) == close(before.rest * (1 + excess), rel=2e-6)
    assert after.charges == close([1e-12, 3e-12])
    assert np.loadtxt(tmp_path / "end.txt", usecols=(11, 12, 13))[:2].round(6).tolist() == [[0, 1, 0], [0, 0, 1]]
