package org.beamweight.handoff.tracewin;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Execution;
import org.beamweight.api.Origin;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Unknown;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Sampling;
import org.beamweight.kit.Outgoing;
import org.beamweight.kit.Output;
import org.beamweight.kit.Spool;
import org.beamweight.kit.SpooledFormat;
import org.osgi.service.component.annotations.Component;

/**
 * Little-endian and unpadded: the bytes 125 and 100, int32 N, the current in mA, the frequency in MHz, one byte, N rows
 * of six doubles, and the rest energy in MeV. A variant has a seventh column, which flags lost particles.
 */
@Component(service = ParticleFormat.class)
public final class TraceWinFormat extends SpooledFormat {
    private static final String NAME = "tracewin";
    private static final byte[] MAGIC = {125, 100};
    private static final int HEADER_BYTES = 23;
    private static final int PHASE = 4;
    private static final int ENERGY = 5;
    private static final List<Coordinate> COORDINATES = List.of(
            new Coordinate("x", Quantity.X, 0.01, 0), new Coordinate("x'", Quantity.XP, 1, 0),
            new Coordinate("y", Quantity.Y, 0.01, 0), new Coordinate("y'", Quantity.YP, 1, 0),
            new Coordinate("phase", Quantity.PHASE, 1, 0), new Coordinate("W", Quantity.KINETIC_ENERGY, Units.MEV, 0));

    /** The header's own numbers, which are written back bit for bit. */
    private record Header(double frequencyMHz, double restEnergyMeV) implements Origin {
        @Override
        public String format() {
            return NAME;
        }
    }

    public TraceWinFormat() {
        super(
                NAME,
                List.of("dst"),
                Sampling.SCREEN,
                Trait.EQUAL_WEIGHTS,
                Trait.NEEDS_SPECIES,
                Trait.NEEDS_FREQUENCY,
                Trait.STREAMED);
    }

    @Override
    public List<Coordinate> coordinates(BeamDescription beam) {
        return COORDINATES;
    }

    @Override
    public boolean recognises(byte[] head) {
        return head.length >= 2 && head[0] == MAGIC[0] && head[1] == MAGIC[1];
    }

    @Override
    protected void parse(Path file, ReadOptions options, Spool spool) throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            parse(in, Files.size(file), options.execution(), spool);
        }
    }

    @Override
    protected void write(Path file, Outgoing beam) {
        Header header = beam.origin(Header.class)
                .orElseGet(() -> new Header(
                        beam.beam().frequencyHz().orElseThrow() / 1e6,
                        beam.beam().species().orElseThrow().restEnergyMeV()));
        if (beam.rows() > Integer.MAX_VALUE) {
            throw new BeamweightException("a .dst file holds at most " + Integer.MAX_VALUE + " particles");
        }
        beam.noteDropped(record -> false);
        double milliamperes = beam.charge().orElse(0) * header.frequencyMHz * 1e9;
        double[] offsets = beam.beam().coordinates().stream()
                .mapToDouble(coordinate -> coordinate.offsetSI() / coordinate.unitSI())
                .toArray();
        TraceWinDeck deck = new TraceWinDeck(beam);
        Output.write(file, out -> {
            out.room(HEADER_BYTES)
                    .put(MAGIC)
                    .putInt((int) beam.rows())
                    .putDouble(milliamperes)
                    .putDouble(header.frequencyMHz)
                    .put(MAGIC[0]);
            beam.forEachRow(ParticleBlock.Content.COORDINATES, (block, i) -> {
                ByteBuffer row = out.room(Double.BYTES * offsets.length);
                for (int c = 0; c < offsets.length; c++) {
                    row.putDouble(block.coordinates()[c][i] + offsets[c]);
                }
                deck.add(block.coordinates()[PHASE][i], block.coordinates()[ENERGY][i] + offsets[ENERGY]);
            });
            out.room(Double.BYTES).putDouble(header.restEnergyMeV);
        });
        deck.tell(file, milliamperes, header.frequencyMHz);
    }

    private static void parse(DataInputStream in, long size, Execution execution, Spool spool) throws IOException {
        ByteBuffer header = read(in, new byte[HEADER_BYTES]);
        long count = header.getInt(2);
        double milliamperes = Math.abs(header.getDouble(6));
        double megahertz = header.getDouble(14);
        long data = size - HEADER_BYTES - Double.BYTES;
        if (count < 0 || data != 48 * count && data != 56 * count) {
            throw new BeamweightException("the file is truncated or damaged: " + count + " particles take "
                    + (31 + 48 * count) + " bytes, and it has " + size);
        }
        byte[] row = new byte[data == 48 * count ? 48 : 56];
        double[] coordinates = new double[COORDINATES.size()];
        for (long i = 0; i < count; i++) {
            if (i % ParticleBlock.DEFAULT_CAPACITY == 0) {
                execution.report("reading", (double) i / count);
            }
            ByteBuffer values = read(in, row);
            Arrays.setAll(coordinates, c -> values.getDouble());
            spool.add(
                    1,
                    values.hasRemaining() && values.getDouble() != 0 ? ParticleBlock.LOST : ParticleBlock.ALIVE,
                    coordinates,
                    new long[0]);
        }
        double restEnergy = read(in, new byte[Double.BYTES]).getDouble();
        if (!(restEnergy > 0 && megahertz >= 0 && Double.isFinite(restEnergy + megahertz + milliamperes))) {
            throw new BeamweightException("its header is damaged: rest energy " + restEnergy + " MeV, " + megahertz
                    + " MHz, " + milliamperes + " mA");
        }
        Species species = guess(restEnergy);
        BeamDescription.Builder beam = BeamDescription.named(species.name())
                .coordinates(COORDINATES)
                .species(species)
                .reference(ReferenceParticle.of(Double.NaN, 0, Double.NaN))
                .origin(new Header(megahertz, restEnergy))
                .assumptions(List.of("a .dst file has no charge state: the particle is taken to be " + species.name()
                        + (species.name().equals("ion") ? " of charge +1" : "") + "; --particle overrides it"));
        if (megahertz > 0) {
            beam.frequencyHz(megahertz * 1e6);
        }
        if (megahertz > 0 && milliamperes > 0 && count > 0) {
            beam.weightUnit(new WeightUnit(WeightUnit.Kind.COULOMBS, milliamperes / (megahertz * 1e9) / count));
        } else {
            beam.unknown(Unknown.Fact.CHARGE, "the file's current or frequency is 0");
        }
        spool.endBeam(beam);
    }

    private static Species guess(double restEnergyMeV) {
        Species known = Species.KNOWN.stream()
                .filter(s -> Math.abs(s.restEnergyMeV() / restEnergyMeV - 1) < 1e-4)
                .findFirst()
                .orElse(Species.of("ion", 0, 1));
        return Species.of(known.name(), restEnergyMeV, known.chargeCoulombs() / Units.E);
    }

    private static ByteBuffer read(DataInputStream in, byte[] bytes) throws IOException {
        in.readFully(bytes);
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
