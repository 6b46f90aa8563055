package org.beamweight.bundle.job;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.EmptyBeamException;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.job.AppliedEdit;
import org.beamweight.api.job.CutTally;
import org.beamweight.api.job.JobOptions;
import org.beamweight.bundle.cut.Cut;
import org.beamweight.bundle.cut.Turn;
import org.beamweight.bundle.doubt.Redundancy;
import org.beamweight.bundle.edit.Edited;
import org.beamweight.bundle.edit.Joining;
import org.beamweight.bundle.edit.PhaseWrap;
import org.beamweight.bundle.expression.Formula;
import org.beamweight.bundle.scan.Scanners;
import org.beamweight.bundle.scan.Survey;

/** What is done to each beam of a file by itself, before any are joined: facts, turn, wrapping of phases, cuts, and the search for redundant columns. */
final class Screening {
    private final JobOptions options;
    private final Facts facts;
    private final Scanners scanners;
    private final Consumer<String> notes;
    private final List<List<Cut>> cutsByBeam = new ArrayList<>();
    private final List<AppliedEdit> edits = new ArrayList<>();

    Screening(JobOptions options, Facts facts, Scanners scanners, Consumer<String> notes) {
        this.options = options;
        this.facts = facts;
        this.scanners = scanners;
        this.notes = notes;
    }

    /**
     * The beams of which the cuts leave something.
     *
     * @throws EmptyBeamException if there is none
     */
    List<ParticleSource> apply(List<ParticleSource> sources) {
        List<ParticleSource> kept = new ArrayList<>();
        Map<ParticleSource, EmptyBeamException> emptied = new LinkedHashMap<>();
        for (ParticleSource source : sources) {
            try {
                kept.add(Redundancy.removed(cut(completed(source), sources.size() > 1), notes));
            } catch (EmptyBeamException e) {
                emptied.put(source, e);
            }
        }
        if (kept.isEmpty()) {
            throw emptied.values().iterator().next();
        }
        emptied.forEach((source, cause) ->
                notes.accept("skipped " + source.description().path() + ": " + cause.getMessage()));
        return kept;
    }

    List<AppliedEdit> edits() {
        return edits;
    }

    boolean removedAny() {
        return cutsByBeam.stream().flatMap(List::stream).anyMatch(cut -> cut.removedCount() > 0);
    }

    /**
     * What each cut removed from all the beams together.
     *
     * @param joined the beam whose weight unit the others take
     * @param finished that beam once its charge is settled
     */
    List<CutTally> tallies(BeamDescription joined, BeamDescription finished) {
        return IntStream.range(0, options.all(JobOption.WHERE).size())
                .mapToObj(index -> cutsByBeam.stream()
                        .filter(cuts -> index < cuts.size())
                        .map(cuts -> cuts.get(index))
                        .map(cut -> cut.weighted(Joining.weightFactor(cut.beam().description(), joined)))
                        .reduce(Cut::plus)
                        .orElseThrow()
                        .tally(finished))
                .toList();
    }

    private ParticleSource completed(ParticleSource source) {
        ParticleSource beam = facts.beforeCuts(source);
        beam = Turn.onto(options.get(JobOption.AXIS).orElse("z"), beam, scanners, notes);
        beam = facts.withReferenceEnergy(beam);
        if (!options.isOn(JobOption.WRAP_PHASE)) {
            return beam;
        }
        Edited wrapped = PhaseWrap.apply(beam, scanners);
        edits.add(wrapped.edit());
        return wrapped.beam();
    }

    private ParticleSource cut(ParticleSource source, boolean oneOfSeveral) {
        List<Formula> formulas =
                options.all(JobOption.WHERE).stream().map(Formula::cut).toList();
        formulas.forEach(formula -> formula.check(source.description()));
        List<Cut> cuts = new ArrayList<>();
        cutsByBeam.add(cuts);
        ParticleSource beam = source;
        for (Formula formula : formulas) {
            try {
                cuts.add(Cut.apply(formula, beam, scanners));
            } catch (EmptyBeamException e) {
                if (oneOfSeveral) {
                    Survey all = Survey.ofWeights(scanners.of(beam));
                    cuts.add(new Cut(formula.text(), beam, all.liveCount(), 0, all.totalWeight(), 0));
                }
                throw e;
            }
            beam = cuts.get(cuts.size() - 1).beam();
        }
        return beam;
    }
}
