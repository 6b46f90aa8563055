package org.beamweight.kit;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.Quantity;

/** The columns x, ux, y, uy, z, uz in which IMPACT-T and OPAL take a bunch, and what their decks need of it. */
public final class Snapshot {
    public static final int Z = 4;
    public static final int UZ = 5;
    public static final int COLUMNS = 6;

    private final DoubleSummaryStatistics z = new DoubleSummaryStatistics();
    private double weight;
    private double weightedUz;

    /** Surveys a beam that has these {@link #coordinates}. */
    public Snapshot(Outgoing beam) {
        beam.forEachRow(ParticleBlock.Content.COORDINATES, (block, i) -> {
            z.accept(block.coordinates()[Z][i]);
            weight += block.weights()[i];
            weightedUz += block.weights()[i] * block.coordinates()[UZ][i];
        });
    }

    /** Positions are in m, with z measured from the given place, and u is momentum over mc. */
    public static List<Coordinate> coordinates(double originMetres) {
        return List.of(
                Coordinate.of(Quantity.X),
                Coordinate.of(Quantity.UX),
                Coordinate.of(Quantity.Y),
                Coordinate.of(Quantity.UY),
                Coordinate.of(Quantity.Z).withOffset(originMetres),
                Coordinate.of(Quantity.UZ));
    }

    public double tailMetres() {
        return z.getMin();
    }

    public double headMetres() {
        return z.getMax();
    }

    public double meanUz() {
        return weightedUz / weight;
    }
}
