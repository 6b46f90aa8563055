package org.beamweight.openpmd.codes;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.openpmd.species.Template;

/**
 * A file that was just written, and the user who is to load it into the next code.
 *
 * @param species those of the file's last iteration
 */
public record Advice(String fileName, List<Written> species, boolean hasEarlierIterations, WriteOptions options) {
    /**
     * One species in the file.
     *
     * @param fresh whether it comes from another format
     * @param meanZ the centroid in m
     * @param meanMomentum the mean of pz in kg m/s
     */
    public record Written(
            Template template,
            BeamDescription beam,
            boolean fresh,
            double meanZ,
            double meanMomentum,
            boolean variesInZ) {
        /** The name of its group. */
        String name() {
            return template.path().substring(template.path().lastIndexOf('/') + 1);
        }

        boolean hasSpin() {
            return ParticleRecord.SPIN.stream().anyMatch(axis -> beam.indexOfRecord(axis) >= 0);
        }
    }

    /** Gives lines for a deck. The files of a series would repeat them without end, and so give none. */
    void deck(String... lines) {
        if (options.seriesPattern().isEmpty()) {
            Stream.of(lines).forEach(options.deck());
        }
    }

    void warn(String message) {
        options.notes().accept(message);
    }

    /** A number that every deck's parser takes, with the digits by which Bmad compares two momenta. */
    static String number(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(14))
                        .stripTrailingZeros()
                        .toString()
                        .replace("E+", "e")
                        .replace('E', 'e')
                : "0";
    }

    /** A name as a string of Python or of AMReX. One that could break out of the quotes gives way to a placeholder. */
    static String quoted(String name) {
        return "\"" + (name.matches("[\\p{L}\\p{N} _.,+=@~()-]+") ? name : "NAME") + "\"";
    }
}
