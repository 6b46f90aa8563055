package org.beamweight.bundle.method;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Quantity;
import org.beamweight.api.Units;
import org.beamweight.bundle.math.Moments;

/**
 * The order in which frames take the coordinates: the axis along the bunch, then energy, then the rest. Frames are
 * triangular, so a correction never mixes a transverse coordinate into the current profile or the slice energy spread.
 */
final class CoordinateOrder {
    private static final List<Quantity> FIRST = List.of(
            Quantity.Z,
            Quantity.T,
            Quantity.PHASE,
            Quantity.PZ,
            Quantity.UZ,
            Quantity.BETA_GAMMA,
            Quantity.KINETIC_ENERGY);

    private CoordinateOrder() {}

    /** Every coordinate, whether it varies or not. */
    static List<Integer> preferred(BeamDescription beam) {
        List<Integer> order = new ArrayList<>();
        for (Quantity quantity : FIRST) {
            if (beam.indexOf(quantity) >= 0) {
                order.add(beam.indexOf(quantity));
            }
        }
        IntStream.range(0, beam.coordinates().size())
                .filter(c -> !order.contains(c))
                .forEach(order::add);
        return order;
    }

    /** The coordinates that vary; the first is the axis. */
    static int[] of(BeamDescription beam, Moments moments) {
        List<Integer> order = preferred(beam);
        // Where z is all but constant, as just behind a cathode, the bunch lies along t.
        int z = beam.indexOf(Quantity.Z);
        int t = beam.indexOf(Quantity.T);
        if (z >= 0 && t >= 0 && sizeSI(beam, moments, z) < 1e-6 * Units.C * sizeSI(beam, moments, t)) {
            Collections.swap(order, 0, 1);
        }

        return order.stream().mapToInt(c -> c).filter(c -> moments.sigma(c) > 0).toArray();
    }

    private static double sizeSI(BeamDescription beam, Moments moments, int c) {
        return moments.sigma(c) * Math.abs(beam.coordinates().get(c).unitSI());
    }
}
