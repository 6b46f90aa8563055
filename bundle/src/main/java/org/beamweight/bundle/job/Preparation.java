package org.beamweight.bundle.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.beamweight.api.JobOption;
import org.beamweight.api.Origin;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.job.AppliedEdit;
import org.beamweight.api.job.JobBeam;
import org.beamweight.api.job.JobOptions;
import org.beamweight.bundle.doubt.Plausibility;
import org.beamweight.bundle.edit.Assignment;
import org.beamweight.bundle.edit.Centroid;
import org.beamweight.bundle.edit.Drifting;
import org.beamweight.bundle.edit.Edited;
import org.beamweight.bundle.edit.Joining;
import org.beamweight.bundle.edit.MatchGoal;
import org.beamweight.bundle.edit.Matching;
import org.beamweight.bundle.edit.Recentring;
import org.beamweight.bundle.expression.Formula;
import org.beamweight.bundle.physics.Conversion;
import org.beamweight.bundle.scan.Scanners;

/**
 * The views between a file's beam and the reweighter, in order: facts, turn, cuts, join, charge, assignments,
 * recentring, drift, the output's coordinates, and the match. Every pass goes through {@code scanners}, and depends on
 * nothing but the beams, the options and the centroid.
 *
 * @param centroid that of all the beams which are recentred together, if there are several
 */
public record Preparation(JobOptions options, Scanners scanners, Consumer<String> notes, Optional<Centroid> centroid) {
    /** For a beam that is alone. */
    public Preparation(JobOptions options, Scanners scanners, Consumer<String> notes) {
        this(options, scanners, notes, Optional.empty());
    }

    /** The beam that the options make of these, in its own coordinates, with every step done. */
    public JobBeam finish(List<ParticleSource> sources) {
        return matched(select(sources));
    }

    /** The beam that the options make of these, ready for {@link #convert}. */
    public JobBeam select(List<ParticleSource> sources) {
        JobBeam beam = assigned(sources);
        boolean chargeStated = new Facts(options, scanners, notes).chargeFlag().isPresent();
        Plausibility.check(beam.particles(), chargeStated, notes);
        List<String> centred = options.all(JobOption.RECENTRE);
        if (!centred.isEmpty()) {
            beam = then(beam, Recentring.apply(centred, centroid, beam.particles(), scanners));
        }
        for (String place : options.all(JobOption.DRIFT_TO)) {
            beam = then(beam, Drifting.to(place, beam.particles(), scanners, notes));
        }
        return beam;
    }

    /** A selected beam in the coordinates of a layout, and matched in those. */
    public JobBeam convert(JobBeam beam, Layout layout) {
        if (layout instanceof ParticleFormat format && format.isNative(beam.description())) {
            return matched(beam);
        }
        ParticleSource converted = new Conversion(beam.particles(), layout).view(notes, scanners.of(beam.particles()));
        Optional<String> place = options.get(JobOption.DRIFT_TO);
        if (place.isPresent()) {
            Drifting.undoneBy(layout, place.get()).ifPresent(notes);
        } else if (centroid.isEmpty()) {
            converted = Recentring.afterDrift(options.all(JobOption.RECENTRE), converted, scanners);
        }
        return matched(new JobBeam(converted, beam.format(), beam.cuts(), beam.edits()));
    }

    /** The centroid that recentring would find. */
    Centroid ownCentroid(List<ParticleSource> sources) {
        return Centroid.of(options.all(JobOption.RECENTRE), assigned(sources).particles(), scanners);
    }

    private JobBeam assigned(List<ParticleSource> sources) {
        JobBeam beam = joined(sources);
        for (String text : options.all(JobOption.SET)) {
            beam = then(beam, Assignment.apply(Formula.assignment(text), beam.particles(), scanners));
        }
        return beam;
    }

    private JobBeam joined(List<ParticleSource> sources) {
        Facts facts = new Facts(options, scanners, notes);
        Screening screening = new Screening(options, facts, scanners, notes);
        List<ParticleSource> kept = screening.apply(sources);
        List<AppliedEdit> edits = new ArrayList<>(screening.edits());
        ParticleSource beam = kept.get(0);
        if (kept.size() > 1) {
            Edited joined = Joining.of(kept, scanners, notes);
            edits.add(joined.edit());
            beam = joined.beam();
        }
        if (screening.removedAny()) {
            facts.chargeFlag().ifPresent(flag -> notes.accept(flag + " is taken as the charge of what the cuts leave"));
        }
        ParticleSource charged = RealCount.apply(facts.afterCuts(beam, edits::add), facts);
        return new JobBeam(
                charged,
                sources.get(0).description().origin().map(Origin::format).orElse(""),
                screening.tallies(beam.description(), charged.description()),
                edits);
    }

    private JobBeam matched(JobBeam beam) {
        List<String> items = options.all(JobOption.MATCH);
        return items.isEmpty()
                ? beam
                : then(beam, Matching.apply(new MatchGoal(items), beam.particles(), scanners, notes));
    }

    private static JobBeam then(JobBeam beam, Edited step) {
        return new JobBeam(
                step.beam(),
                beam.format(),
                beam.cuts(),
                Stream.concat(beam.edits().stream(), Stream.of(step.edit())).toList());
    }
}
