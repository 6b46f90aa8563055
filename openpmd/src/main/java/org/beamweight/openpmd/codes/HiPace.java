package org.beamweight.openpmd.codes;

import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Dimension;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Unknown;
import org.beamweight.api.WeightUnit;
import org.beamweight.openpmd.species.Column;
import org.beamweight.openpmd.species.Field;
import org.beamweight.openpmd.species.Records;
import org.beamweight.openpmd.species.StoredSpecies;
import org.beamweight.openpmd.species.Template;
import org.beamweight.openpmd.store.Attributes;

/**
 * HiPACE++, which states its true units in attributes of its own. In a normalised run those are for a plasma of one
 * electron in a cubic metre: lengths, times and weights go with the inverse square root of the real density.
 */
final class HiPace extends Standard {
    private static final String PREFIX = "HiPACE++_";
    private static final String UNIT = PREFIX + "reference_unitSI";
    private static final String USE_UNIT = PREFIX + "use_reference_unitSI";
    private static final String DENSITY = PREFIX + "Plasma_Density";
    private static final String NORMALISED = "the file is in normalised plasma units";
    private static final Set<String> ELEMENTS = Set.of("electron", "positron", "proton");

    static boolean isNormalised(Attributes species) {
        return species.has(DENSITY) && species.number(USE_UNIT, 0) != 0;
    }

    @Override
    boolean wrote(StoredSpecies stored) {
        return stored.attributes().number(USE_UNIT, 0) != 0;
    }

    @Override
    double unitSI(StoredSpecies stored, Column column) {
        return column.attributes().number(UNIT, column.unitSI());
    }

    @Override
    Coordinate coordinate(Reading reading, Column column) {
        Coordinate stated = super.coordinate(reading, column);
        double scale = column.path().startsWith("position/") ? scale(reading) : 1;
        return Double.isNaN(scale)
                ? reading.undetermined(column, Unknown.Fact.PLASMA_DENSITY, NORMALISED)
                : new Coordinate(stated.name(), stated.quantity(), stated.unitSI() * scale, stated.offsetSI() * scale);
    }

    @Override
    WeightUnit weightUnit(Reading reading, Column weight) {
        WeightUnit stated = super.weightUnit(reading, weight);
        return Double.isNaN(scale(reading))
                ? WeightUnit.RELATIVE
                : new WeightUnit(stated.kind(), stated.scale() * scale(reading));
    }

    /** The unit of a normalised time is the one in which light crosses a unit of length. */
    @Override
    double seconds(Reading reading) {
        StoredSpecies stored = reading.stored;
        double metres =
                stored.component("position/z").map(z -> unitSI(stored, z)).orElse(Double.NaN);
        return super.seconds(reading) * (isNormalised(stored.attributes()) ? metres * scale(reading) / Units.C : 1);
    }

    /** With its density known, a normalised beam goes to SI units, which every code reads. */
    @Override
    public Template completed(Template template, BeamDescription beam, Places places) {
        if (!isNormalised(template.attributes())) {
            return super.completed(template, beam, places);
        }
        if (beam.indexOf(Quantity.Z) < 0) {
            return template;
        }
        double secondsPerUnit = beam.coordinates().get(beam.indexOf(Quantity.Z)).unitSI() / Units.C;
        Predicate<String> own = name -> name.startsWith(PREFIX);
        Template plain = template.withFields(template.fields().stream()
                        .map(field -> field.with(field.attributes().without(own)))
                        .toList())
                .without(Set.of("mass", "charge")::contains)
                .withAncestor(template.path(), species -> species.without(own))
                .withAncestor(
                        template.iteration().orElse(template.path()),
                        group -> group.updated("time", group.number("time", 0) * secondsPerUnit)
                                .updated("dt", group.number("dt", 1) * secondsPerUnit));
        return super.completed(plain, beam, places);
    }

    @Override
    void adviseLoading(Advice advice, Advice.Written species) {
        Template template = species.template();
        if (hasOffset(template, "positionOffset")) {
            misreads(advice, species, "HiPACE++ ignores positionOffset");
        }
        if (!hasPlainMomentum(template)) {
            misreads(advice, species, "HiPACE++ takes momentum for that of one real particle, with no offset");
        }
        for (Field field : template.fields()) {
            String record = Records.recordOf(field.path());
            Dimension dimension = Records.dimension(template.recordOf(field)).orElse(Dimension.NONE);
            if (record.compareTo("momentumOffset") > 0
                    && Set.of(Dimension.MOMENTUM, Dimension.VELOCITY).contains(dimension)) {
                advice.warn("HiPACE++ takes the record " + record
                        + " for the momentum, since it has that dimension; remove it from the source");
            }
        }
        if (species.beam().unknowns().stream().allMatch(unknown -> unknown.fact() == Unknown.Fact.PLASMA_DENSITY)) {
            deck(advice, species);
        }
    }

    private static void deck(Advice advice, Advice.Written species) {
        boolean alone = advice.species().size() == 1;
        String beam = alone ? "beam" : species.name().replaceAll("\\W", "_");
        advice.deck(
                "# HiPACE++" + (alone ? "" : ", for " + beam)
                        + (Double.isNaN(species.meanZ())
                                ? ""
                                : String.format(Locale.ROOT, ", with a box around z = %.4g m", species.meanZ())),
                beam + ".injection_type = from_file",
                beam + ".input_file = " + Advice.quoted(advice.fileName()),
                beam + ".iteration = " + species.beam().iteration().orElse(0));
        if (!alone) {
            advice.deck(beam + ".openPMD_species_name = " + Advice.quoted(species.name()));
        }
        // HiPACE++ takes the particle from its deck, whatever the file says.
        Species particle = species.beam().species().orElse(null);
        if (particle != null && ELEMENTS.contains(particle.name())) {
            advice.deck(beam + ".element = " + particle.name());
        } else if (particle != null) {
            boolean normalised = isNormalised(species.template().attributes());
            advice.deck(
                    beam + ".mass = " + Advice.number(particle.massKg() / (normalised ? Species.ELECTRON.massKg() : 1)),
                    beam + ".charge = " + Advice.number(particle.chargeCoulombs() / (normalised ? Units.E : 1)));
        }
    }

    /** What the stated units of length and weight are multiplied by; NaN if that takes a density which is not given. */
    private static double scale(Reading reading) {
        if (!isNormalised(reading.stored.attributes())) {
            return 1;
        }
        double stated = reading.attribute(DENSITY);
        return Math.sqrt(
                stated / reading.options.plasmaDensityPerCubicMetre().orElse(stated == 1 ? Double.NaN : stated));
    }
}
