package org.beamweight.host.report;

import java.util.ArrayList;
import java.util.List;
import org.beamweight.api.Variable;
import org.beamweight.host.text.DisplayUnit;

/**
 * Equal bins along one variable of one beam.
 *
 * @param name the variable's symbol, or for one that is measured from the centroid, the difference
 * @param shift what is added to the values of {@link Columns} to place them on this axis, in SI units
 * @param range the outer edges, in SI units
 */
record Axis(Variable variable, String name, double shift, Range range, int bins) {
    private static final double MARGIN = 0.03;

    /** Beams share their bins unless one would then fill less than this part of them. */
    private static final double MIN_FILL = 0.125;

    /** Ticks can tell positions apart up to this many widths from zero. */
    private static final double MAX_DISTANCE = 1e4;

    /** An axis for each beam. At least one of them must vary in this variable. */
    static List<Axis> of(Variable variable, List<MeasuredBeam> beams, int bins) {
        boolean centred = isCentred(variable, beams);
        String symbol = variable.symbol();
        List<Axis> own = new ArrayList<>();
        for (MeasuredBeam beam : beams) {
            double shift = Columns.origin(beam.kinematics(), variable) - (centred ? beam.value("mean_" + symbol) : 0);
            String name = centred ? symbol + " \u2212 <" + symbol + ">" : symbol;
            own.add(new Axis(variable, name, shift, beam.range(variable).shifted(shift), bins));
        }
        Range union = own.stream().map(Axis::range).reduce(Range::union).orElseThrow();
        // A bunch that one of two plasmas lacks must be seen to be missing.
        boolean shared = variable == Variable.KINETIC_ENERGY
                        && beams.stream().anyMatch(beam -> beam.measurement().undirected())
                || own.stream().anyMatch(axis -> axis.range.isPoint())
                || own.stream().allMatch(axis -> axis.range.width() >= MIN_FILL * union.width());
        return own.stream().map(axis -> axis.over(shared ? union : axis.range)).toList();
    }

    /** One beam is shown where it is, because cuts take absolute values. Two are laid over each other. */
    private static boolean isCentred(Variable variable, List<MeasuredBeam> beams) {
        MeasuredBeam first = beams.get(0);
        return (variable == Variable.Z || variable == Variable.T)
                && (beams.size() > 1
                        || Math.abs(first.value("mean_" + variable.symbol()))
                                > MAX_DISTANCE * first.range(variable).width());
    }

    private Axis over(Range values) {
        Range wide = values.widened(MARGIN);
        return new Axis(variable, name, shift, new Range(Math.max(variable.lowest(), wide.low()), wide.high()), bins);
    }

    double binWidth() {
        return range.width() / bins;
    }

    /** The unit that suits values up to this size. */
    DisplayUnit unit(double sizeSI) {
        return switch (variable) {
            case XP, YP -> DisplayUnit.of("rad", sizeSI);
            case PHASE -> new DisplayUnit("deg", 180 / Math.PI);
            case DELTA -> new DisplayUnit("%", 100);
            default -> DisplayUnit.of(variable.dimension().unitSI(), sizeSI);
        };
    }

    /** The bin of each value. All that lie off the axis get the bin after the last. */
    int[] index(double[] values, int rows) {
        int[] index = new int[rows];
        double start = range.low() - shift;
        double perValue = 1 / binWidth();
        for (int i = 0; i < rows; i++) {
            double place = (values[i] - start) * perValue;
            index[i] = place >= 0 && place < bins ? (int) place : bins;
        }
        return index;
    }
}
