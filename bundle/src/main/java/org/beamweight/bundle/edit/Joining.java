package org.beamweight.bundle.edit;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Dimension;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Variable;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.IndependentShare;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.Sampling;
import org.beamweight.bundle.physics.Conversion;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Scanners;
import org.beamweight.bundle.scan.Survey;

/** Makes one beam of several of one kind of particle. Each keeps its own place and time. */
public final class Joining {
    private final List<ParticleSource> sources;
    private final List<BeamDescription> beams;
    private final Scanners scanners;
    private final Consumer<String> notes;

    private Joining(List<ParticleSource> sources, Scanners scanners, Consumer<String> notes) {
        this.sources = sources;
        beams = sources.stream().map(ParticleSource::description).toList();
        this.scanners = scanners;
        this.notes = notes;
    }

    /**
     * The joined view, in Cartesian coordinates, with the name, the weight unit and the reference particle of the first.
     *
     * @throws BeamweightException if the beams differ in their particle or frequency, or only some state their charge
     */
    public static Edited of(List<ParticleSource> sources, Scanners scanners, Consumer<String> notes) {
        return new Joining(sources, scanners, notes).join();
    }

    /** Whether two beams hold the same kind of particle, or neither says. */
    public static boolean sameKind(BeamDescription a, BeamDescription b) {
        return a.species().isEmpty()
                ? b.species().isEmpty()
                : b.species().filter(a.species().get()::matches).isPresent();
    }

    /** Names each beam's particle, for a message. */
    public static String kinds(List<BeamDescription> beams) {
        return beams.stream()
                .map(beam -> beam.species().map(Species::name).orElse("an unknown particle") + " (" + beam.path() + ")")
                .collect(Collectors.joining(", "));
    }

    /** The refusal to join beams of these different kinds. */
    public static BeamweightException mixture(List<BeamDescription> beams) {
        boolean unknown = beams.stream().anyMatch(beam -> beam.species().isEmpty());
        return new BeamweightException("one beam holds one kind of particle, and these differ: " + kinds(beams) + "; "
                        + (unknown
                                ? "if they are the same, state it with --particle"
                                : "a format such as openpmd holds them side by side"))
                .about(JobOption.JOIN);
    }

    /** What a weight of 1 in {@code beam} is in the weight unit of {@code first}. */
    public static double weightFactor(BeamDescription beam, BeamDescription first) {
        if (beam.weightUnit().kind() == first.weightUnit().kind()) {
            return beam.weightUnit().scale() / first.weightUnit().scale();
        }
        double factor =
                beam.coulombsPerWeight().orElse(0) / first.coulombsPerWeight().orElse(0);
        if (!(factor > 0 && Double.isFinite(factor))) {
            throw refusal("the charge of " + (beam.coulombsPerWeight().orElse(0) > 0 ? first : beam).path()
                    + " is unknown, and so is its share of the joined beam; first convert it alone, with --charge");
        }
        return factor;
    }

    /** Whether a beam says where it is along z, or when. */
    static boolean states(Variable zOrT, BeamDescription beam) {
        return zOrT == Variable.Z
                ? beam.indexOf(Quantity.Z) >= 0 || beam.reference().zMetres().isPresent()
                : beam.indexOf(Quantity.T) >= 0
                        || beam.reference().timeSeconds().isPresent();
    }

    private Edited join() {
        BeamDescription first = beams.get(0);
        if (!beams.stream().allMatch(beam -> sameKind(first, beam))) {
            throw mixture(beams);
        }
        List<ParticleRecord> records = JoinedRecords.shared(beams, notes);
        long[] idShifts = JoinedRecords.idShifts(records, sources, scanners, notes);
        List<JoinedBeam.Part> parts = new ArrayList<>();
        List<Survey> surveys = new ArrayList<>();
        for (ParticleSource source : sources) {
            double weightFactor = weightFactor(source.description(), first);
            Scanner scanner = scanners.of(source);
            surveys.add(Survey.ofWeights(scanner));
            parts.add(new JoinedBeam.Part(
                    new Conversion(source, Layout.cartesian(Sampling.ANY)).view(notes, scanner),
                    weightFactor,
                    idShifts[parts.size()]));
        }
        describeUnknowns();
        BeamDescription.Builder joined = parts.get(0).beam().description().toBuilder()
                .independentShare(independentShare(parts, surveys))
                .count(beams.stream().mapToLong(BeamDescription::count).sum())
                .reference(first.reference())
                .records(records);
        frequencyHz().ifPresent(joined::frequencyHz);
        double coulombs = first.coulombsPerWeight().orElse(Double.NaN);
        double weight = IntStream.range(0, parts.size())
                .mapToDouble(p -> parts.get(p).weightFactor() * surveys.get(p).totalWeight())
                .sum();
        return new Effect()
                .add(
                        "live_count",
                        Dimension.NONE,
                        surveys.get(0).liveCount(),
                        surveys.stream().mapToDouble(Survey::liveCount).sum())
                .add("charge", Dimension.CHARGE, coulombs * surveys.get(0).totalWeight(), coulombs * weight)
                .of(
                        JobOption.JOIN,
                        beams.stream().map(BeamDescription::path).collect(Collectors.joining(", ")),
                        new JoinedBeam(joined.build(), parts));
    }

    private OptionalDouble frequencyHz() {
        DoubleSummaryStatistics stated = beams.stream()
                .flatMapToDouble(beam -> beam.frequencyHz().stream())
                .summaryStatistics();
        // A table of text rounds its frequency.
        if (stated.getMax() > stated.getMin() * (1 + 1e-9)) {
            throw refusal("the beams to join differ in their frequency; state the one to use with --frequency");
        }
        return stated.getCount() == 0 ? OptionalDouble.empty() : OptionalDouble.of(stated.getMin());
    }

    private void describeUnknowns() {
        if (beams.get(0).weightUnit().kind() == WeightUnit.Kind.RELATIVE) {
            notes.accept("the joined beams do not state their charges, so their weights are taken to have one unit");
        }
        for (Variable variable : List.of(Variable.Z, Variable.T)) {
            beams.stream()
                    .filter(beam -> !states(variable, beam))
                    .forEach(beam -> notes.accept(beam.path() + " does not state its " + variable.symbol()
                            + ", and is joined at " + variable.symbol() + " = 0"));
        }
    }

    /** Each part adds its squared weights to a figure's variance, and a split part adds them once for each clone. */
    private static double independentShare(List<JoinedBeam.Part> parts, List<Survey> surveys) {
        double squares = 0;
        double variance = 0;
        for (int p = 0; p < parts.size(); p++) {
            double own = Math.pow(parts.get(p).weightFactor() * surveys.get(p).totalWeight(), 2)
                    / surveys.get(p).equivalentCount();
            squares += own;
            variance += own / parts.get(p).beam().description().independentShare();
        }
        return IndependentShare.orWhole(squares / variance);
    }

    private static BeamweightException refusal(String message) {
        return new BeamweightException(message).about(JobOption.JOIN);
    }
}
