package org.beamweight.bundle.method.correct;

import java.util.List;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Particles;
import org.beamweight.bundle.method.newbeam.ReplayedBeam;

/** What a pass over a replayed beam finds of the errors in its promised averages. */
final class ReplaySums implements ReplayedBeam.Sums<ReplaySums> {
    /** The sums of {@link Target#excess}, for the whole beam and by population. */
    final double[] wholeExcess;

    final double[][] ownExcess;
    final Moments[] ownMoments;

    private final Target whole;
    private final List<Target> own;
    private final int[] populationOf;

    /** The populations with {@code own} targets are the first ones. {@code populationOf} is by parent, and -1 for the others. */
    ReplaySums(Target whole, List<Target> own, int[] populationOf) {
        this.whole = whole;
        this.own = own;
        this.populationOf = populationOf;
        wholeExcess = new double[whole.averages().count()];
        ownExcess = own.stream().map(one -> new double[one.averages().count()]).toArray(double[][]::new);
        ownMoments =
                own.stream().map(one -> new Moments(one.source().dimensions())).toArray(Moments[]::new);
    }

    @Override
    public void add(Particles some, int[] parents) {
        add(wholeExcess, whole.excess(some));
        if (own.isEmpty()) {
            return;
        }
        int[][] rows = Indices.grouped(Indices.gather(populationOf, parents), parents.length, own.size());
        for (int p = 0; p < rows.length; p++) {
            if (rows[p].length > 0) {
                Particles part = some.only(rows[p]);
                add(ownExcess[p], own.get(p).excess(part));
                ownMoments[p].add(part.x(), part.weights(), 0, part.size());
            }
        }
    }

    @Override
    public void merge(ReplaySums later) {
        add(wholeExcess, later.wholeExcess);
        for (int p = 0; p < ownExcess.length; p++) {
            add(ownExcess[p], later.ownExcess[p]);
            ownMoments[p].merge(later.ownMoments[p]);
        }
    }

    private static void add(double[] sum, double[] more) {
        Vectors.addScaled(sum, 1, more, sum.length);
    }
}
