package org.beamweight.bundle.job;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Dimension;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.JobOption;
import org.beamweight.api.Option;
import org.beamweight.api.Origin;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.PlasmaUnits;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Unknown;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.job.AppliedEdit;
import org.beamweight.api.job.JobOptions;
import org.beamweight.bundle.cut.Foreign;
import org.beamweight.bundle.edit.Effect;
import org.beamweight.bundle.physics.Conversion;
import org.beamweight.bundle.scan.Scanners;
import org.beamweight.bundle.scan.Survey;

/** What the user states about a beam, because its file does not or is wrong. */
record Facts(JobOptions options, Scanners scanners, Consumer<String> notes) {
    /** The beam with the stated particle and frequency, which a cut may need. */
    ParticleSource beforeCuts(ParticleSource source) {
        ParticleSource normalised = options.get(JobOption.PLASMA_DENSITY)
                .map(density -> source.describedAs(source.description().toBuilder()
                        .plasmaUnits(new PlasmaUnits(density))
                        .build()))
                .orElse(source);
        ParticleSource beam = options.get(JobOption.PARTICLE)
                .map(species -> withSpecies(normalised, species))
                .orElse(normalised);
        return options.get(JobOption.FREQUENCY)
                .map(hertz -> withFrequency(beam, hertz))
                .orElse(beam);
    }

    /** The beam with the stated reference energy, once it travels along z. */
    ParticleSource withReferenceEnergy(ParticleSource source) {
        if (options.get(JobOption.REFERENCE_ENERGY).isEmpty()) {
            return source;
        }
        BeamDescription beam = source.description();
        double massKg = beam.species().map(Species::massKg).orElse(0.0);
        if (massKg == 0) {
            throw new BeamweightException("--reference-energy needs a particle with a mass; give it with --particle")
                    .about(JobOption.PARTICLE);
        }
        double betaGamma =
                betaGamma(options.referenceEnergyJoules(beam.species()).orElseThrow() / (massKg * Units.C * Units.C));
        OptionalDouble old = beam.reference().betaGamma();
        if (old.isPresent() && Math.abs(old.getAsDouble() / betaGamma - 1) < 1e-12) {
            return source;
        }
        boolean relative = beam.indexOf(Quantity.DELTA) >= 0;
        if (old.isPresent()) {
            notes.accept("--reference-energy replaces the file's; each particle keeps its own energy");
        }
        ParticleSource absolute = relative && old.isPresent() ? cartesian(source) : source;
        ReferenceParticle place = absolute.description().reference();
        return absolute.describedAs(
                (relative && old.isEmpty() ? beam.toBuilder() : Foreign.unlessItTakesFacts(absolute.description()))
                        .reference(new ReferenceParticle(
                                OptionalDouble.of(betaGamma), place.timeSeconds(), place.zMetres()))
                        .known(Unknown.Fact.REFERENCE_ENERGY)
                        .build());
    }

    /** The flag that states the charge, if one does. */
    Optional<String> chargeFlag() {
        return Stream.of(JobOption.CHARGE, JobOption.CURRENT)
                .filter(option -> options.get(option).isPresent())
                .map(Option::flag)
                .findFirst();
    }

    /** The beam with the stated charge, which is that of what the cuts left. A current counts as an edit. */
    ParticleSource afterCuts(ParticleSource source, Consumer<AppliedEdit> edits) {
        String flag = chargeFlag().orElse(null);
        if (flag == null) {
            return source;
        }
        BeamDescription beam = source.description();
        double coulombs = options.get(JobOption.CHARGE).orElseGet(() -> chargeOfOnePeriod(beam));
        double weight = Survey.ofWeights(scanners.of(source)).totalWeight();
        double old = beam.coulombsPerWeight().orElse(Double.NaN) * weight;
        if (!Double.isNaN(old)) {
            notes.accept(String.format(Locale.ROOT, "%s replaces the file's %.6g C", flag, old));
        }
        options.text(JobOption.CURRENT.name())
                .ifPresent(current -> edits.accept(new Effect()
                        .add("charge", Dimension.CHARGE, old, coulombs)
                        .of(JobOption.CURRENT, current, source)
                        .edit()));
        return source.describedAs(Foreign.unlessItTakesFacts(beam)
                .assumptions(beam.assumptionsBeside(JobOption.CHARGE))
                .weightUnit(new WeightUnit(WeightUnit.Kind.COULOMBS, coulombs / weight))
                .known(Unknown.Fact.CHARGE)
                .build());
    }

    private double chargeOfOnePeriod(BeamDescription beam) {
        return options.get(JobOption.CURRENT).orElseThrow()
                / beam.frequencyHz()
                        .orElseThrow(() -> new BeamweightException(
                                        "--current needs the bunch frequency (--frequency 352.2MHz)")
                                .about(JobOption.FREQUENCY));
    }

    private ParticleSource withSpecies(ParticleSource source, Species species) {
        BeamDescription beam = source.description();
        if (beam.origin().filter(Origin::hasTakenParticle).isPresent()) {
            return source;
        }
        if (species.lacksChargeState()) {
            throw new InvalidOptionException("the particle '" + species.name() + "' needs its charge state, as in "
                            + species.name() + "+1")
                    .about(JobOption.PARTICLE);
        }
        List<String> assumptions = beam.assumptionsBeside(JobOption.PARTICLE);
        Species old = beam.species().orElse(null);
        boolean same = beam.species().filter(species::matches).isPresent();
        // A mass does not always tell the isotope, and some formats need its name.
        if (old != null
                && same
                && (species.isotope().isEmpty() || species.name().equals(old.name()))) {
            return source.describedAs(beam.toBuilder().assumptions(assumptions).build());
        }
        if (old != null && !same && assumptions.equals(beam.assumptions())) {
            notes.accept("--particle replaces the file's " + old.name());
        }
        return source.describedAs(Foreign.unlessItTakesFacts(beam)
                .species(species)
                .reference(old == null ? beam.reference() : referenceWithMass(beam, old.massKg() / species.massKg()))
                .assumptions(assumptions)
                .known(Unknown.Fact.PARTICLE)
                .build());
    }

    /** The particles keep the numbers that their file stores, and so does the reference: a momentum, or an energy. */
    private static ReferenceParticle referenceWithMass(BeamDescription beam, double oldOverNewMass) {
        ReferenceParticle reference = beam.reference();
        double old = reference.betaGamma().orElse(Double.NaN);
        double kinetic = old * old / (Math.hypot(1, old) + 1) * oldOverNewMass;
        double betaGamma;
        if (stores(beam, Quantity.PZ, Quantity.MOMENTUM, Quantity.DELTA)) {
            betaGamma = old * oldOverNewMass;
        } else if (stores(beam, Quantity.KINETIC_ENERGY)) {
            betaGamma = betaGamma(kinetic);
        } else if (stores(beam, Quantity.TOTAL_ENERGY)) {
            betaGamma = betaGamma(kinetic + oldOverNewMass - 1);
        } else {
            return reference;
        }
        return ReferenceParticle.of(
                betaGamma,
                reference.timeSeconds().orElse(Double.NaN),
                reference.zMetres().orElse(Double.NaN));
    }

    private static boolean stores(BeamDescription beam, Quantity... forms) {
        return Stream.of(forms).anyMatch(form -> beam.indexOf(form) >= 0);
    }

    private static double betaGamma(double gammaLessOne) {
        return Math.sqrt(gammaLessOne * (gammaLessOne + 2));
    }

    private ParticleSource withFrequency(ParticleSource source, double frequencyHz) {
        OptionalDouble old = source.description().frequencyHz();
        if (old.equals(OptionalDouble.of(frequencyHz))) {
            return source;
        }
        ParticleSource beam = source;
        if (old.isPresent() && source.description().indexOf(Quantity.PHASE) >= 0) {
            notes.accept("phases are rescaled to the new frequency; arrival times and the bunch charge stay");
            beam = cartesian(source);
        }
        return beam.describedAs(Foreign.of(beam.description())
                .frequencyHz(frequencyHz)
                .known(Unknown.Fact.FREQUENCY)
                .build());
    }

    private ParticleSource cartesian(ParticleSource source) {
        return new Conversion(source, Layout.cartesian(Sampling.ANY)).view(notes, scanners.of(source));
    }
}
