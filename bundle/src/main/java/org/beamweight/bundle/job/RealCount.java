package org.beamweight.bundle.job;

import java.util.Optional;
import java.util.function.Consumer;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Unknown;
import org.beamweight.api.WeightUnit;
import org.beamweight.bundle.cut.Foreign;
import org.beamweight.bundle.scan.Survey;

/** The number of real particles, which takes the place of the bunch charge for photons and neutrons. */
final class RealCount {
    private RealCount() {}

    /** The beam with the stated number. A neutral beam that lacks one asks for that, and not for a charge. */
    static ParticleSource apply(ParticleSource source, Facts facts) {
        Consumer<String> notes = facts.notes();
        BeamDescription beam = source.description();
        Optional<Double> count = facts.options().get(JobOption.REAL_COUNT);
        if (count.isPresent() && facts.chargeFlag().isPresent()) {
            throw new InvalidOptionException("--real-count and --charge both scale the weights; give one")
                    .about(JobOption.REAL_COUNT);
        }
        if (count.isPresent()) {
            if (beam.weightUnit().kind() != WeightUnit.Kind.RELATIVE) {
                notes.accept("--real-count replaces the file's number of real particles");
            }
            double weight = Survey.ofWeights(facts.scanners().of(source)).totalWeight();
            return source.describedAs(Foreign.unlessItTakesFacts(beam)
                    .weightUnit(new WeightUnit(WeightUnit.Kind.PARTICLES, count.get() / weight))
                    .known(Unknown.Fact.CHARGE)
                    .known(Unknown.Fact.REAL_COUNT)
                    .build());
        }
        if (beam.species().filter(species -> species.chargeCoulombs() == 0).isEmpty()) {
            return source;
        }
        if (facts.chargeFlag().isPresent()) {
            notes.accept(
                    "the particles are neutral, so --charge only sets the sum of their weights; --real-count says how many there are");
        }
        BeamDescription.Builder asking = beam.toBuilder().known(Unknown.Fact.CHARGE);
        // Codes that keep weights as charges put the number of neutral particles there.
        if (beam.weightUnit().kind() == WeightUnit.Kind.COULOMBS) {
            asking.weightUnit(
                    new WeightUnit(WeightUnit.Kind.PARTICLES, beam.weightUnit().scale()));
        }
        beam.unknowns().stream()
                .filter(unknown -> unknown.fact() == Unknown.Fact.CHARGE)
                .forEach(unknown -> asking.unknown(Unknown.Fact.REAL_COUNT, unknown.reason()));
        return source.describedAs(asking.build());
    }
}
