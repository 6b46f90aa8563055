package org.beamweight.bundle.job;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.beamweight.api.Execution;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Unknown;
import org.beamweight.api.io.Layout;
import org.beamweight.api.job.JobBeam;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobOutcome;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.api.stats.BeamMoments;
import org.beamweight.api.stats.Statistic;
import org.beamweight.bundle.physics.Brief;
import org.beamweight.bundle.scan.Scanners;
import org.beamweight.bundle.scan.Survey;

/** What is done to one selected beam: it is reweighted, or only measured. */
record Processing(Site site, Execution execution, Consumer<String> notes) {
    /** The last step before a beam is handed on in its consumer's coordinates. It says what is unknown of the beam. */
    JobOutcome forOutput(JobBeam beam, Layout layout, JobOptions options, Optional<ReweightRequest> request) {
        beam.description().unknowns().stream().map(Unknown::message).forEach(notes);
        Optional<JobOutcome> made = request.map(wanted -> reweighted(beam, wanted));
        BeamMoments moments = made.flatMap(JobOutcome::result)
                .map(ReweightResult::before)
                .orElseGet(() -> Survey.of(site.scanners().of(beam.particles())));
        if (!layout.traits().contains(Layout.Trait.ANY_DIRECTION)
                && options.get(JobOption.AXIS).isEmpty()) {
            TravelAxis.warning(beam.description(), moments).ifPresent(notes);
        }
        return made.orElseGet(() -> measured(beam, moments));
    }

    /** The beam as it is, with its rows checked. */
    private JobOutcome measured(JobBeam beam, BeamMoments moments) {
        List<Statistic> brief = Brief.of(site.scanners().of(beam.particles()), moments, Optional.empty());
        return new JobOutcome(beam, Optional.empty(), beam.particles(), brief, brief);
    }

    JobOutcome reweighted(JobBeam beam, ReweightRequest request) {
        ReweightResult result = site.reweighter()
                .reweight(beam.particles(), request.withThreads(execution.threads()), execution.progress());
        ParticleSource particles = result.asSource();
        result.warnings().forEach(notes);
        Starvation.warning(beam.particles(), result, particles, site.scanners(), Scanners.local(execution))
                .ifPresent(notes);
        return new JobOutcome(
                beam,
                Optional.of(result),
                particles,
                Brief.of(site.scanners().of(beam.particles()), result.before(), result.energyBefore()),
                Brief.of(Scanners.local(execution).of(particles), result.after(), result.energyAfter()));
    }
}
