package org.beamweight.handoff.astra;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.JobOption;
import org.beamweight.api.Origin;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Recognition;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.kit.Output;
import org.beamweight.kit.Spool;
import org.beamweight.kit.SpooledFormat;
import org.beamweight.kit.TextLines;
import org.osgi.service.component.annotations.Component;

/**
 * Rows of x, y, z in m, momenta in eV/c, the clock in ns, charge in nC, species index and status. The first row is the
 * reference particle, and z, pz and the clock of the others are relative to it.
 */
@Component(service = ParticleFormat.class)
public final class AstraFormat extends SpooledFormat {
    static final String NAME = "astra";
    static final String STATUS = "status flag";
    static final double NANO = 1e-9;

    /** By ASTRA's species index, from 1. Index 4 is its hydrogen ion. */
    static final List<Species> SPECIES = List.of(Species.ELECTRON, Species.POSITRON, Species.PROTON, Species.PROTON);

    /** The file's reference row, with the species index, the sign of charge and the number of probes of one beam. */
    record ReferenceRow(double[] values, int speciesIndex, double chargeSign, long probes) implements Origin {
        @Override
        public String format() {
            return NAME;
        }

        @Override
        public boolean takesFacts() {
            return true;
        }
    }

    static Optional<Species> species(int index) {
        return index >= 1 && index <= SPECIES.size() ? Optional.of(SPECIES.get(index - 1)) : Optional.empty();
    }

    static List<Coordinate> coordinates(double z, double pzSI, double seconds, Quantity clock) {
        return List.of(
                new Coordinate("x", Quantity.X, 1, 0),
                new Coordinate("y", Quantity.Y, 1, 0),
                new Coordinate("z", Quantity.Z, 1, z),
                new Coordinate("px", Quantity.PX, Units.EV_PER_C, 0),
                new Coordinate("py", Quantity.PY, Units.EV_PER_C, 0),
                new Coordinate("pz", Quantity.PZ, Units.EV_PER_C, pzSI),
                new Coordinate("clock", clock, NANO, seconds));
    }

    /** The reference particle's momentum in kg m/s, or 0 if it is unknown. */
    static double referenceMomentum(BeamDescription beam) {
        return beam.reference().betaGamma().orElse(0)
                * beam.species().map(Species::massKg).orElse(0.0)
                * Units.C;
    }

    public AstraFormat() {
        super(
                NAME,
                List.of("astra", "ini"),
                Sampling.SNAPSHOT,
                Trait.NEEDS_SPECIES,
                Trait.NEEDS_CHARGE,
                Trait.HOLDS_UNEMITTED,
                Trait.HOLDS_LOST,
                Trait.HOLDS_MANY_BEAMS,
                Trait.STREAMED);
    }

    @Override
    public List<Coordinate> coordinates(BeamDescription beam) {
        ReferenceParticle reference = beam.reference();
        return coordinates(
                reference.zMetres().orElse(0),
                referenceMomentum(beam),
                reference.timeSeconds().orElse(0),
                Quantity.T);
    }

    @Override
    public boolean recognises(byte[] head) {
        return Evidence.weigh("", head).equals(Recognition.YES);
    }

    @Override
    public Recognition recognise(Path path, byte[] head) {
        return Evidence.weigh(String.valueOf(path.getFileName()), head);
    }

    @Override
    protected void parse(Path file, ReadOptions options, Spool spool) throws IOException {
        try (TextLines lines = TextLines.open(file, options)) {
            AstraReader.parse(lines, options, spool);
        }
    }

    @Override
    public void write(Path file, List<ParticleSource> beams, WriteOptions options) {
        if (beams.stream()
                        .map(beam -> beam.description().iteration())
                        .distinct()
                        .count()
                != 1) {
            throw new BeamweightException(
                            NAME
                                    + " holds the species of one iteration; pick it with --iteration, or write a series with %T")
                    .about(JobOption.ITERATION);
        }
        AstraWriter writer = new AstraWriter(outgoing(beams, options));
        Output.write(file, writer::write);
        writer.tellDeck(file);
    }
}
