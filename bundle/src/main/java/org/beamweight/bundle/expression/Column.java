package org.beamweight.bundle.expression;

import java.io.Serializable;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Span;

/** An expression that is bound to a beam, and gives a value for each of its rows. Thread-safe. */
public final class Column implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Term term;
    private final Kinematics kinematics;
    private boolean needsCoordinates;
    private boolean needsRecords;

    Column(Term term, BeamDescription beam) {
        this.term = term;
        kinematics = new Kinematics(beam);
        findNeeds(term);
    }

    /** What a block has to hold, for these values and for a reader that wants {@code beside} too. */
    public ParticleBlock.Content content(ParticleBlock.Content beside) {
        boolean records = needsRecords || beside.hasRecords();
        if (needsCoordinates || beside.hasCoordinates()) {
            return records ? ParticleBlock.Content.ALL : ParticleBlock.Content.COORDINATES;
        }
        return records ? ParticleBlock.Content.RECORDS : ParticleBlock.Content.WEIGHTS;
    }

    /** The values in SI units. The array may be one of the block's. */
    public double[] values(ParticleBlock block, int rows) {
        return term.values(new Term.Rows(block, rows, kinematics.of(block.coordinates(), rows)));
    }

    /** The range and the mean over the live particles, which takes a pass. */
    Span span(Scanner scanner) {
        Span total = new Span();
        scanner.run("measuring", new SpanPass(this), total::merge);
        return total;
    }

    /** The means and second moments of this column and another over the live particles, which takes a pass. */
    Moments momentsWith(Column other, Scanner scanner) {
        Moments total = new Moments(2);
        scanner.run("measuring", new PairPass(this, other), total::merge);
        return total;
    }

    private void findNeeds(Term part) {
        if (part instanceof Term.Applied applied) {
            findNeeds(applied.a());
            if (applied.operation().arity > 1) {
                findNeeds(applied.b());
            }
        }
        needsRecords |= part instanceof Term.OfRecord || part instanceof Term.SignOfDifference;
        needsCoordinates |= part instanceof Term.OfVariable
                || part instanceof Term.OfCoordinate
                || part instanceof Term.Amplitude
                || part instanceof Term.Action;
    }

    private record PairPass(Column a, Column b) implements Pass<Moments> {
        @Override
        public ParticleBlock.Content content() {
            return a.content(b.content(ParticleBlock.Content.WEIGHTS));
        }

        @Override
        public Moments start(int segment) {
            return new Moments(2);
        }

        @Override
        public void add(Moments moments, long firstRow, int rows, ParticleBlock block) {
            int live = block.compact(rows, false);
            moments.add(new double[][] {a.values(block, live), b.values(block, live)}, block.weights(), 0, live);
        }
    }

    private record SpanPass(Column column) implements Pass<Span> {
        @Override
        public ParticleBlock.Content content() {
            return column.content(ParticleBlock.Content.WEIGHTS);
        }

        @Override
        public Span start(int segment) {
            return new Span();
        }

        @Override
        public void add(Span span, long firstRow, int rows, ParticleBlock block) {
            int live = block.compact(rows, false);
            span.add(column.values(block, live), block.weights(), live);
        }
    }
}
