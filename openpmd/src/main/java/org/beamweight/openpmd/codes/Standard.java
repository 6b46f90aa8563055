package org.beamweight.openpmd.codes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Dimension;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Unknown;
import org.beamweight.api.WeightUnit;
import org.beamweight.openpmd.species.Records;
import org.beamweight.openpmd.species.StoredSpecies;
import org.beamweight.openpmd.species.Template;
import org.beamweight.openpmd.species.Weights;
import org.beamweight.openpmd.store.Attributes;

/** The base standard 1.x, as plasma codes use it: x, y, z at one time, SI momenta, and weights in real particles. */
class Standard extends Convention {
    static final String FORMAT = "openpmd";

    @Override
    public final String dialect() {
        return FORMAT;
    }

    @Override
    boolean wrote(StoredSpecies stored) {
        return true;
    }

    @Override
    Optional<Species> species(Reading reading) {
        MacroCharge macro = MacroCharge.of(reading).orElse(null);
        if (macro == null) {
            return super.species(reading);
        }
        reading.described.addAll(Set.of("mass", "charge"));
        if (macro.species().isEmpty()) {
            reading.beam.unknown(Unknown.Fact.PARTICLE, "the file's charge and mass are those of macro-particles");
        }
        return macro.species();
    }

    @Override
    Weights weights(Reading reading) {
        return MacroCharge.of(reading)
                .map(macro -> macro.weights(reading.stored))
                .orElseGet(() -> super.weights(reading));
    }

    @Override
    public final List<Coordinate> coordinates(BeamDescription beam) {
        return Draft.cartesian(beam, 1);
    }

    @Override
    final Template layOut(Draft draft) {
        BeamDescription beam = draft.beam;
        double delay = beam.reference().timeSeconds().orElse(0) - draft.places.secondsOf(beam);
        draft.addCoordinates(Coordinate::unitSI, Dimension.MOMENTUM, delay);
        draft.addReference();
        Records.massAndCharge(draft.species).forEach(draft::add);
        draft.attributes = draft.attributes.with("speciesType", draft.species.speciesType());
        if (draft.hasSpin()) {
            // HiPACE++ knows spin by this dimension, and takes the stored values for the polarisation.
            draft.addSpin(Records.HBAR);
        }
        return draft.build(
                draft.places.pathIn(Places.iterationOf(beam), beam.name()),
                root(),
                Weights.of("weighting", WeightUnit.PARTICLES),
                true);
    }

    static Attributes root() {
        return Draft.root("1.1.0", "/data/%T/").with("author", "unknown");
    }

    @Override
    public Template completed(Template template, BeamDescription beam, Places places) {
        return Completion.of(template, beam, places);
    }

    /** The file does not say which plasma code is to load it, so each has its say. */
    @Override
    public final void advise(Advice advice) {
        List<Advice.Written> loadable = new ArrayList<>();
        for (Advice.Written species : advice.species()) {
            if (RequiredAttributes.place(species.template().path()).isEmpty()) {
                String problem = "openPMD-api, and so WarpX and HiPACE++, find no species at "
                        + species.template().path() + "; --to openpmd writes a complete file";
                // Bare arrays are seldom meant for these codes.
                if (species.template().root().has("openPMD")) {
                    advice.warn(problem);
                } else {
                    advice.deck("# " + problem.replaceAll("\\p{Cntrl}", " "));
                }
            } else if (Stream.of("x", "y", "z")
                    .allMatch(axis -> species.template()
                                    .field("position/" + axis)
                                    .isPresent()
                            && species.template().field("momentum/" + axis).isPresent())) {
                loadable.add(species);
            }
        }
        for (Standard code : List.of(new WarpX(), new HiPace(), new Fbpic())) {
            for (Advice.Written species : loadable) {
                code.adviseLoading(advice, species);
            }
        }
    }

    /** What this code needs to load one of a file's species. */
    void adviseLoading(Advice advice, Advice.Written species) {}

    /** Warns that this code will load another beam than the file holds. */
    static void misreads(Advice advice, Advice.Written species, String how) {
        boolean determined =
                species.beam().unknowns().isEmpty() && species.beam().species().isPresent();
        advice.warn(how + "; --to openpmd writes a file that it reads rightly"
                + (determined ? "" : ", once all that is unknown is given"));
    }

    static boolean hasOffset(Template template, String record) {
        return template.fields().stream().anyMatch(field -> field.path().startsWith(record + "/") && !field.isZero());
    }

    /** Whether the momentum is that of one real particle, with no offset. */
    static boolean hasPlainMomentum(Template template) {
        return !hasOffset(template, "momentumOffset")
                && template.field("momentum/z").orElseThrow().scale().weightPower() == 0;
    }

    /** Whether the file holds a proper velocity or p/mc in place of the momentum. */
    static boolean hasMomentumOverMass(Template template) {
        return template.coordinates().stream().anyMatch(coordinate -> coordinate.quantity() == Quantity.UZ);
    }

    static Dimension momentumDimension(Template template) {
        return Records.dimension(template.recordOf(template.field("momentum/z").orElseThrow()))
                .orElse(Dimension.NONE);
    }
}
