package org.beamweight.hdf5.genesis;

import java.util.Arrays;
import java.util.List;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.WeightUnit;
import org.beamweight.hdf5.plain.Columns;
import org.beamweight.hdf5.plain.PlainFile;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.PlainOrigin;
import org.beamweight.openpmd.store.Node;

/** What {@code &importdistribution} reads: electrons of equal weight at one plane, as datasets at the root. */
final class Distribution {
    static final List<String> COLUMNS = List.of("x", "xp", "y", "yp", "t", "p");
    static final int T = 4;
    static final int P = 5;
    static final String CHARGE = "charge";

    private Distribution() {}

    /** Genesis ignores where t counts from, so it counts from the reference particle and keeps its digits. */
    static List<Coordinate> coordinates(double referenceSeconds) {
        return List.of(
                Coordinate.of(Quantity.X),
                Coordinate.of(Quantity.XP),
                Coordinate.of(Quantity.Y),
                Coordinate.of(Quantity.YP),
                Coordinate.of(Quantity.T).withOffset(referenceSeconds),
                new Coordinate("p", Quantity.BETA_GAMMA, 1, 0));
    }

    static boolean isIn(Node root) {
        return root.names().containsAll(COLUMNS);
    }

    static void read(PlainFile file) {
        Node root = file.root();
        Columns columns = new Columns(root, COLUMNS);
        double coulombs = root.names().contains(CHARGE) ? Math.abs(Columns.scalar(root, CHARGE)) : 0;
        root.names().stream()
                .filter(name -> !COLUMNS.contains(name) && !name.equals(CHARGE))
                .forEach(name -> file.leaveOut(Numbers.quoted(name) + ", which Genesis ignores too"));
        BeamDescription.Builder beam = BeamDescription.named(Species.ELECTRON.name())
                .species(Species.ELECTRON)
                .count(columns.count())
                .coordinates(coordinates(0))
                .origin(new PlainOrigin(GenesisFormat.NAME, true));
        if (coulombs > 0 && columns.count() > 0) {
            beam.weightUnit(new WeightUnit(WeightUnit.Kind.COULOMBS, coulombs / columns.count()));
        }
        file.add(beam, (first, rows, block) -> {
            Arrays.fill(block.weights(), 0, rows, 1);
            if (block.content().hasCoordinates()) {
                columns.read(first, rows, block.coordinates());
            }
        });
    }
}
