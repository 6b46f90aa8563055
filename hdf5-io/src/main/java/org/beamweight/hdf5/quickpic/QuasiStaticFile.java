package org.beamweight.hdf5.quickpic;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Origin;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.PlasmaUnits;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Unknown;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.hdf5.plain.Columns;
import org.beamweight.hdf5.plain.PlainFile;
import org.beamweight.hdf5.plain.SignedCharges;
import org.beamweight.hdf5.plain.Spins;
import org.beamweight.hdf5.plain.StoredFacts;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.Unstated;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Dataset;
import org.beamweight.openpmd.store.Node;

/**
 * The datasets x1, x2, x3 in skin depths, p1, p2, p3 as p/mc, and q. In a dump x3 is xi = ct - z, so the head has the
 * smallest; in QPAD's input it is z. A dump has no cell size, and so does not determine the charge.
 */
final class QuasiStaticFile {
    static final List<String> COLUMNS = List.of("x1", "x2", "x3", "p1", "p2", "p3", "q");

    /** The attribute of our own that gives q its meaning, in cubic skin depths. */
    static final String VOLUME = "volumeOfUnitCharge";

    private static final String COUNT = "tp";

    /**
     * What QPAD's writer needs to give the beam back to its own grid.
     *
     * @param time in 1/omega, which is the z at which xi is 0; NaN for an input file
     * @param volume NaN if the file has none
     */
    record Kept(
            String format,
            Optional<PlasmaUnits> units,
            List<Coordinate> coordinates,
            double sign,
            double time,
            double volume)
            implements Origin {
        @Override
        public boolean takesFacts() {
            return true;
        }
    }

    private QuasiStaticFile() {}

    /** The two codes spell one attribute differently. */
    static boolean isDump(Node root, boolean ofQpad) {
        return root.attributes().has(COUNT)
                && root.attributes().has("TIME")
                && root.attributes().has("TIME UNIT") == ofQpad;
    }

    static void addTo(PlainFile file, String format, ReadOptions options) {
        Node root = file.root();
        Attributes attributes = root.attributes();
        if (!attributes.has(COUNT) && (attributes.has("TYPE") || !format.equals(QpadFormat.NAME))) {
            throw new BeamweightException("it is no raw dump of QuickPIC or QPAD, since it lacks the count tp");
        }
        BeamDescription.Builder beam = BeamDescription.named("beam").iteration((long) attributes.number("ITER", 0));
        if (attributes.number(COUNT, 1) == 0) {
            file.add(beam.origin(() -> format), (first, rows, block) -> {});
            return;
        }
        Columns columns = new Columns(root, COLUMNS);
        SignedCharges charges = SignedCharges.of(columns.get(6));
        Map<ParticleRecord, Dataset> spins = Spins.in(root);
        Optional<PlasmaUnits> units = StoredFacts.units(root, options);
        boolean dump = attributes.has(COUNT);
        double time = dump ? attributes.number("TIME", 0) : Double.NaN;
        double volume = attributes.number(VOLUME, Double.NaN);
        Unstated unstated = new Unstated(beam);
        beam.count(columns.count())
                .coordinates(List.of(
                        unstated.position("x", Quantity.X, units),
                        unstated.position("y", Quantity.Y, units),
                        unstated.position("z", Quantity.Z, units),
                        Coordinate.of(Quantity.UX),
                        Coordinate.of(Quantity.UY),
                        Coordinate.of(Quantity.UZ)))
                .records(List.copyOf(spins.keySet()));
        beam.origin(new Kept(format, units, beam.build().coordinates(), charges.sign(), time, volume));
        units.ifPresent(
                known -> beam.reference(ReferenceParticle.of(Double.NaN, time / known.angularFrequency(), Double.NaN)));
        StoredFacts.particle(root, beam, charges.sign());
        if (Double.isNaN(volume)) {
            beam.unknown(Unknown.Fact.CHARGE, "the file states neither its cell size nor its sampling");
        } else {
            units.ifPresent(known -> beam.weightUnit(SignedCharges.unit(known, volume)));
        }
        root.names().stream()
                .filter(member -> !COLUMNS.contains(member) && !(Spins.NAMES.contains(member) && !spins.isEmpty()))
                .forEach(member -> file.leaveOut(Numbers.quoted(member)));
        file.add(beam, (first, rows, block) -> {
            charges.read(first, rows, 1, block.weights());
            if (block.content().hasCoordinates()) {
                columns.read(first, rows, block.coordinates());
                double[] z = block.coordinates()[2];
                for (int i = 0; i < rows && dump; i++) {
                    z[i] = time - z[i];
                }
            }
            if (block.content().hasRecords()) {
                Spins.read(spins.values(), first, rows, block);
            }
        });
    }
}
