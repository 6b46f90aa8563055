package org.beamweight.bundle.method.beam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.beamweight.bundle.math.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PolygonTest {
    /** The sides of these rectangles are sides of the polygon too, so a step from the origin ends exactly on one. */
    @ParameterizedTest
    @ValueSource(ints = {0, 3, 8, 21})
    void aStepEndsAtTheSideOfAThinTiltedRectangle(int direction) {
        double cos = Math.cos(Math.PI * direction / 32);
        double sin = Math.sin(Math.PI * direction / 32);
        Polygon polygon = new Polygon(
                List.<double[][]>of(turned(new double[] {-1, -1, 4, 4}, new double[] {-0.3, 0.1, -0.3, 0.1}, cos, sin)),
                0,
                0);
        Random random = new Random(direction);
        double[] along = random.doubles(5000, -1.5, 5).toArray();
        double[] across = random.doubles(5000, -0.4, 0.2).toArray();
        double[][] ends = turned(along, across, cos, sin);
        double[] shares = Vectors.ones(5000);

        polygon.limit(new double[5000], new double[5000], ends[0], ends[1], shares);

        for (int i = 0; i < shares.length; i++) {
            double overshoot = Math.max(Math.max(along[i] / 4, -along[i]), Math.max(across[i] / 0.1, across[i] / -0.3));
            assertThat(shares[i]).isCloseTo(Math.min(1, 1 / overshoot), within(1e-12));
        }
    }

    private static double[][] turned(double[] along, double[] across, double cos, double sin) {
        double[][] points = new double[2][along.length];
        for (int i = 0; i < along.length; i++) {
            points[0][i] = cos * along[i] - sin * across[i];
            points[1][i] = sin * along[i] + cos * across[i];
        }
        return points;
    }
}
