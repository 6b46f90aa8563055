package org.beamweight.bundle.expression;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Variable;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.physics.BetatronAction;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Span;
import org.beamweight.bundle.scan.Survey;

/** Measures the parts of an expression that depend on the whole beam. */
final class BeamTotals implements Binder.Totals {
    private final Wording wording;
    private final Scanner scanner;
    private final Supplier<Survey> survey;
    private final Map<Variable, Term> actions = new EnumMap<>(Variable.class);

    BeamTotals(Wording wording, Scanner scanner, Supplier<Survey> survey) {
        this.wording = wording;
        this.scanner = scanner;
        this.survey = survey;
    }

    @Override
    public Term named(String name) {
        if (name.equals("w")) {
            return new Term.Weight();
        }
        Survey beam = survey.get();
        return name.equals("r")
                ? new Term.Amplitude(new Frame(beam.moments()))
                : new Term.Constant(name.equals("wmax") ? beam.maxWeight() : beam.totalWeight() / beam.liveCount());
    }

    @Override
    public Term action(Variable position) {
        return actions.computeIfAbsent(position, plane -> new Term.Action(BetatronAction.of(scanner, plane)));
    }

    @Override
    public Term over(Operation statistic, Term a, Term b) {
        Column column = new Column(a, scanner.beam());
        if (statistic == Operation.MEAN) {
            Span span = column.span(scanner);
            requireFinite(statistic, span.mean());
            return new Term.Constant(span.mean());
        }
        if (statistic == Operation.SIGMA) {
            Moments moments = column.momentsWith(column, scanner);
            requireFinite(statistic, moments.mean(0));
            return new Term.Constant(moments.sigma(0));
        }
        Moments both = column.momentsWith(new Column(b, scanner.beam()), scanner);
        requireFinite(statistic, both.mean(0) + both.mean(1));
        if (both.covariance(1, 1) == 0) {
            throw new BeamweightException("a slope in '" + wording.text()
                    + "' has no value, since its second argument is the same for every particle;"
                    + " a beam at one plane has its length in t, and one at one time in z");
        }
        return new Term.Constant(both.covariance(0, 1) / both.covariance(1, 1));
    }

    private void requireFinite(Operation statistic, double mean) {
        if (!Double.isFinite(mean)) {
            // The survey names the row, if the beam itself is at fault.
            Survey.of(scanner);
            throw new BeamweightException("a " + statistic.symbol + " in '" + wording.text()
                    + "' is not finite; first cut the particles for which its argument has no value");
        }
    }
}
