package org.beamweight.hdf5.plain;

import java.util.List;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.PlasmaUnits;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.WeightUnit;
import org.beamweight.openpmd.store.Dataset;

/**
 * The dataset q of OSIRIS, QuickPIC and QPAD, which is a row's charge in units of e n0 times a cell's volume.
 *
 * @param sign that of the first charge, or 0 if there is none
 */
public record SignedCharges(Dataset q, double sign) {
    public static SignedCharges of(Dataset q) {
        double[] values = new double[(int) Math.min(q.length(), ParticleBlock.DEFAULT_CAPACITY)];
        for (long first = 0; first < q.length(); first += values.length) {
            int rows = (int) Math.min(values.length, q.length() - first);
            q.readDoubles(first, rows, values);
            for (int i = 0; i < rows; i++) {
                if (Math.abs(values[i]) > 0) {
                    return new SignedCharges(q, Math.signum(values[i]));
                }
            }
        }
        return new SignedCharges(q, 0);
    }

    /** What q = 1 stands for, in a cell of this volume in cubic skin depths. */
    public static WeightUnit unit(PlasmaUnits units, double volume) {
        return new WeightUnit(WeightUnit.Kind.COULOMBS, Units.E * units.particlesPerCube() * volume);
    }

    /** The q of a weight of 1, for a beam whose charge and units are known. */
    public static double perWeight(BeamDescription beam, double volume) {
        return beam.coulombsPerWeight().orElseThrow()
                / unit(beam.plasmaUnits().orElseThrow(), volume).scale();
    }

    /** The coordinates that these codes take: positions in skin depths, and p/mc. */
    public static List<Coordinate> coordinates(BeamDescription beam, String code) {
        requireCharged(beam, code);
        double metres = beam.plasmaUnits().map(PlasmaUnits::skinDepthMetres).orElse(1.0);
        return List.of(
                new Coordinate("x", Quantity.X, metres, 0),
                new Coordinate("y", Quantity.Y, metres, 0),
                new Coordinate("z", Quantity.Z, metres, 0),
                Coordinate.of(Quantity.UX),
                Coordinate.of(Quantity.UY),
                Coordinate.of(Quantity.UZ));
    }

    public static void requireCharged(BeamDescription beam, String code) {
        Species species = beam.species().orElse(Species.ELECTRON);
        if (species.massKg() == 0 || species.chargeCoulombs() == 0) {
            throw new BeamweightException(code + " takes only charged particles, and this beam's is " + species.name());
        }
    }

    /** Reads the magnitudes, times a factor. A charge of the other sign gives a negative weight, which is refused. */
    public void read(long firstRow, int rows, double factor, double[] weights) {
        q.readDoubles(firstRow, rows, weights);
        for (int i = 0; i < rows; i++) {
            weights[i] = 0 + weights[i] * (sign < 0 ? -factor : factor);
        }
    }
}
