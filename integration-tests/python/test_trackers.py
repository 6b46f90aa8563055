"""Beamweight inside each tracker: track, reweight, track on, and compare with the run that was left alone.

Each line is nonlinear or collective after the reweighting, so that its end depends on more than the moments. What an
adapter says its columns mean is checked apart, against the tracker's own conversions.
"""

import subprocess
import sys

import beamweight
import numpy as np
import ocelot
import pytest
import wake_t
import xtrack
from beamweight.ocelot import Reweight
from conftest import close
from impactx import CoordSystem, ImpactX, coordinate_transformation, elements
from ocelot.adaptors.astra2ocelot import exact_xxstg_2_xp_mad
from scipy.constants import c, e, m_e

pytestmark = pytest.mark.filterwarnings("ignore::beamweight.BeamweightWarning")

COUNT = 30_000
THIN = 5000


def cloud(*sigmas, count=COUNT):
    """Gaussian rows, one for each sigma, and weights of mean 1 that depend on the first."""
    rows = np.random.default_rng(0).standard_normal((len(sigmas), count))
    w = 1 + 0.5 * np.tanh(rows[0])
    return rows * np.array(sigmas)[:, None], w / w.mean()


def figures(rows, w):
    """The six sizes and three emittances of rows in conjugate pairs, and the total weight."""
    sigma = np.cov(rows, aweights=w, bias=True)
    areas = [np.sqrt(np.linalg.det(sigma[i : i + 2, i : i + 2])) for i in (0, 2, 4)]
    return np.array([*np.sqrt(np.diag(sigma)), *areas, np.sum(w)])


def assert_same_end(middle, alone, ours, sizes_within=0.01):
    assert alone[6] > 1.1 * middle[6], "the line must change the emittance, or exact moments would be enough"
    assert ours[:6] == close(alone[:6], sizes_within)
    assert ours[6:9] == close(alone[6:9], 0.03)
    assert ours[9] == close(alone[9])


def test_no_tracker_is_imported_with_the_package():
    script = "import sys, beamweight; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()

    assert not {"ocelot", "wake_t", "impactx", "xtrack", "beamphysics", "h5py", "scipy"} & set(loaded)


class TestOcelot:
    @staticmethod
    def beam(count=COUNT, equal=False):
        beam = ocelot.ParticleArray(count)
        beam.rparticles[:], w = cloud(2e-4, 2e-5, 2e-4, 2e-5, 1e-4, 1e-2, count=count)
        beam.q_array[:] = (1 if equal else w) * 200e-12 / count
        beam.E = 0.1
        return beam

    @staticmethod
    def navigator():
        """Six metres, with a marker after the first and a chromatic focus after that."""
        start, middle, end = (ocelot.Marker(eid=name) for name in ("start", "middle", "end"))
        lens = [ocelot.Quadrupole(l=0.2, k1=8, eid="qf"), ocelot.Drift(0.3), ocelot.Quadrupole(l=0.2, k1=-8, eid="qd")]
        line = [start, ocelot.Drift(1.0), middle, *lens, ocelot.Drift(4.3), end]
        lattice = ocelot.MagneticLattice(line, method={"global": ocelot.SecondTM})
        return ocelot.Navigator(lattice, unit_step=0.5), start, middle, end

    @staticmethod
    def track(navigator, beam):
        ocelot.track(navigator.lat, beam, navigator, print_progress=False, calc_tws=False)
        return beam

    def test_a_process_in_mid_lattice_leaves_the_end_as_it_was(self):
        process = Reweight(after="middle", count=THIN)
        ends = []
        for thinning in (False, True):
            navigator, _, middle, end = self.navigator()
            space_charge = ocelot.SpaceCharge(step=2)
            space_charge.nmesh_xyz = [15, 15, 15]
            navigator.add_physics_proc(space_charge, navigator.lat.sequence[3], end)
            navigator.add_physics_proc(process if thinning else Reweight(count_above="1M"), middle, middle)
            ends.append(self.track(navigator, self.beam()))

        alone, ours = (figures(beam.rparticles, beam.q_array) for beam in ends)
        assert [beam.n for beam in ends] == [COUNT, THIN] and ends[1].s == close(6)
        assert [firing[:2] for firing in process.firings] == [(close(1), "it follows middle")]
        assert_same_end(figures(self.beam().rparticles, self.beam().q_array), alone, ours)

    def test_a_call_keeps_ocelots_moments_and_spares_the_source(self):
        beam = self.beam()
        beam.s, before = 3.0, beam.rparticles.copy()

        new = beamweight.reweight(beam, count=THIN)

        assert figures(new.rparticles, new.q_array) == close(figures(before, beam.q_array), 1e-7)
        assert (type(new), new.n, new.E, new.s) == (ocelot.ParticleArray, THIN, 0.1, 3.0)
        assert np.array_equal(beam.rparticles, before)
        assert new.get_twiss().emit_x == close(figures(before, beam.q_array)[6], 1e-3)

    def test_the_columns_mean_what_ocelot_says(self):
        beam = self.beam(100)
        beam.E = 0.002

        read = beamweight.read(beam)

        theirs = exact_xxstg_2_xp_mad(beam.rparticles, beam.E / ocelot.m_e_GeV)
        assert read["E [GeV]"] == close(beam.energies)
        assert read["px [eV/c]"] == close(beam.px() * beam.p0c * 1e9)
        assert np.corrcoef(read["t"], theirs[:, 2])[0, 1] < -0.99, "the head is early"
        assert read["t"] * c == close(beam.tau())

    @pytest.mark.parametrize(
        ("trigger", "equal", "places", "reason"),
        [
            ({"after": ["qf", "qd"]}, True, [1.5, 2], "it follows qd"),
            ({"every": 5}, True, [2.5, 5], "it fires every 5 steps"),
            ({"every": 2, "step": 2}, True, [2, 4, 6], "it fires every 2 steps"),
            ({"count_above": "1k"}, True, [0.5, 1], "the count 1500 is above 1000"),
            ({"equivalent_below": 0.95}, False, [0.5], "N_eq/N = 0.9"),
            ({"equivalent_below": 1}, True, [], ""),
            ({"equal_weights": True}, False, [0.5], "Ocelot needs equal weights"),
            ({"equal_weights": True}, True, [], ""),
        ],
    )
    def test_each_trigger_of_the_hook(self, trigger, equal, places, reason):
        navigator, start, _, end = self.navigator()
        process = Reweight(count="50%", **trigger)
        navigator.add_physics_proc(process, start, end)

        beam = self.track(navigator, self.beam(3000, equal))

        assert [firing.s for firing in process.firings] == close(places)
        assert not places or process.firings[-1].reason.startswith(reason)
        assert beam.n == 3000 >> len(places) and beam.q_array.sum() == close(200e-12)
        assert len({firing.summary["options"]["seed"] for firing in process.firings}) == len(places)

    def test_a_loss_after_the_reweighting_is_recorded_under_the_first_index(self):
        navigator, _, middle, _ = self.navigator()
        navigator.add_physics_proc(Reweight(after=middle, count=500), middle, middle)
        navigator.add_physics_proc(ocelot.RectAperture(xmin=0), *[navigator.lat.sequence[4]] * 2)
        beam = self.beam(2000)
        x = beam.x() + 1.2 * beam.px()

        self.track(navigator, beam)

        lost = beam.lost_particle_recorder.lost_particles
        assert len(lost) + beam.n == 500 and 100 < len(lost) < 400
        assert np.mean(x[lost] < 0) > 0.95

    def test_a_process_that_is_set_up_wrongly_fails_before_the_tracking(self):
        navigator, start, middle, _ = self.navigator()

        with pytest.raises(ValueError, match="would never fire"):
            Reweight(count=10)
        with pytest.raises(beamweight.BeamweightError, match="sqr"):
            Reweight(every=1, weights="sqr")
        with pytest.raises(ValueError, match="count_above must be a number"):
            Reweight(count_above="10%")
        with pytest.raises(ValueError, match="after names qd, but no such element ends between start and middle"):
            navigator.add_physics_proc(Reweight(after="qd"), start, middle)
        with pytest.raises(TypeError, match="particle= does not apply"):
            beamweight.reweight(self.beam(100), particle="proton")

    @pytest.mark.parametrize("factor", [0, -1])
    def test_charges_of_zero_or_below_stay_so(self, factor):
        beam = self.beam(2000)
        beam.q_array *= factor

        assert beamweight.reweight(beam, count=200).q_array == close(np.full(200, factor * 1e-12))


class TestWakeT:
    @staticmethod
    def bunch():
        (x, px, y, py, xi, pz), w = cloud(2e-6, 0.5, 2e-6, 0.5, 1e-6, 20)
        w *= 30e-12 / e / COUNT
        return wake_t.ParticleBunch(w, x, y, xi, px, py, 1000 + pz, tags=np.arange(COUNT), name="witness")

    @staticmethod
    def figures(bunch):
        return figures(bunch.get_6D_matrix(), bunch.w)

    def test_between_a_drift_and_a_plasma_lens(self):
        def lens(bunch):
            wake_t.ActivePlasmaLens(0.01, 3000, dt_bunch=0.001 / c).track(bunch, show_progress_bar=False)
            wake_t.Drift(0.2).track(bunch, show_progress_bar=False)
            return bunch

        bunch = self.bunch()
        wake_t.Drift(0.1).track(bunch, show_progress_bar=False)
        middle = self.figures(bunch)

        thin = beamweight.reweight(bunch, count=THIN)
        thinned = self.figures(thin)

        assert thinned == close(middle, 1e-7)
        assert_same_end(middle, self.figures(lens(bunch)), self.figures(lens(thin)))
        assert (thin.name, thin.prop_distance, len(set(thin.tags))) == ("witness", close(0.31), THIN)
        # The bunch now has the pusher's work arrays, which the new one must not inherit.
        assert len(lens(beamweight.reweight(thin, count=2 * THIN)).x) == 2 * THIN

    def test_the_columns_mean_what_wake_t_writes(self):
        bunch = self.bunch()
        wake_t.Drift(0.05).track(bunch, show_progress_bar=False)

        read, theirs = beamweight.read(bunch), bunch.get_openpmd_diagnostics_data(bunch.prop_distance / c)
        theirs["z"] = theirs["z"] + theirs["z_off"]

        assert theirs["z_off"] == close(0.05)
        assert all(read[name] == close(theirs[name]) for name in ("x", "y", "z", "px", "py", "pz"))
        assert read.particle == "electron" and read.w.sum() == close(30e-12)
        assert beamweight.reweight(bunch, count=THIN, charge=10e-12).q.sum() == close(-10e-12)


class TestImpactX:
    NAMES = tuple(f"{record}_{axis}" for axis in "xyt" for record in ("position", "momentum"))

    @pytest.fixture
    def simulation(self, tmp_path, monkeypatch):
        monkeypatch.chdir(tmp_path)
        made = []

        def make(kinetic_mev=100):
            for earlier in made:
                earlier.finalize()
            made[:] = [sim := ImpactX()]
            sim.verbose, sim.tiny_profiler, sim.space_charge, sim.diagnostics = 0, False, False, False
            sim.init_grids()
            sim.beam.ref.set_species("electron").set_kin_energy_MeV(kinetic_mev)
            (x, px, y, py, t, pt), w = cloud(2e-4, 2e-5, 2e-4, 2e-5, 1e-4, 1e-2)
            spin = {"sx": np.sign(x), "sy": 0 * x, "sz": 0 * x}
            sim.beam.add_n_particles(x, y, t, px, py, pt, sim.beam.ref.qm_ratio_SI, w=w * 1e4, **spin)
            return sim

        yield make
        made[0].finalize()

    def figures(self, sim):
        table = sim.beam.to_df()
        return figures(table[list(self.NAMES)].T, table["weighting"])

    def test_in_a_hook_between_two_elements(self, simulation):
        seen = []

        def thin(sim):
            if sim.tracking_element.name == "lens":
                seen.append(self.figures(sim))
                assert beamweight.reweight(sim.beam, count=THIN) is sim.beam
                seen.append(self.figures(sim))

        ends = []
        for hook in (None, thin):
            sim = simulation()
            lens = elements.ChrQuad(name="lens", ds=0.5, k=8)
            sim.lattice.extend([elements.ExactDrift(name="in", ds=1), lens, elements.ExactDrift(name="out", ds=1)])
            if hook:
                sim.hook["before_element"] = hook
            sim.track_particles()
            ends.append(self.figures(sim))

        assert seen[1] == close(seen[0], 1e-7)
        assert_same_end(seen[0], *ends)
        assert sim.beam.total_number_of_particles() == THIN and sim.beam.ref.s == close(2.5)
        assert sim.beam.beam_moments()["charge_C"] == close(-COUNT * 1e4 * e)

    def test_the_columns_mean_what_impactx_says_and_spin_follows(self, simulation):
        sim = simulation(kinetic_mev=2)
        read, before = beamweight.read(sim.beam), sim.beam.to_df()
        coordinate_transformation(sim.beam, direction=CoordSystem.t)
        at_fixed_t = sim.beam.to_df()
        with pytest.raises(ValueError, match="between steps"):
            beamweight.reweight(sim.beam)
        coordinate_transformation(sim.beam, direction=CoordSystem.s)
        done = beamweight.reweight(sim.beam, count=THIN, full_output=True)

        p0 = sim.beam.ref.beta_gamma * m_e * c
        assert read["pz"] == close((1 + at_fixed_t["momentum_t"].to_numpy()) * p0, 1e-7)
        assert -read["t"] * c * read["pz"] * c / read["E"] == close(at_fixed_t["position_t"].to_numpy(), 1e-7)
        assert np.array_equal(sim.beam.to_df()["spin_x"], before["spin_x"].to_numpy()[done.parent])

    def test_test_particles_are_put_back_with_their_own_charge_over_mass(self, simulation):
        sim = simulation()
        x = np.linspace(1e-4, 1e-3, 10)
        sim.beam.add_n_particles(x, *np.zeros((5, 10)), -1 / 510998.95, bunch_charge=0.0)

        with pytest.warns(beamweight.BeamweightWarning, match="10 test particles of weight 0 are put back"):
            beamweight.reweight(sim.beam, count=THIN)

        probes = sim.beam.to_df()[THIN:]
        assert np.array_equal(probes["position_x"], x) and not probes["weighting"].any()
        assert set(probes["qm"]) == {-1 / 510998.95}

    def test_a_failed_call_leaves_the_container_whole(self, simulation):
        sim = simulation()

        with pytest.raises(beamweight.BeamweightError, match="leaves no particle"):
            beamweight.reweight(sim.beam, where="Ekin > 1GeV")

        assert sim.beam.total_number_of_particles() == COUNT


class TestXsuite:
    NAMES = ("x", "px", "y", "py", "zeta", "delta")

    def particles(self, **others):
        rows, w = cloud(1e-3, 1e-4, 1e-3, 1e-4, 0.1, 1e-3)
        return xtrack.Particles(p0c=1e9, weight=w * 1e6, **dict(zip(self.NAMES, rows, strict=True)), **others)

    def figures(self, particles):
        live = particles.state > 0
        return figures([getattr(particles, name)[live] for name in self.NAMES], particles.weight[live])

    def test_between_two_turns_with_losses(self):
        cell = [xtrack.Multipole(knl=[0, 0.2]), xtrack.Drift(length=3), xtrack.Multipole(knl=[0, -0.2, 10])]
        cell += [xtrack.Drift(length=3), xtrack.LimitRect(min_x=-1, max_x=1, min_y=-1, max_y=1)]
        ring, collimator = xtrack.Line(elements=cell), xtrack.Line(elements=[xtrack.LimitEllipse(a=3e-3, b=3e-3)])
        particles = self.particles(_capacity=COUNT + 100)
        collimator.track(particles)
        ring.track(particles)
        middle, lost = self.figures(particles), particles.filter(particles.state == 0)

        thin = beamweight.reweight(particles, count=THIN)
        with_lost = beamweight.reweight(particles, count=THIN, keep_lost=True)
        thinned = self.figures(thin)
        for beam in (particles, thin):
            ring.track(beam, num_turns=5)

        assert thinned == close(middle, 1e-7)
        # The sextupole throws a few particles out to 7 sigma, so the sizes scatter by 0.7% rms from seed to seed.
        assert_same_end(middle, self.figures(particles), self.figures(thin), sizes_within=0.025)
        assert len(thin.x) == THIN and set(thin.at_turn) == {7}
        assert len(lost.x) > 100 and np.array_equal(with_lost.x[THIN:], lost.x) and not with_lost.state[THIN:].any()

    def test_clones_get_their_own_ids_and_random_numbers(self):
        particles = self.particles()
        particles._init_random_number_generator()

        done = beamweight.reweight(particles, count=2 * COUNT, full_output=True)

        new = done.beam
        assert len(set(new.particle_id)) == 2 * COUNT and np.array_equal(new.parent_particle_id, done.parent)
        assert len(set(particles._rng_s1) & set(new._rng_s1)) < 10 and len(set(new._rng_s1)) > 2 * COUNT - 10
        fresh = xtrack.Particles(p0c=1e9, delta=new.delta)
        assert new.ptau == close(fresh.ptau, 1e-6) and new.rvv == close(fresh.rvv)

    def test_the_columns_mean_what_xsuite_says(self):
        particles = self.particles(mass0=2 * xtrack.PROTON_MASS_EV, q0=2, mass_ratio=1.5, charge_ratio=0.5)

        read = beamweight.read(particles)

        assert read["E [eV]"] == close(particles.energy)
        assert read["xp"] == close(particles.kin_xp)
        assert read["t"] == close(-particles.zeta / (particles.beta0 * c))
        assert read.w == close(particles.weight * e)

    def test_a_mixture_is_refused(self):
        mixed = self.particles(mass_ratio=1 + np.arange(COUNT) % 2, charge_ratio=1)

        with pytest.raises(ValueError, match="differ in mass_ratio"):
            beamweight.reweight(mixed)
