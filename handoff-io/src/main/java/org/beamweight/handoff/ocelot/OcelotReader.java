package org.beamweight.handoff.ocelot;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.IndependentShare;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.PlainOrigin;
import org.beamweight.kit.ReferenceEnergy;
import org.beamweight.kit.Spool;

/** Parses an archive into one beam. */
final class OcelotReader {
    /** Far more than Ocelot can track, and few enough that no size in bytes overflows. */
    private static final long MAX_PARTICLES = 1L << 40;

    private OcelotReader() {}

    static void parse(Path file, Spool spool, ReadOptions options) throws IOException {
        try (ZipFile archive = open(file)) {
            double totalGeV = scalar(archive, OcelotFormat.ENERGY);
            double kinetic = totalGeV * OcelotFormat.GEV - Species.ELECTRON.restEnergyMeV() * Units.MEV;
            if (totalGeV == 0) {
                // Ocelot's default, in an array whose energy was never set.
                kinetic = options.referenceEnergyJoules().orElse(0);
            }
            if (!(kinetic > 0) || Double.isInfinite(kinetic)) {
                throw new BeamweightException("its reference energy E is " + totalGeV
                                + " GeV, which is not above an electron's rest energy;"
                                + (totalGeV == 0
                                        ? " give the kinetic energy as in --reference-energy 100MeV"
                                        : " set E in Ocelot and save it again"))
                        .about(JobOption.REFERENCE_ENERGY);
            }
            ReferenceEnergy reference = ReferenceEnergy.ofKinetic(Species.ELECTRON, kinetic);
            double metres = scalar(archive, OcelotFormat.POSITION);
            boolean charged = parseRows(archive, spool);
            spool.endBeam(
                    BeamDescription.named(Species.ELECTRON.name())
                            .species(Species.ELECTRON)
                            .coordinates(OcelotFormat.coordinates(reference, 0))
                            .weightUnit(charged ? WeightUnit.COULOMBS : WeightUnit.RELATIVE)
                            .reference(ReferenceParticle.of(reference.betaGamma(), 0, metres))
                            .independentShare(IndependentShare.in(Objects.requireNonNullElse(archive.getComment(), "")))
                            .origin(new PlainOrigin(OcelotFormat.NAME, true)),
                    !charged);
            archive.stream()
                    .map(entry -> entry.getName().replace(NpyArray.SUFFIX, ""))
                    .filter(name -> !OcelotFormat.MEMBERS.contains(name))
                    .limit(Spool.MAX_COLUMNS)
                    .forEach(name -> spool.leaveOut("the array " + Numbers.quoted(name)));
        }
    }

    private static ZipFile open(Path file) throws IOException {
        try {
            // A damaged name would stop a decoder of UTF-8, and the names that matter are ASCII.
            return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
        } catch (ZipException e) {
            throw new BeamweightException("it is not a whole zip archive, as an .npz file is; it may be truncated", e);
        }
    }

    /** Returns whether any particle has a charge. */
    private static boolean parseRows(ZipFile archive, Spool spool) throws IOException {
        NpyArray[] rows = new NpyArray[OcelotFormat.ROWS];
        Arrays.fill(rows, new NpyArray(archive, OcelotFormat.PARTICLES));
        NpyArray charges = new NpyArray(archive, OcelotFormat.CHARGES);
        long count = charges.shape().size() == 1 ? charges.shape().get(0) : -1;
        if (count > MAX_PARTICLES || !rows[0].shape().equals(List.of((long) rows.length, count))) {
            throw new BeamweightException("rparticles has the shape " + rows[0].shape() + " and q_array "
                    + charges.shape() + ", where Ocelot has [6, N] and [N]");
        }
        // Each coordinate is stored whole before the next, so each gets a stream of its own.
        for (int c = 1; c < rows.length && !rows[0].isByColumn(); c++) {
            rows[c] = new NpyArray(archive, OcelotFormat.PARTICLES);
            rows[c].skip(c * count);
        }
        double[] coordinates = new double[rows.length];
        long[] none = {};
        boolean charged = false;
        for (long i = 0; i < count; i++) {
            for (int c = 0; c < rows.length; c++) {
                coordinates[c] = rows[c].next();
            }
            double charge = Math.abs(charges.next());
            charged |= charge != 0;
            spool.add(charge, ParticleBlock.ALIVE, coordinates, none);
        }
        rows[rows.length - 1].verify();
        charges.verify();
        return charged;
    }

    private static double scalar(ZipFile archive, String name) throws IOException {
        NpyArray array = new NpyArray(archive, name);
        if (array.shape().stream().anyMatch(length -> length != 1)) {
            throw new BeamweightException("its array " + name + " is not one number");
        }
        double value = array.next();
        array.verify();
        return value;
    }
}
