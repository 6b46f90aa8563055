package org.beamweight.bundle.job;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.JobOption;
import org.beamweight.api.Origin;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.job.JobBeam;
import org.beamweight.api.job.JobListener;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobOutcome;
import org.beamweight.api.job.JobSummary;
import org.beamweight.api.reweight.MethodOption;
import org.beamweight.api.reweight.ReweightRequest;

/** One job from files to files. Each output file is made, written and let go before the next is begun. */
record Transfer(
        Jobs jobs,
        Input input,
        JobOptions options,
        Optional<ReweightRequest> request,
        JobListener listener,
        JobCall call) {
    JobSummary to(Path out) {
        listener.starting(input.files());
        Plan.opening(listener.progress(), input.numbers().size() - 1);
        List<FiledBeam> first = input.beamsOf(input.numbers().iterator().next());
        String inputFormat = first.stream()
                .flatMap(beam -> beam.description().origin().stream())
                .map(Origin::format)
                .findFirst()
                .orElse("");
        Map<String, String> provenance = request.map(ReweightRequest::toOptions).orElse(Map.of("method", "convert"));
        Output output = jobs.output(out, inputFormat, input.files(), options, provenance, listener, call);
        if (output.format.traits().contains(Layout.Trait.EQUAL_WEIGHTS)
                && !List.of("uniform", "keep")
                        .contains(request.map(ReweightRequest::weights).orElse("keep"))) {
            throw new InvalidOptionException(output.format.name() + " takes only equal weights; leave out --weights")
                    .about(MethodOption.WEIGHTS);
        }
        if (input.isSeries() && output.isSeries()) {
            input.numbers().forEach(number -> output.check(output.fileFor(number)));
            int laterFiles = input.numbers().size();
            for (long number : input.numbers()) {
                Plan.opening(listener.progress(), --laterFiles);
                write(output, input.beamsOf(number), laterFiles);
            }
        } else {
            Map<Path, List<FiledBeam>> byFile = input.numbers().stream()
                    .flatMap(number -> input.beamsOf(number).stream())
                    .collect(Collectors.groupingBy(
                            beam -> output.fileFor(beam.number()), LinkedHashMap::new, Collectors.toList()));
            byFile.keySet().forEach(output::check);
            byFile.values().forEach(beams -> checkRoom(output, beams));
            int laterFiles = byFile.size();
            for (List<FiledBeam> beams : byFile.values()) {
                write(output, beams, --laterFiles);
            }
        }
        input.reportEmpty();
        input.reportLeftOut();
        return output.summary();
    }

    private void checkRoom(Output output, List<FiledBeam> beams) {
        if (!output.format.traits().contains(Layout.Trait.HOLDS_MANY_BEAMS)) {
            Companions.requireOneKind(beams, options);
        }
        output.checkRoom(beams);
    }

    private void write(Output output, List<FiledBeam> selected, int laterFiles) {
        checkRoom(output, selected);
        List<FiledBeam> beams = Companions.centred(
                selected,
                options,
                beam -> jobs.site(beam, options, output.format, call.execution).scanners());
        Path file = output.fileFor(beams.get(0).number());
        DiskBudget disk = new DiskBudget(file, jobs.freeBytes(file));
        request.ifPresent(wanted ->
                disk.check(wanted.count().fixed().orElse(0), beams.get(0).description()));
        Plan plan = new Plan(listener.progress(), options, request, 0);
        double[] costs = beams.stream()
                .mapToDouble(beam -> plan.cost(beam.description().count()))
                .toArray();
        double laterCost = laterFiles * Arrays.stream(costs).sum();
        List<JobOutcome> done = input.mapFull(
                beams,
                beam -> process(
                        beam,
                        output.format,
                        disk,
                        plan.followedBy(laterCost
                                + Arrays.stream(costs, beams.indexOf(beam) + 1, costs.length)
                                        .sum())));
        if (done.isEmpty()) {
            return;
        }
        List<ParticleSource> made = done.stream().map(JobOutcome::particles).toList();
        List<ParticleSource> particles = request.isPresent()
                ? SharedIds.unique(
                        made,
                        beams.stream().flatMap(beam -> beam.sources().stream()).toList())
                : made;
        plan.followedBy(laterCost)
                .writing(made.stream()
                        .mapToLong(beam -> beam.description().count())
                        .sum());
        output.write(file, particles);
        for (int b = 0; b < done.size(); b++) {
            JobOutcome one = done.get(b);
            listener.written(
                    file, new JobOutcome(one.source(), one.result(), particles.get(b), one.before(), one.after()));
        }
    }

    /** The writer would find this too, but only after the reweighting. */
    private void requireCellSize(ParticleFormat format, BeamDescription beam) {
        if (format.traits().contains(Layout.Trait.NEEDS_CELL_SIZE)
                && options.all(JobOption.CELL_SIZE).isEmpty()
                && !format.isNative(beam)) {
            throw new InvalidOptionException(format.name() + " counts charge per cell; give the cells of the next run,"
                    + " along the beam first, with --cell-size"
                    + (beam.plasmaUnits().isPresent() ? "" : ", and its density with --plasma-density"));
        }
    }

    private JobOutcome process(FiledBeam beam, ParticleFormat format, DiskBudget disk, Plan plan) {
        Site site = jobs.site(beam, options, format, call.execution);
        Preparation preparation = beam.preparation(options, site.scanners(), listener);
        plan.selecting(beam.description().count());
        JobBeam selected = preparation.select(beam.sources());
        request.ifPresent(wanted -> site.reweighter().check(wanted, selected.description()));
        requireCellSize(format, selected.description());
        plan.converting(selected.description().count());
        JobBeam converted = preparation.convert(selected, format);
        request.ifPresent(wanted -> disk.check(wanted.count(), converted.particles(), site.scanners()));
        plan.processing(converted.description().count());
        JobOutcome outcome = new Processing(site, call.execution, beam.notes(listener))
                .forOutput(converted, format, options, request);
        request.flatMap(wanted -> outcome.result().flatMap(result -> NoiseAdvice.of(format.name(), wanted, result)))
                .ifPresent(beam.notes(listener));
        disk.take(outcome.particles().description());
        return outcome;
    }
}
