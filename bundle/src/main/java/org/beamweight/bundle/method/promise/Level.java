package org.beamweight.bundle.method.promise;

import java.util.Arrays;
import java.util.Comparator;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.method.beam.Momenta;
import org.beamweight.bundle.method.beam.PhaseSpace;

/**
 * The order in which the correction treats coordinates. An average is met by moves on its own level and on later ones,
 * so nothing transverse is mixed into the current profile or the slice energy spread.
 */
public enum Level {
    AXIS,
    ENERGY,
    TRANSVERSE;

    /** The level of each coordinate. Of px, py and pz, the largest stands for the energy. */
    static Level[] ofCoordinates(PhaseSpace space, Moments moments) {
        int longitudinal = new Momenta(space).longitudinal(moments);
        Level[] levels = new Level[space.dimensions()];
        for (int c = 0; c < levels.length; c++) {
            boolean energy = longitudinal < 0 ? space.isEnergy(c) : c == longitudinal;
            levels[c] = space.isAlongBunch(c) ? AXIS : energy ? ENERGY : TRANSVERSE;
        }
        return levels;
    }

    /** The columns by level, and otherwise in the order given. */
    public static int[] sorted(int[] columns, Level[] levels) {
        return Arrays.stream(columns)
                .boxed()
                .sorted(Comparator.comparing(c -> levels[c]))
                .mapToInt(c -> c)
                .toArray();
    }
}
