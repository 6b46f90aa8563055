package org.beamweight.openpmd;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Origin;
import org.beamweight.openpmd.codes.Convention;
import org.beamweight.openpmd.species.Template;

/**
 * The layout that a species had in its file, and the code that gave it a meaning.
 *
 * @param read the description that went with the template
 */
record SpeciesOrigin(
        Convention convention,
        Template template,
        BeamDescription read,
        boolean restated,
        List<String> extras,
        Optional<Path> file)
        implements Origin {
    @Override
    public String format() {
        return convention.dialect();
    }

    /** A new charge only scales the weights. For anything that the layout cannot take, {@link #fits} says no. */
    @Override
    public boolean takesFacts() {
        return true;
    }

    /** Whether the template can hold the beam as it is described now. */
    boolean fits(BeamDescription beam) {
        return !restated
                && beam.species().equals(read.species())
                && beam.frequencyHz().equals(read.frequencyHz())
                && beam.reference().equals(read.reference())
                && template.weights().factorFor(beam).isPresent();
    }
}
