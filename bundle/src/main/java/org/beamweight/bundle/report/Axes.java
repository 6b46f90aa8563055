package org.beamweight.bundle.report;

import java.util.ArrayList;
import java.util.List;
import org.beamweight.api.Variable;
import org.beamweight.bundle.inspect.MeasuredBeam;
import org.beamweight.bundle.physics.Axis;
import org.beamweight.bundle.physics.Range;
import org.beamweight.bundle.physics.RelativeValues;
import org.beamweight.text.DisplayUnit;

/** Chooses the axes on which one or two beams are drawn, and their units. */
final class Axes {
    private static final double MARGIN = 0.03;

    /** Beams share their bins unless one would then fill less than this part of them. */
    private static final double MIN_FILL = 0.125;

    /** Ticks can tell positions apart up to this many widths from zero. */
    private static final double MAX_DISTANCE = 1e4;

    private Axes() {}

    /** An axis for each beam. At least one of them must vary in this variable. */
    static List<Axis> of(Variable variable, List<MeasuredBeam> beams, int bins) {
        boolean centred = isCentred(variable, beams);
        String symbol = variable.symbol();
        List<Axis> own = new ArrayList<>();
        for (MeasuredBeam beam : beams) {
            double shift =
                    RelativeValues.origin(beam.kinematics(), variable) - (centred ? beam.value("mean_" + symbol) : 0);
            String name = centred ? symbol + " \u2212 <" + symbol + ">" : symbol;
            own.add(new Axis(variable, name, shift, beam.range(variable).shifted(shift), bins));
        }
        Range union = own.stream().map(Axis::range).reduce(Range::union).orElseThrow();
        // A bunch that one of two plasmas lacks must be seen to be missing.
        boolean shared = variable == Variable.KINETIC_ENERGY
                        && beams.stream().anyMatch(beam -> beam.measurement().undirected())
                || own.stream().anyMatch(axis -> axis.range().isPoint())
                || own.stream().allMatch(axis -> axis.range().width() >= MIN_FILL * union.width());
        return own.stream()
                .map(axis -> over(axis, shared ? union : axis.range()))
                .toList();
    }

    /** One beam is shown where it is, because cuts take absolute values. Two are laid over each other. */
    private static boolean isCentred(Variable variable, List<MeasuredBeam> beams) {
        MeasuredBeam first = beams.get(0);
        return (variable == Variable.Z || variable == Variable.T)
                && (beams.size() > 1
                        || Math.abs(first.value("mean_" + variable.symbol()))
                                > MAX_DISTANCE * first.range(variable).width());
    }

    private static Axis over(Axis axis, Range values) {
        Range wide = values.widened(MARGIN);
        Range valid = new Range(Math.max(axis.variable().lowest(), wide.low()), wide.high());
        return new Axis(axis.variable(), axis.name(), axis.shift(), valid, axis.bins());
    }

    /** The unit that suits values up to this size. */
    static DisplayUnit unit(Variable variable, double sizeSI) {
        return switch (variable) {
            case XP, YP -> DisplayUnit.of("rad", sizeSI);
            case PHASE -> new DisplayUnit("deg", 180 / Math.PI);
            case DELTA -> new DisplayUnit("%", 100);
            default -> DisplayUnit.of(variable.dimension().unitSI(), sizeSI);
        };
    }
}
