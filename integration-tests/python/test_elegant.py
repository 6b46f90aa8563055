"""elegant loads our files and finds the source's figures, and we find its figures in the files that it writes."""

import re
from typing import NamedTuple

import numpy as np
import pandas as pd
import pysdds
import pytest
from beamphysics import ParticleGroup
from conftest import PLASMA, beamweight, close, statistics
from recipe import ROOT, follow, shell
from tracking import ELECTRON_EV, PROTON_EV, assert_pasted, correlation, deck_of, plasma_bunch, read, slow_bunch

PAGE = "docs/recipes/elegant.md"
CARBON_EV = 11174.863e6


class Moments(NamedTuple):
    """What elegant reports of a bunch at one plane."""

    charge: float  # C
    momentum: float  # the mean of p / mc
    spread: float  # of p / mc
    x: float  # the centroid, in m
    xp: float  # and in rad
    emittance: float  # geometric and horizontal, in m rad
    duration: float  # rms, in s
    chirp: float  # the correlation of momentum with time

    def approx(self, rel=1e-7):
        return tuple(close(value, rel) for value in self)


def moments(bunch):
    """At the plane through the centroid."""

    def covariance(*rows):
        return np.cov(rows, aweights=bunch.charges, bias=True)

    ahead = bunch.r[2] - np.average(bunch.r[2], weights=bunch.charges)
    there = bunch.drifted(-ahead * bunch.energy / (299792458 * bunch.p[2]))
    x, xp, u = there.r[0], bunch.p[0] / bunch.p[2], np.linalg.norm(bunch.p, axis=0) / bunch.rest
    longitudinal = covariance(there.t, u)
    return Moments(
        charge=bunch.charges.sum(),
        momentum=np.average(u, weights=bunch.charges),
        spread=np.sqrt(longitudinal[1, 1]),
        x=np.average(x, weights=bunch.charges),
        xp=np.average(xp, weights=bunch.charges),
        emittance=np.sqrt(np.linalg.det(covariance(x, xp))),
        duration=np.sqrt(longitudinal[0, 0]),
        chirp=correlation(longitudinal),
    )


def along(folder, run):
    """elegant's own moments behind each element."""
    sigma, centroid = (pysdds.read(folder / f"{run}.{ending}").columns_to_df() for ending in ("sig", "cen"))
    return {
        s.ElementName: Moments(
            charge=c.Charge,
            momentum=c.pCentral * (1 + c.Cdelta),
            spread=c.pCentral * s.Sdelta,
            x=c.Cx,
            xp=c.Cxp,
            emittance=s.ex,
            duration=s.St,
            chirp=s.s67 / (s.Sdelta * s.St),
        )
        for s, c in zip(sigma.itertuples(), centroid.itertuples(), strict=True)
    }


def parameter(path, name):
    return pysdds.read(path).par(name).data[0]


def bunches(path):
    """For each bunch that elegant finds in the ids: its share of the particles, and its earliest and latest ns."""
    table = pysdds.read(path).columns_to_df()
    assert table.particleID.is_unique
    groups = table.groupby((table.particleID - 1) // int(parameter(path, "IDSlotsPerBunch")))
    return [(len(one) / len(table), round(one.t.min() * 1e9), round(one.t.max() * 1e9)) for _, one in groups]


def track(folder, deck, *elements):
    """Runs elegant on nothing but these elements and the printed lines, each pasted where its comment says."""
    places = dict(re.findall(r"^! (\w+ \S+).*\n((?:[^!].*\n)*)", "\n".join(deck) + "\n", re.MULTILINE))
    names = ", ".join(element.split(":")[0] for element in elements)
    (folder / "pasted.lte").write_text(places.pop("in the") + "\n".join(elements) + f"\nMAIN: LINE=(Q, {names})\n")
    (folder / "pasted.ele").write_text(
        places.pop("before &run_setup", "")
        + f"&run_setup lattice=pasted.lte, use_beamline=MAIN,\n{places.pop('in &run_setup')}"
        + "output=%s.out, sigma=%s.sig, centroid=%s.cen, final=%s.fin &end\n&run_control &end\n"
        + f"{places.pop('after &run_control')}&track &end\n"
    )
    assert not places
    return shell("elegant pasted.ele", folder)


def script_element():
    return re.search(r"^THIN: .*&\n.*", (ROOT / PAGE).read_text(), re.MULTILINE)[0]


TRAIN = [(pytest.approx(1 / 3, abs=0.01), ns, ns) for ns in range(3)]


@pytest.fixture(scope="module")
def recipe(tmp_path_factory):
    folder = tmp_path_factory.mktemp("elegant")
    plasma_bunch(folder)
    assert "give the element" not in follow(PAGE, folder)
    return folder


def test_elegant_finds_the_source_in_our_file(recipe):
    assert along(recipe, "run")["Q"] == moments(plasma_bunch(recipe)).approx()


def test_the_page_has_the_printed_lines(recipe):
    assert_pasted(PAGE, deck_of("reweight", recipe / "plasma.h5", recipe / "beam.sdds", "-n", 2000))
    assert_pasted(PAGE, deck_of("reweight", recipe / "train.out", recipe / "split.sdds", "-n", "200%")[-1:])


def test_we_find_elegants_figures_behind_a_cavity_a_bend_and_a_slit(recipe):
    own = along(recipe, "run")
    assert own["SLIT"].momentum > 1.1 * own["Q"].momentum
    assert own["SLIT"].charge < 0.97 * own["Q"].charge

    assert own["SLIT"] == moments(read(recipe / "end.h5")).approx()


def test_lost_particles_are_read_at_the_slit(recipe):
    lost = statistics(recipe / "run.lost")

    assert lost["live_count"] == 2000 - parameter(recipe / "run.out", "Particles")
    assert lost["mean_z"] == close(0.5)


def test_a_script_element_thins_and_elegants_figures_stay(recipe):
    own = along(recipe, "thin")

    assert parameter(recipe / "thin.out", "Particles") == 500
    assert own["THIN"] == own["CAVITY"].approx()
    # The bend is not linear, so this is close only for a beam that is alike beyond its second moments.
    unthinned = along(recipe, "run")["BEND"]
    assert (own["BEND"].emittance, own["BEND"].duration) == close((unthinned.emittance, unthinned.duration), 1e-2)


def test_a_split_train_keeps_its_bunches(recipe):
    assert bunches(recipe / "train.out") == TRAIN

    assert bunches(recipe / "split.out") == TRAIN
    assert parameter(recipe / "split.out", "Particles") == 6000
    assert parameter(recipe / "split.out", "Charge") == close(90e-12)


def test_a_train_keeps_its_bunches_through_openpmd_and_a_script_element(recipe, tmp_path):
    beamweight("convert", recipe / "train.out", tmp_path / "train.h5")
    deck = beamweight("reweight", tmp_path / "train.h5", tmp_path / "back.sdds", "-n", 4500)["deck"]

    assert "3 bunches present" in track(tmp_path, deck, script_element())

    assert parameter(tmp_path / "pasted.out", "Particles") == 500
    assert bunches(tmp_path / "pasted.out") == TRAIN


def test_a_script_element_that_splits_a_train_is_told(recipe, tmp_path):
    deck = beamweight("convert", recipe / "train.out", tmp_path / "train.sdds")["deck"]

    assert "load it with &sdds_beam" in track(tmp_path, deck, script_element().replace("-n 500", "-n 200%"))


def test_a_script_element_without_a_drift_matrix_is_told(recipe, tmp_path):
    deck = beamweight("convert", recipe / "beam.sdds", tmp_path / "beam.sdds")["deck"]
    element = script_element().replace("DRIFT_MATRIX=1", "DRIFT_MATRIX=0").replace("-n 500", "-n 100%")

    assert "give the element DRIFT_MATRIX=1" in track(tmp_path, deck, element)


@pytest.mark.parametrize(
    ("particle", "rest", "state"), [("proton", PROTON_EV, 1), ("#12C+6", CARBON_EV, 6)], ids=["proton", "carbon"]
)
def test_a_slow_beam_has_its_mass_and_charge_state(tmp_path, particle, rest, state):
    source = slow_bunch(rest, 0.02 * rest)
    table = source.save(tmp_path / "in.csv")
    deck = beamweight("reweight", table, tmp_path / "beam.sdds", "-n", 1000, "--particle", particle)["deck"]

    track(tmp_path, deck, "GAP: RFCA, VOLT=1e5, PHASE=90, FREQ=1e6", "D: EDRIFT, L=1")

    own, end = along(tmp_path, "pasted"), read(tmp_path / "pasted.out", "--particle", particle)
    assert own["Q"] == moments(source).approx(1e-5)
    assert own["D"] == moments(end).approx()
    # elegant gives energies for each unit of charge.
    assert parameter(tmp_path / "pasted.fin", "KAverage") * 1e6 * state == close(end.screen().energy, 1e-4)
    assert abs(end.screen().energy - source.screen().energy) == close(state * 1e5, 1e-3)


def test_spin_goes_through_elegant_and_a_script_element(tmp_path):
    table = slow_bunch(ELECTRON_EV, 100e6).save(tmp_path / "in.csv")
    spin = {"spin/x": 0.6, "spin/y": 0.0, "spin/z": 0.8}
    pd.read_csv(table).assign(**spin).to_csv(table, index=False)
    deck = beamweight("reweight", table, tmp_path / "beam.sdds", "-n", 1000, "--particle", "electron")["deck"]

    track(tmp_path, deck, script_element(), "BEND: CSBEND, L=1, ANGLE=0.5")

    own = pysdds.read(tmp_path / "pasted.cen").columns_to_df().set_index("ElementName")[["Cspx", "Cspy", "Cspz"]]
    assert list(own.loc["THIN"]) == pytest.approx(list(spin.values()))
    assert abs(own.loc["BEND"].Cspx - 0.6) > 0.05
    beamweight("convert", tmp_path / "pasted.out", tmp_path / "end.csv")
    assert list(pd.read_csv(tmp_path / "end.csv")[list(spin)].mean()) == pytest.approx(list(own.loc["BEND"]))


def test_we_read_the_text_file_of_beamphysics(tmp_path):
    beamweight("reweight", PLASMA, tmp_path / "in.h5", "-n", 1000, "--to", "bmad")
    ParticleGroup(str(tmp_path / "in.h5")).write_elegant(str(tmp_path / "theirs.sdds"))

    assert moments(read(tmp_path / "theirs.sdds")) == moments(read(tmp_path / "in.h5")).approx()
