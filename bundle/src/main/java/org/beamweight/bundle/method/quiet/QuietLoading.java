package org.beamweight.bundle.method.quiet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.JobOption;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.reweight.Method;
import org.beamweight.api.reweight.MethodOption;
import org.beamweight.api.reweight.Noise;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.reweight.Smoothing;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.method.beam.Copies;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.method.choose.Chosen;
import org.beamweight.bundle.method.place.Placing;
import org.beamweight.bundle.scan.Workers;

/** The last step of placing, if the request has a smoothing. It loads each bunch by itself, so gaps stay empty. */
public final class QuietLoading implements Placing {
    /** Steps of this share of the cut-off add about 1% of real shot noise, at a tenth of that wavelength. */
    private static final double COARSE_ROUNDING = 1e-4;

    private final BunchAxis axis;
    private final List<QuietBunch> bunches = new ArrayList<>();

    /** By parent: its number among those, or -1 if its bunch is too small to be smoothed. */
    private final int[] bunchOf;

    private final List<String> warnings = new ArrayList<>();

    /** For a request that has a smoothing. */
    public QuietLoading(
            PhaseSpace space,
            BeamDescription beam,
            ReweightRequest request,
            Chosen chosen,
            Seed seed,
            Workers workers) {
        Copies copies = chosen.copies();
        int[][] members = chosen.bunches();
        int[] order = space.order(chosen.source().moments());
        axis = BunchAxis.of(space, beam, order);
        OptionalDouble realPerWeight = realPerWeight(request, beam);
        QuietBunch.Common common = new QuietBunch.Common(
                axis, copies, chosen.bounds(space), new Walks(copies), realPerWeight, request.exactMoments(), workers);
        Smoothing smoothing = request.smoothing().orElseThrow();
        OptionalDouble cutoff = smoothing.isAuto()
                ? OptionalDouble.empty()
                : OptionalDouble.of(axis.stored(smoothing, copies.parents().x, copies.familyWeights()));
        bunchOf = new int[copies.parents().size];
        Arrays.fill(bunchOf, -1);
        for (int b = 0; b < members.length; b++) {
            BunchParents parents = members[b].length == 0 ? null : BunchParents.of(space, copies, members[b], order);
            if (parents != null && parents.showProfile()) {
                Arrays.stream(members[b]).forEach(parent -> bunchOf[parent] = bunches.size());
                // A witness that is shorter than the cut-off keeps its envelope.
                OptionalDouble share = cutoff.stream()
                        .map(stored -> stored < parents.length() ? stored / parents.length() : SourceSpectrum.COARSEST)
                        .findFirst();
                bunches.add(new QuietBunch(common, parents, chosen.sourceBunches()[b], share, seed.child(b)));
            }
        }
        double longest = bunches.stream().mapToDouble(QuietBunch::length).max().orElse(Double.POSITIVE_INFINITY);
        if (cutoff.orElse(0) >= longest) {
            throw new InvalidOptionException("smooth must be shorter than the bunch, which is "
                            + axis.describe(longest).rounded() + " long, not " + smoothing.rounded())
                    .about(MethodOption.SMOOTH);
        }
        warnOfWhatIsLeft(members.length, smoothing.isAuto());
        if (realPerWeight.isPresent()
                && Arrays.stream(copies.weights()).anyMatch(w -> w * realPerWeight.getAsDouble() < 0.5)) {
            warnings.add(
                    "some new particles stand for less than one real particle, so their shot noise is too weak at the shortest wavelengths; ask for fewer");
        }
    }

    /** Refuses a request that no beam could meet. */
    public static void check(ReweightRequest request) {
        if (request.smoothing().isPresent() && request.method() == Method.PAPER) {
            throw new InvalidOptionException(
                    "the paper's method stays as published; leave out --smooth and --noise, or --method");
        }
    }

    @Override
    public void apply(Copies.Piece piece) {
        int[][] rows = Indices.grouped(Indices.gather(bunchOf, piece.parents()), piece.rows(), bunches.size());
        for (int b = 0; b < rows.length; b++) {
            if (rows[b].length > 0) {
                bunches.get(b).load(piece, rows[b]);
            }
        }
    }

    @Override
    public List<Smoothing> cutoffs() {
        return bunches.stream()
                .map(bunch -> axis.describe(bunch.cutoff().general() * bunch.length()))
                .toList();
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private void warnOfWhatIsLeft(int allBunches, boolean auto) {
        if (bunches.size() < allBunches) {
            warnings.add(format(
                    "%s too few particles along it to be smoothed, and keeps its noise; it takes %d",
                    allBunches == 1
                            ? "the bunch has"
                            : (allBunches - bunches.size()) + " of " + allBunches + " bunches each has",
                    BunchParents.MIN_PARENTS));
        }
        double clones = bunches.stream().mapToDouble(QuietBunch::clones).max().orElse(1);
        // In a bunch that is too small to show that it was cloned, the clones would pass for lines.
        double blur = bunches.stream()
                .filter(bunch -> clones == 1 || bunch.clones() > 1)
                .mapToDouble(QuietBunch::blur)
                .max()
                .orElse(1);
        if (blur > 1) {
            warnings.add(format(
                    "smoothing blurs a fold or a fine structure in the energy, whose lines grow at least %.1f times thicker;"
                            + " split the beam before it folds, or give --smooth a shorter length",
                    blur));
        }
        if (bunches.stream()
                .anyMatch(bunch ->
                        bunch.rounding() > COARSE_ROUNDING * bunch.cutoff().general())) {
            warnings.add(
                    "the bunch is so far from zero that its places are rounded, which brings noise back; use --recentre");
        }
        if (auto && clones > 1) {
            warnings.add(format(
                    "the source has %.0f times the noise that its count explains, as if it had been split before;"
                            + " that is taken for noise too",
                    clones));
        }
        bunches.stream()
                .filter(bunch -> !bunch.cutoff().details().isEmpty())
                .mapToDouble(bunch -> bunch.cutoff().shortest() * bunch.length())
                .min()
                .ifPresent(shortest -> warnings.add("about a spike or an edge, structure is kept down to "
                        + axis.describe(shortest).rounded() + ", and so is the source's noise there"));
    }

    /** The real particles in a weight of 1, if their shot noise is wanted. */
    private static OptionalDouble realPerWeight(ReweightRequest request, BeamDescription beam) {
        if (request.noise().orElseThrow() == Noise.QUIET) {
            return OptionalDouble.empty();
        }
        WeightUnit unit = beam.weightUnit();
        if (unit.kind() == WeightUnit.Kind.PARTICLES) {
            return OptionalDouble.of(unit.scale());
        }
        if (unit.kind() == WeightUnit.Kind.RELATIVE) {
            throw new BeamweightException(
                            "shot noise follows from the number of real particles, and the beam's charge is unknown")
                    .about(JobOption.CHARGE);
        }
        double coulombs = beam.species()
                .map(species -> Math.abs(species.chargeCoulombs()))
                .orElse(0.0);
        if (coulombs == 0) {
            throw new BeamweightException(
                            "shot noise follows from the number of real particles, and the charge of one is unknown")
                    .about(JobOption.PARTICLE);
        }
        return OptionalDouble.of(unit.scale() / coulombs);
    }

    private static String format(String text, Object... values) {
        return String.format(Locale.ROOT, text, values);
    }
}
