"""Cheetah's beams and segments. These run in the environment of .ci/install-cheetah, with python/src on the path."""

import os
import subprocess
import sys

import beamweight
import cheetah
import numpy as np
import pytest
import torch
from beamweight.cheetah import Reweight
from recipe import ROOT, blocks

os.environ.setdefault("BEAMWEIGHT", str(ROOT / "beamweight"))
os.environ["MPLBACKEND"] = "Agg"

torch.set_default_dtype(torch.float64)

C, EV = 299_792_458, 1.602176634e-19
COUNT = 4000


def real(value):
    return torch.tensor(value, dtype=torch.float64)


def close(value, rel=1e-9):
    return pytest.approx(value, rel=rel, abs=0)


def bunch(species="electron", energy=1e8, coulombs=-1e-10, fading=False, unequal=False):
    """A chirped bunch. If it is fading, its survival falls with x, and is zero for a sixth of it."""
    random = np.random.default_rng(1)
    rows = np.c_[random.standard_normal((COUNT, 6)) * [1e-4, 2e-5, 3e-4, 1e-5, 5e-5, 1e-3], np.ones(COUNT)]
    rows[:, 5] += 10 * rows[:, 4]
    charges = random.uniform(0.1, 1, COUNT) if unequal else np.ones(COUNT)
    return cheetah.ParticleBeam(
        real(rows),
        real(energy),
        real(charges * coulombs / charges.sum()),
        real(np.clip(0.5 - rows[:, 0] / 2e-4, 0, 1) if fading else np.ones(COUNT)),
        real(2.5),
        cheetah.Species(species, dtype=torch.float64) if isinstance(species, str) else species,
    )


def assert_same_moments(new, old, tolerance=1e-8):
    def moments(beam):
        weights = beam.survival_probabilities * (beam.particle_charges.abs() if beam.total_charge else 1)
        rows = beam.particles[..., :6].reshape(-1, 6).double().numpy()
        return np.average(rows, 0, weights.numpy()), np.cov(rows.T, aweights=weights.numpy(), bias=True)

    (mean, sigma), (old_mean, old_sigma) = moments(new), moments(old)
    size = np.sqrt(np.diag(old_sigma))
    assert np.abs((mean - old_mean) / size).max() < tolerance
    assert np.abs((sigma - old_sigma) / np.outer(size, size)).max() < tolerance
    assert new.total_charge.item() == close(old.total_charge.item(), tolerance)


@pytest.mark.parametrize("coulombs", [-1e-10, 1e-10, 0])
def test_survival_is_part_of_the_weight(coulombs):
    old = bunch(coulombs=coulombs, fading=True, unequal=True)

    new = beamweight.reweight(old, count=500)

    assert_same_moments(new, old)
    assert new.num_particles == new.num_particles_survived == 500
    assert (new.particles[:, 6] == 1).all()
    assert (new.energy, new.s, new.species.name) == (1e8, 2.5, "electron")


@pytest.mark.filterwarnings("ignore::beamweight.BeamweightWarning")
def test_slow_ions_mean_what_cheetah_says():
    carbon = cheetah.Species("carbon", num_elementary_charges=real(6.0), mass_eV=real(11.1749e9))
    beam = bunch(carbon, energy=1.25 * 11.1749e9, coulombs=1e-10)

    found = beamweight.read(beam)

    assert found["E"] / EV == close(beam.energies.numpy())
    assert found["px"] * C / EV == close((beam.px * beam.p0c).numpy())
    assert found["t"] * C == close(beam.tau.numpy())
    assert found.facts.charge == close(6 * EV)
    assert beamweight.reweight(beam, count=300).species.mass_eV == carbon.mass_eV


def test_lost_particles_stay_lost():
    old = bunch(fading=True)
    lost = old.survival_probabilities == 0

    new = beamweight.reweight(old, count=500, keep_lost=True)

    assert_same_moments(new, old)
    assert new.x[new.survival_probabilities == 0].tolist() == old.x[lost].tolist()


def test_unequal_weights_are_kept_with_or_without_charge():
    with pytest.warns(beamweight.BeamweightWarning, match="need equal weights"):
        assert_same_moments(beamweight.reweight(bunch(), count=500, weights="1/(1+r^2)"), bunch())
    uncharged = bunch(coulombs=0)
    assert_same_moments(beamweight.reweight(uncharged, count=500, weights="1/(1+r^2)"), uncharged)


def test_single_precision_and_a_vector_of_one_keep_their_form():
    old = bunch().to(torch.float32)
    old.particles = old.particles[None]

    new = beamweight.reweight(old, count=500)

    assert (new.particles.shape, new.particles.dtype) == ((1, 500, 7), torch.float32)
    assert_same_moments(new, old, 1e-5)


def test_what_cannot_be_reweighted_is_refused_by_name():
    scan = cheetah.Quadrupole(real(0.1), k1=real([1.0, 2.0])).track(bunch())
    with pytest.raises(ValueError, match=r"vectorised: its particles has the vector shape \(2,\)"):
        Reweight(count=500).track(scan)
    assert beamweight.reweight(scan[1], count=500).num_particles == 500
    with pytest.raises(TypeError, match="ParameterBeam has no particles"):
        beamweight.reweight(cheetah.ParameterBeam.from_parameters(), count=500)


def test_a_broken_gradient_is_told():
    tuned = cheetah.Quadrupole(real(0.1), k1=torch.nn.Parameter(real(1.0))).track(bunch())
    with pytest.warns(beamweight.BeamweightWarning, match="gradients do not pass"):
        beamweight.reweight(tuned, count=500)


def test_a_segment_ends_with_the_moments_that_it_has_without_the_element():
    def line(*middle):
        drift = cheetah.Drift(real(1.0))
        slit = cheetah.Aperture(x_max=real(1.5e-4), y_max=real(1.0))
        return cheetah.Segment([drift, slit, *middle, cheetah.Quadrupole(real(0.2), k1=real(4.0)), drift.clone()])

    segment = line(Reweight(count=500, name="thin")).clone().without_inactive_zero_length_elements()

    end = segment.track(bunch())

    assert end.num_particles == 500
    assert_same_moments(end, line().track(bunch()))
    assert [firing.s for firing in segment.thin.firings] == [3.5]
    assert torch.equal(segment.track(bunch()).particles, end.particles)
    assert "'count': 500" in repr(segment.thin)
    segment.plot(s=0.0)


@pytest.mark.parametrize(
    ("trigger", "calm", "firing"),
    [
        ({"count_above": "3.5k"}, {"fading": True}, {}),
        ({"equivalent_below": 0.9}, {}, {"fading": True}),
        ({"equal_weights": True}, {"fading": True}, {"unequal": True}),
    ],
)
def test_a_trigger_fires_only_when_it_holds(trigger, calm, firing):
    element = Reweight(count=500, **trigger)

    assert element.track(bunch(**calm)).num_particles == COUNT
    assert element.track(bunch(**firing)).num_particles == 500
    assert isinstance(element.track(cheetah.ParameterBeam.from_parameters()), cheetah.ParameterBeam)
    assert len(element.firings) == 1


@pytest.mark.filterwarnings("ignore::beamweight.BeamweightWarning")
def test_a_file_becomes_a_beam_with_cheetahs_own_figures():
    path = ROOT / "examples" / "plasma_beam.h5"
    wanted = beamweight.inspect(path)["beams"][0]["statistics"]

    named = beamweight.reweight(path, count=2000, like="cheetah")
    lent = beamweight.reweight(path, count=2000, like=bunch(energy=1.75e8))

    assert (lent.energy, lent.s) == (close(1.75e8), 2.5)
    for beam in named, lent:
        assert beam.total_charge.item() == close(-wanted["charge"])
        assert beam.energies.mean().item() * EV == close(wanted["mean_energy"])
        assert beam.sigma_tau.item() == close(wanted["sigma_z"], 1e-3)


@pytest.mark.filterwarnings("ignore::beamweight.BeamweightWarning")
def test_ions_come_back_by_cheetahs_name():
    carbon = cheetah.Species("carbon", num_elementary_charges=real(6.0), mass_eV=real(11.1749e9))
    old = bunch(carbon, energy=1.25 * 11.1749e9, coulombs=1e-10)

    new = beamweight.read(old, like="cheetah")

    assert_same_moments(new, old)
    assert (new.species.mass_eV.item(), new.species.num_elementary_charges.item()) == close((11.1749e9, 6))


def test_the_recipe_runs():
    names = {}
    for _, text in blocks("docs/recipes/cheetah.md"):
        exec(text, names)

    assert names["thin"].num_particles == 2000
    assert names["thin"].total_charge.item() == close(1e-10, 1e-5)


def test_the_module_does_not_import_pytorch():
    subprocess.run([sys.executable, "-c", "import sys, beamweight; assert 'torch' not in sys.modules"], check=True)
