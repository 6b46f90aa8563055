package org.beamweight.bundle.doubt;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.function.Consumer;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;

/**
 * Warns of a size, charge, charge state or energy that no beam has, and names the likely cause. Each limit lies far
 * beyond real beams, plasma dumps and target showers, since a warning on ordinary files would soon be ignored.
 */
public final class Plausibility {
    /** The largest plausible rms width. That of a shower in its shielding is a few metres. */
    private static final double WIDEST_METRES = 100;

    /** The largest plausible rms length. Losses may be spread over a whole collider. */
    private static final double LONGEST_METRES = 1e5;

    /** The longest plausible rms duration of a directed beam. Decay products go all ways, and may take years. */
    private static final double LONGEST_SECONDS = 10;

    /** The mean of pz over that of p, above which a beam is directed. */
    private static final double DIRECTED = 0.99;

    /** The largest plausible charge in a file. A dump of a solid target holds hundredths of a coulomb. */
    private static final double LARGEST_COULOMBS = 10;

    /** A charge that the user types is that of a bunch, which is below a millicoulomb. */
    private static final double LARGEST_STATED_COULOMBS = 0.01;

    private static final double HIGHEST_CHARGE_STATE = 120;

    /** The largest plausible mean beta gamma, which is that of electrons at 25 TeV. */
    private static final double LARGEST_BETA_GAMMA = 5e7;

    /** The largest plausible momentum in eV/c. Lead ions in a collider of 100 km would have 4e15. */
    private static final double LARGEST_EV = 1e17;

    /** A bunch lies across the end of a period if wrapping its phases leaves less than this share of their rms. */
    private static final double WRAPPED_SHARE = 0.6;

    /** Phases that spread by more than this are those of a continuous beam, which has no centre. */
    private static final double BUNCHED_RAD = 1;

    private final Glimpse glimpse;
    private final Consumer<String> notes;

    private Plausibility(Glimpse glimpse, Consumer<String> notes) {
        this.glimpse = glimpse;
        this.notes = notes;
    }

    /** @param chargeStated whether the charge is the user's, and not the file's */
    public static void check(ParticleSource source, boolean chargeStated, Consumer<String> notes) {
        BeamDescription beam = source.description();
        // Plain arrays of no particle may be in any units.
        if (beam.origin().isEmpty() && beam.species().isEmpty() && !chargeStated) {
            return;
        }
        Plausibility checks = new Plausibility(new Glimpse(source), notes);
        if (checks.glimpse.rows > 0) {
            checks.size();
            beam.species().ifPresent(checks::chargeState);
            beam.coulombsPerWeight()
                    .ifPresent(unit -> checks.charge(unit * checks.glimpse.totalWeight(), chargeStated));
            checks.energy();
            checks.phases();
        }
    }

    private void size() {
        double width = Math.max(glimpse.sigma(Variable.X), glimpse.sigma(Variable.Y));
        double length = glimpse.sigma(Variable.Z);
        double seconds = glimpse.sigma(Variable.T);
        if (width > WIDEST_METRES || length > LONGEST_METRES) {
            warn(
                    "an rms size of %.1e m is no beam's; its lengths may be in normalised units, as without Smilei's"
                            + " reference frequency, or in a smaller unit than the file states",
                    width > WIDEST_METRES ? width : length);
        } else if (seconds > LONGEST_SECONDS && glimpse.mean(Variable.PZ) > DIRECTED * glimpse.mean(Variable.P)) {
            warn("an rms duration of %.1e s is no bunch's; its times may be in a smaller unit than is stated", seconds);
        }
    }

    private void chargeState(Species species) {
        if (Math.abs(species.chargeState()) > HIGHEST_CHARGE_STATE) {
            warn(
                    "a charge state of %.6g is no ion's; it may be the charge of a whole macro-particle, or in"
                            + " normalised units; --particle and --charge replace it",
                    species.chargeState());
        }
    }

    private void charge(double coulombs, boolean stated) {
        if (stated && coulombs > LARGEST_STATED_COULOMBS) {
            warn(
                    "a charge of %.1e C is no bunch's; check the unit that was given, in which p is pico and P is peta",
                    coulombs);
        } else if (coulombs > LARGEST_COULOMBS) {
            warn(
                    "a charge of about %.1e C is no bunch's; the weights may count particles, or be in normalised"
                            + " units; --charge replaces it",
                    coulombs);
        }
    }

    private void energy() {
        double eV = glimpse.mean(Variable.P) / Units.EV_PER_C;
        boolean massive = glimpse.kinematics.massKg() != 0;
        double betaGamma = massive ? glimpse.mean(Variable.BETA_GAMMA) : 0;
        if (eV > LARGEST_EV || betaGamma > LARGEST_BETA_GAMMA) {
            warn(
                    "a mean %s is beyond any accelerator; momenta or energies may be in eV where MeV or p/mc is"
                            + " stated, or be those of whole macro-particles",
                    String.format(
                            Locale.ROOT, eV > 0 ? "momentum of %1$.1e eV/c" : "beta gamma of %2$.1e", eV, betaGamma));
        }
    }

    /** Codes that fold phases into one period cut a bunch at its end in two. */
    private void phases() {
        if (glimpse.beam.frequencyHz().isEmpty()) {
            return;
        }
        double[] phases = glimpse.values(Variable.PHASE);
        DoubleSummaryStatistics range = Arrays.stream(phases).summaryStatistics();
        double centre = Math.atan2(
                glimpse.moments(Arrays.stream(phases).map(Math::sin).toArray()).mean(0),
                glimpse.moments(Arrays.stream(phases).map(Math::cos).toArray()).mean(0));
        double wrapped = glimpse.moments(Arrays.stream(phases)
                        .map(phase -> Math.IEEEremainder(phase - centre, 2 * Math.PI))
                        .toArray())
                .sigma(0);
        double stored = glimpse.sigma(Variable.PHASE);
        // The ends of a period may be printed with few digits.
        double periods = (range.getMax() - range.getMin()) / (2 * Math.PI);
        if (periods > 0.5 && periods < 1.001 && wrapped < BUNCHED_RAD && wrapped < WRAPPED_SHARE * stored) {
            warn(
                    "the bunch lies at both ends of one RF period, so its rms length reads as %.3g degrees in place of"
                            + " %.3g; --wrap-phase joins the two parts",
                    Math.toDegrees(stored), Math.toDegrees(wrapped));
        }
    }

    private void warn(String format, Object... values) {
        notes.accept(String.format(Locale.ROOT, format, values));
    }
}
