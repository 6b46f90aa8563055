package org.beamweight.handoff.astra;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Origin;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.handoff.Outgoing;
import org.beamweight.handoff.Output;
import org.beamweight.handoff.Spool;
import org.beamweight.handoff.TextLines;
import org.beamweight.handoff.csv.CsvFormat;
import org.osgi.service.component.annotations.Component;

/**
 * Rows of x, y, z in m, momenta in eV/c, the clock in ns, charge in nC, species index and status. The first row is the
 * reference particle, and z, pz and the clock of the others are relative to it.
 */
@Component(service = ParticleFormat.class)
public final class AstraFormat implements ParticleFormat {
    static final String NAME = "astra";
    static final String STATUS = "status flag";
    static final double NANO = 1e-9;

    /** By ASTRA's species index, from 1. Index 4 is its hydrogen ion. */
    static final List<Species> SPECIES = List.of(Species.ELECTRON, Species.POSITRON, Species.PROTON, Species.PROTON);

    private static final int STANDARD = 5;
    private static final int AT_CATHODE = -1;
    private static final int LOST_ON_APERTURE = -15;

    /** The reference row, with the species index and the sign of charge of one beam. */
    record ReferenceRow(double[] values, int speciesIndex, double chargeSign) implements Origin {
        @Override
        public String format() {
            return NAME;
        }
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

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<String> extensions() {
        return List.of("astra", "ini");
    }

    @Override
    public Sampling sampling() {
        return Sampling.SNAPSHOT;
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.NEEDS_SPECIES, Trait.NEEDS_CHARGE, Trait.HOLDS_UNEMITTED, Trait.HOLDS_LOST);
    }

    @Override
    public List<Coordinate> coordinates(BeamDescription beam) {
        ReferenceParticle reference = beam.reference();
        double momentum = reference.betaGamma().orElse(0)
                * beam.species().map(Species::massKg).orElse(0.0)
                * Units.C;
        return coordinates(
                reference.zMetres().orElse(0), momentum, reference.timeSeconds().orElse(0), Quantity.T);
    }

    @Override
    public boolean recognises(byte[] head) {
        List<String> lines = TextLines.peek(head, AstraReader.MAX_TITLE_LINES);
        // Under a header of names, ten columns are a table: nothing says that they are relative to the first row.
        return lines.stream().anyMatch(AstraReader::isRow) && !new CsvFormat().recognises(head);
    }

    @Override
    public ParticleFile open(Path file, ReadOptions options) {
        return Spool.of(file, spool -> new AstraReader(file).parse(spool));
    }

    @Override
    public void write(Path file, List<ParticleSource> beams, WriteOptions options) {
        Outgoing beam = Outgoing.single(beams, this, options);
        ReferenceRow reference = beam.origin(ReferenceRow.class).orElseGet(() -> newReference(beam));
        int flags = isNative(beam.beam()) ? beam.beam().indexOfRecord(STATUS) : -1;
        double nanocoulombs =
                reference.chargeSign * beam.beam().coulombsPerWeight().orElseThrow() / NANO;
        beam.noteDropped(record -> record.name().equals(STATUS));
        Output.write(file, out -> {
            // The reference carries no charge: some readers count that row as a particle, and some do not.
            double[] row = Arrays.copyOf(reference.values, 8);
            row[7] = 0;
            out.line(format(row, reference.speciesIndex, (long) reference.values[9]));
            beam.forEachRow(ParticleBlock.Content.ALL, (block, i) -> {
                Arrays.setAll(row, c -> c < 7 ? block.coordinates()[c][i] : block.weights()[i] * nanocoulombs);
                out.line(format(
                        row, reference.speciesIndex, flags >= 0 ? block.records()[flags][i] : flag(block.status()[i])));
            });
        });
    }

    private static ReferenceRow newReference(Outgoing beam) {
        Species species = beam.beam().species().orElseThrow();
        int index = IntStream.range(0, SPECIES.size())
                        .filter(i -> SPECIES.get(i).matches(species))
                        .findFirst()
                        .orElse(SPECIES.size())
                + 1;
        if (index > SPECIES.size()) {
            beam.note(species.name() + " is written as ASTRA's species 5; give its mass with ion_mass(1)");
        }
        double[] values = new double[10];
        List<Coordinate> coordinates = beam.beam().coordinates();
        for (int c = 0; c < coordinates.size(); c++) {
            values[c] = coordinates.get(c).offsetSI() / coordinates.get(c).unitSI();
        }
        values[9] = STANDARD;
        beam.forEachRow(
                ParticleBlock.Content.WEIGHTS,
                (block, i) -> values[9] = block.status()[i] == ParticleBlock.NOT_EMITTED ? AT_CATHODE : values[9]);
        return new ReferenceRow(values, index, species.chargeCoulombs() < 0 ? -1 : 1);
    }

    private static int flag(byte status) {
        return status == ParticleBlock.ALIVE ? STANDARD : status == ParticleBlock.LOST ? LOST_ON_APERTURE : AT_CATHODE;
    }

    private static StringBuilder format(double[] values, int speciesIndex, long status) {
        StringBuilder line = new StringBuilder();
        for (double value : values) {
            String text = Double.toString(value);
            line.append(" ".repeat(Math.max(1, 24 - text.length()))).append(text);
        }
        return line.append("  ").append(speciesIndex).append("  ").append(status);
    }
}
