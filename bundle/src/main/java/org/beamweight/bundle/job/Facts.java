package org.beamweight.bundle.job;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Unknown;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Sampling;
import org.beamweight.bundle.physics.Conversion;
import org.beamweight.bundle.scan.Scanners;
import org.beamweight.bundle.scan.Survey;
import org.beamweight.bundle.select.Foreign;

/** What the user states about a beam, because its file does not or is wrong. */
record Facts(ReadOptions stated, Scanners scanners, Consumer<String> notes) {
    /** The beam with the stated particle and frequency, which a cut may need. */
    ParticleSource beforeCuts(ParticleSource source) {
        ParticleSource beam =
                stated.particle().map(species -> withSpecies(source, species)).orElse(source);
        return stated.frequencyHz().isPresent()
                ? withFrequency(beam, stated.frequencyHz().getAsDouble())
                : beam;
    }

    /** The beam with the stated reference energy, once it travels along z. */
    ParticleSource withReferenceEnergy(ParticleSource source) {
        if (stated.referenceEnergyJoules().isEmpty()) {
            return source;
        }
        BeamDescription beam = source.description();
        double massKg = beam.species().map(Species::massKg).orElse(0.0);
        if (massKg == 0) {
            throw new BeamweightException("--reference-energy needs a particle with a mass; give it with --particle");
        }
        double gammaLessOne = stated.referenceEnergyJoules().getAsDouble() / (massKg * Units.C * Units.C);
        double betaGamma = Math.sqrt(gammaLessOne * (gammaLessOne + 2));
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

    /** The beam with the stated charge, which is that of what the cuts left. */
    ParticleSource afterCuts(ParticleSource source) {
        if (stated.chargeCoulombs().isEmpty()) {
            return source;
        }
        double weight = Survey.ofWeights(scanners.of(source)).totalWeight();
        source.description()
                .coulombsPerWeight()
                .ifPresent(old ->
                        notes.accept(String.format(Locale.ROOT, "--charge replaces the file's %.6g C", old * weight)));
        return source.describedAs(Foreign.of(source.description())
                .weightUnit(new WeightUnit(
                        WeightUnit.Kind.COULOMBS, stated.chargeCoulombs().getAsDouble() / weight))
                .known(Unknown.Fact.CHARGE)
                .build());
    }

    private ParticleSource withSpecies(ParticleSource source, Species species) {
        BeamDescription beam = source.description();
        if (beam.species().filter(species::matches).isPresent()) {
            return source.describedAs(beam.toBuilder().assumptions(List.of()).build());
        }
        if (beam.species().isPresent() && beam.assumptions().isEmpty()) {
            notes.accept(
                    "--particle replaces the file's " + beam.species().get().name());
        }
        return source.describedAs(Foreign.of(beam)
                .species(species)
                .assumptions(List.of())
                .known(Unknown.Fact.PARTICLE)
                .build());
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
