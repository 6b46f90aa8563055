package org.beamweight.bundle.edit;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Stream;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleValues;
import org.beamweight.api.Variable;
import org.beamweight.api.stats.Twiss;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Survey;

/** The weighted moments of some variables over the live particles. One that the beam lacks is NaN. */
final class Gauge implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Variable[] variables;
    private final Moments moments;
    private double squaredWeights;

    private Gauge(Variable[] variables) {
        this.variables = variables;
        moments = new Moments(variables.length);
    }

    /** Takes one pass, which also checks every row. */
    static Gauge of(Scanner scanner, Variable... variables) {
        Gauge total = new Gauge(variables);
        Survey.checking(scanner, "measuring", new GaugePass(new Kinematics(scanner.beam()), variables), part -> {
            total.moments.merge(part.moments);
            total.squaredWeights += part.squaredWeights;
        });
        return total;
    }

    double weight() {
        return moments.weight();
    }

    double equivalentCount() {
        return weight() / squaredWeights * weight();
    }

    double mean(Variable variable) {
        return moments.mean(indexOf(variable));
    }

    double sigma(Variable variable) {
        return moments.sigma(indexOf(variable));
    }

    double covariance(Variable a, Variable b) {
        return moments.covariance(indexOf(a), indexOf(b));
    }

    Twiss twiss(Variable position, Variable angle) {
        return Twiss.of(covariance(position, position), covariance(position, angle), covariance(angle, angle));
    }

    private int indexOf(Variable variable) {
        return Arrays.asList(variables).indexOf(variable);
    }

    private record GaugePass(Kinematics kinematics, Variable[] variables) implements Pass<Gauge> {
        @Override
        public ParticleBlock.Content content() {
            return ParticleBlock.Content.COORDINATES;
        }

        @Override
        public Gauge start(int segment) {
            return new Gauge(variables);
        }

        @Override
        public void add(Gauge gauge, long firstRow, int rows, ParticleBlock block) {
            ParticleValues values = kinematics.of(block.coordinates(), rows);
            double[][] columns = Stream.of(variables).map(values::get).toArray(double[][]::new);
            gauge.moments.add(columns, block.weights(), 0, rows);
            gauge.squaredWeights += Vectors.dot(block.weights(), block.weights(), rows);
        }
    }
}
