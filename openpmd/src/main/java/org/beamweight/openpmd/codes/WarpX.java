package org.beamweight.openpmd.codes;

import java.util.Optional;
import org.beamweight.api.Dimension;
import org.beamweight.api.Species;
import org.beamweight.api.WeightUnit;
import org.beamweight.openpmd.species.Column;
import org.beamweight.openpmd.species.StoredSpecies;
import org.beamweight.openpmd.species.Template;

/** WarpX, whose weights are per metre in 2D, and whose ions keep their charge state in a record of its own. */
final class WarpX extends Standard {
    private static final String LEVEL = "ionizationLevel";

    @Override
    boolean wrote(StoredSpecies stored) {
        return stored.root().text("software").equals("WarpX");
    }

    /** A species that can be ionised has the charge e, times each particle's level. */
    @Override
    double charge(StoredSpecies stored) {
        return super.charge(stored) * (stored.numbers(LEVEL).isPresent() ? common(stored, LEVEL) : 1);
    }

    /** Beside a level, the charge record is no particle's charge, and means nothing outside this file. */
    @Override
    Optional<Species> species(Reading reading) {
        if (reading.stored.numbers(LEVEL).isPresent()) {
            reading.described.add("charge");
        }
        return super.species(reading);
    }

    /** Older versions give no dimension to the weights of a grid that lacks an axis. A grid in r and z lacks none. */
    @Override
    WeightUnit weightUnit(Reading reading, Column weight) {
        StoredSpecies stored = reading.stored;
        int axes = stored.attributes()
                .get("particleShapes")
                .map(shapes -> shapes.numbers().length)
                .orElse(3);
        boolean flat = axes < 3
                && stored.numbers("position/y")
                        .filter(y -> !Double.isNaN(y.find(stored.count, value -> value != 0)))
                        .isEmpty();
        return flat
                        && stored.count > 0
                        && weight.dimension().orElse(Dimension.NONE).equals(Dimension.NONE)
                ? StatedUnits.perMissingAxes(reading, axes)
                : super.weightUnit(reading, weight);
    }

    @Override
    void adviseLoading(Advice advice, Advice.Written species) {
        Template template = species.template();
        if (!hasPlainMomentum(template)
                || hasMomentumOverMass(template)
                || momentumDimension(template).equals(Dimension.ENERGY)) {
            misreads(
                    advice,
                    species,
                    "WarpX takes momentum for that of one real particle, in kg m/s and with no offset");
        }
        if (!template.weights().path().equals("weighting")
                || template.weights().unit().kind() == WeightUnit.Kind.COULOMBS) {
            misreads(
                    advice,
                    species,
                    "WarpX and FBPIC take weights only as numbers of particles, in a record named weighting");
        }
        if (template.field("positionOffset/z").isEmpty()) {
            advice.warn("WarpX refuses a species without positionOffset; --to openpmd adds it");
        }
        if (advice.species().size() > 1 || advice.hasEarlierIterations()) {
            if (species.equals(advice.species().get(0))) {
                advice.deck("# WarpX loads a file of one beam; pick it with --species and --iteration.");
            }
        } else if (species.beam().unknowns().isEmpty() && !HiPace.isNormalised(template.attributes())) {
            advice.deck(
                    "# WarpX",
                    "beam.injection_style = external_file",
                    "beam.injection_file = " + Advice.quoted(advice.fileName()));
        }
    }
}
