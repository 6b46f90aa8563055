package org.beamweight.handoff.ocelot;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipFile;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.Quantity;
import org.beamweight.api.Units;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Recognition;
import org.beamweight.api.io.Sampling;
import org.beamweight.kit.DeckText;
import org.beamweight.kit.Electrons;
import org.beamweight.kit.Macrocharge;
import org.beamweight.kit.Outgoing;
import org.beamweight.kit.ReferenceEnergy;
import org.beamweight.kit.Spool;
import org.beamweight.kit.SpooledFormat;
import org.osgi.service.component.annotations.Component;

/**
 * Electrons at one plane, in four arrays: six rows of coordinates, the charges in C, the reference particle's total
 * energy in GeV, and its place in m. The rows are x, px/p0, y, py/p0, c(t - t0) and (E - E0)/(p0 c).
 */
@Component(service = ParticleFormat.class)
public final class OcelotFormat extends SpooledFormat {
    static final String NAME = "ocelot";
    static final String PARTICLES = "rparticles";
    static final String CHARGES = "q_array";
    static final String ENERGY = "E";
    static final String POSITION = "s";
    static final List<String> MEMBERS = List.of(PARTICLES, CHARGES, ENERGY, POSITION);
    static final int ROWS = 6;
    static final double GEV = 1e3 * Units.MEV;

    private static final String ZIP_SIGNATURE = "PK\3\4";

    static List<Coordinate> coordinates(ReferenceEnergy reference, double seconds) {
        double p0 = reference.momentum();
        return List.of(
                Coordinate.of(Quantity.X),
                new Coordinate("px", Quantity.PX, p0, 0),
                Coordinate.of(Quantity.Y),
                new Coordinate("py", Quantity.PY, p0, 0),
                new Coordinate("tau", Quantity.T, 1 / Units.C, seconds),
                new Coordinate("p", Quantity.KINETIC_ENERGY, p0 * Units.C, reference.kineticJoules()));
    }

    public OcelotFormat() {
        super(NAME, List.of("npz"), Sampling.SCREEN, Trait.NEEDS_SPECIES);
    }

    @Override
    public List<Coordinate> coordinates(BeamDescription beam) {
        Electrons.require(beam, "Ocelot");
        return coordinates(
                ReferenceEnergy.of(beam), beam.reference().timeSeconds().orElse(0));
    }

    @Override
    public boolean recognises(byte[] head) {
        String text = new String(head, StandardCharsets.ISO_8859_1);
        return text.startsWith(ZIP_SIGNATURE) && text.contains(PARTICLES + NpyArray.SUFFIX);
    }

    @Override
    public Recognition recognise(Path path, byte[] head) {
        String text = new String(head, StandardCharsets.ISO_8859_1);
        if (!text.startsWith(ZIP_SIGNATURE) || !text.contains(NpyArray.SUFFIX)) {
            return Recognition.NO;
        }
        if (recognises(head)) {
            return Recognition.YES;
        }
        try (ZipFile archive = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
            return archive.getEntry(PARTICLES + NpyArray.SUFFIX) != null
                    ? Recognition.YES
                    : Recognition.nearly("is a NumPy archive without the array rparticles, so it is not Ocelot's");
        } catch (IOException e) {
            return Recognition.nearly("is a NumPy archive that is truncated or damaged");
        }
    }

    @Override
    protected void parse(Path file, ReadOptions options, Spool spool) throws IOException {
        OcelotReader.parse(file, spool, options);
    }

    @Override
    protected void write(Path file, Outgoing beam) {
        ReferenceEnergy reference = ReferenceEnergy.of(beam.beam());
        double coulombsPerWeight = Macrocharge.perWeight(beam);
        beam.noteDropped(record -> false);
        Macrocharge.noteUnweightedStatistics(beam, "Ocelot");
        // Ocelot makes an attribute of every member, so the provenance is the archive's comment.
        NpzWriter.write(file, String.join("\n", beam.provenance().lines()), archive -> {
            archive.begin(PARTICLES, "(" + ROWS + ", " + beam.rows() + ")");
            for (int c = 0; c < ROWS; c++) {
                int row = c;
                beam.forEachRow(
                        ParticleBlock.Content.COORDINATES, (block, i) -> archive.add(block.coordinates()[row][i]));
            }
            archive.begin(CHARGES, "(" + beam.rows() + ",)");
            beam.forEachRow(
                    ParticleBlock.Content.WEIGHTS, (block, i) -> archive.add(coulombsPerWeight * block.weights()[i]));
            archive.begin(ENERGY, "()");
            archive.add(reference.gamma() * reference.restJoules() / GEV);
            archive.begin(POSITION, "()");
            archive.add(beam.beam().reference().zMetres().orElse(0));
        });
        if (!file.toString().endsWith(".npz")) {
            beam.note("Ocelot loads this file only under a name that ends in .npz");
        }
        beam.deck("p_array = load_particle_array(\"" + DeckText.fileName(beam, file) + "\")");
    }
}
