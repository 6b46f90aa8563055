package org.beamweight.bundle.physics;

import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.ParticleValues;
import org.beamweight.api.Quantity;
import org.beamweight.api.Variable;

/** A view of a beam in other coordinates. Every pair of layouts meets in the Cartesian state of {@link Kinematics}. */
record ConvertedBeam(BeamDescription description, ParticleSource source, Kinematics kinematics, Drift drift)
        implements ParticleSource {
    @Override
    public void read(long firstRow, int rows, ParticleBlock block) {
        ParticleBlock raw = new ParticleBlock(source.description(), rows, block.content());
        source.read(firstRow, rows, raw);
        System.arraycopy(raw.weights(), 0, block.weights(), 0, rows);
        System.arraycopy(raw.status(), 0, block.status(), 0, rows);
        for (int r = 0; r < block.records().length; r++) {
            int from = source.description()
                    .indexOfRecord(description.records().get(r).name());
            System.arraycopy(raw.records()[from], 0, block.records()[r], 0, rows);
        }
        if (block.content().hasCoordinates()) {
            double[][] state = kinematics.cartesian(raw, rows);
            drift.apply(state, raw.status(), rows, kinematics);
            ParticleValues drifted = Kinematics.ofCartesian(description).of(state, rows);
            for (int c = 0; c < block.coordinates().length; c++) {
                Coordinate coordinate = description.coordinates().get(c);
                double[] valuesSI = drifted.get(Variable.of(coordinate.quantity())
                        .orElseThrow(() ->
                                new BeamweightException("a layout cannot ask for a coordinate of unknown meaning")));
                double[] stored = block.coordinates()[c];
                double shift = origin(coordinate.quantity()) - coordinate.offsetSI();
                double unit = coordinate.unitSI();
                for (int i = 0; i < rows; i++) {
                    stored[i] = (valuesSI[i] + shift) / unit;
                }
            }
        }
    }

    private double origin(Quantity quantity) {
        return switch (quantity) {
            case Z -> description.reference().zMetres().orElseThrow();
            case T -> description.reference().timeSeconds().orElseThrow();
            default -> 0;
        };
    }
}
