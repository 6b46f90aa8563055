package org.beamweight.bundle.job;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.beamweight.api.Origin;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.job.JobBeam;
import org.beamweight.api.job.JobOptions;
import org.beamweight.bundle.cut.Cut;
import org.beamweight.bundle.cut.Recentring;
import org.beamweight.bundle.cut.Turn;
import org.beamweight.bundle.expression.Formula;
import org.beamweight.bundle.physics.Conversion;
import org.beamweight.bundle.scan.Scanners;

/**
 * The views between a file's beam and the reweighter: facts, turn, cuts, recentring, and the output's coordinates.
 * Every pass goes through {@code scanners}, and depends on nothing but the beam and the options.
 */
public record Preparation(JobOptions options, Scanners scanners, Consumer<String> notes) {
    /** The beam that the options select, in its own coordinates. */
    public JobBeam select(ParticleSource source) {
        Facts facts = new Facts(options.readOptions(), scanners, notes);
        ParticleSource beam = facts.beforeCuts(source);
        beam = Turn.onto(options.text("axis").orElse("z"), beam, scanners, notes);
        beam = facts.withReferenceEnergy(beam);
        List<Formula> formulas =
                options.texts("where").stream().map(Formula::cut).toList();
        for (Formula formula : formulas) {
            formula.check(beam.description());
        }
        List<Cut> cuts = new ArrayList<>();
        for (Formula formula : formulas) {
            Cut cut = Cut.apply(formula, beam, scanners);
            cuts.add(cut);
            beam = cut.beam();
        }
        if (options.text("charge").isPresent() && cuts.stream().anyMatch(cut -> cut.removedCount() > 0)) {
            notes.accept("--charge is taken as the charge of what the cuts leave");
        }
        ParticleSource selected = Recentring.apply(options.texts("recentre"), facts.afterCuts(beam), scanners);
        return new JobBeam(
                selected,
                source.description().origin().map(Origin::format).orElse(""),
                cuts.stream().map(cut -> cut.tally(selected.description())).toList());
    }

    /** A selected beam in the coordinates of a layout. One that is native to a format stays as it is. */
    public JobBeam convert(JobBeam beam, Layout layout) {
        if (layout instanceof ParticleFormat format && format.isNative(beam.description())) {
            return beam;
        }
        ParticleSource converted = new Conversion(beam.particles(), layout).view(notes, scanners.of(beam.particles()));
        return new JobBeam(
                Recentring.afterDrift(options.texts("recentre"), converted, scanners), beam.format(), beam.cuts());
    }
}
