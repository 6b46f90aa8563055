package org.beamweight.bundle.physics;

import java.util.function.IntToDoubleFunction;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.Units;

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
            for (int c = 0; c < block.coordinates().length; c++) {
                Coordinate coordinate = description.coordinates().get(c);
                IntToDoubleFunction valueSI = valueSI(coordinate.quantity(), state);
                double shift = origin(coordinate.quantity()) - coordinate.offsetSI();
                for (int i = 0; i < rows; i++) {
                    block.coordinates()[c][i] = (valueSI.applyAsDouble(i) + shift) / coordinate.unitSI();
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

    private IntToDoubleFunction valueSI(Quantity quantity, double[][] state) {
        double mc = kinematics.massKg() * Units.C;
        double[] px = state[Kinematics.PX];
        double[] py = state[Kinematics.PY];
        double[] pz = state[Kinematics.PZ];
        return switch (quantity) {
            case X -> i -> state[Kinematics.X][i];
            case Y -> i -> state[Kinematics.Y][i];
            case Z -> i -> state[Kinematics.Z][i];
            case T -> i -> state[Kinematics.T][i];
            case PHASE -> i -> 2 * Math.PI * description.frequencyHz().orElseThrow() * state[Kinematics.T][i];
            case PX -> i -> px[i];
            case PY -> i -> py[i];
            case PZ -> i -> pz[i];
            case UX -> i -> px[i] / mc;
            case UY -> i -> py[i] / mc;
            case UZ -> i -> pz[i] / mc;
            case XP -> i -> px[i] / pz[i];
            case YP -> i -> py[i] / pz[i];
            case BETA_GAMMA -> i -> Kinematics.momentum(state, i) / mc;
            case KINETIC_ENERGY -> i -> kinematics.kineticEnergy(Kinematics.momentum(state, i));
            case OTHER -> throw new BeamweightException("a layout cannot ask for a coordinate of unknown meaning");
        };
    }
}
