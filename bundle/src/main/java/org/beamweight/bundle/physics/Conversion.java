package org.beamweight.bundle.physics;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.JobOption;
import org.beamweight.api.Kinematics;
import org.beamweight.api.Option;
import org.beamweight.api.Origin;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Unknown;
import org.beamweight.api.Variable;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.BeamConverter;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.Sampling;
import org.beamweight.bundle.doubt.Redundancy;
import org.beamweight.bundle.scan.Scanner;

/** Checks that a beam can take a layout, plans the drift, and says what changes. */
public final class Conversion {
    private static final Set<Quantity> FORWARD_ONLY = EnumSet.of(
            Quantity.XP,
            Quantity.YP,
            Quantity.BETA_GAMMA,
            Quantity.KINETIC_ENERGY,
            Quantity.MOMENTUM,
            Quantity.GAMMA,
            Quantity.TOTAL_ENERGY,
            Quantity.DELTA);

    /** Coordinates that are divided by the mass, and the phase of a linac code. */
    private static final Set<Quantity> NEED_MASS =
            EnumSet.of(Quantity.UX, Quantity.UY, Quantity.UZ, Quantity.BETA_GAMMA, Quantity.GAMMA, Quantity.PHASE);

    private final ParticleSource source;
    private final BeamDescription beam;
    private final Layout layout;
    private final Kinematics kinematics;

    public Conversion(ParticleSource source, Layout layout) {
        this.source = source;
        this.layout = layout;
        beam = source.description();
        kinematics = new Kinematics(beam);
    }

    /** The converted view; see {@link BeamConverter#convert}. */
    public ParticleSource view(Consumer<String> notes, Scanner scanner) {
        return view(OptionalDouble.empty(), notes, scanner);
    }

    /** The converted view at a named place: a z in m if the layout is a screen, and a time in s if it is a snapshot. */
    public ParticleSource driftedTo(double place, Consumer<String> notes, Scanner scanner) {
        return view(OptionalDouble.of(place), notes, scanner);
    }

    private ParticleSource view(OptionalDouble place, Consumer<String> notes, Scanner scanner) {
        requireFacts();
        Extent extent = Extent.of(scanner, kinematics);
        Sampling sampling = extent.atCathode && layout.traits().contains(Layout.Trait.HOLDS_UNEMITTED)
                ? Sampling.ANY
                : layout.sampling();
        boolean drifts = place.isPresent()
                || (sampling == Sampling.SCREEN
                        ? extent.z.varies()
                        : sampling == Sampling.SNAPSHOT && extent.t.varies());
        require(!drifts || beam.species().isPresent(), "a drift needs the particle's mass; give it with --particle");
        Drift drift = Drift.plan(beam.reference(), kinematics, extent, sampling);
        if (place.isPresent()) {
            drift = drift.continuedTo(
                    place.getAsDouble() - (sampling == Sampling.SCREEN ? kinematics.originZ() : kinematics.originT()));
        }
        ReferenceParticle reference = ReferenceParticle.of(
                drift.betaGamma(), kinematics.originT() + drift.t(), kinematics.originZ() + drift.z());
        BeamDescription.Builder converted = beam.toBuilder()
                .origin(null)
                .assumptions(List.of())
                .reference(reference)
                .records(beam.records().stream()
                        .filter(record -> record.type() != ParticleRecord.Type.OPAQUE)
                        .toList());
        List<Coordinate> coordinates = layout.coordinates(converted.build());
        require(
                kinematics.massKg() != 0 || coordinates.stream().noneMatch(c -> NEED_MASS.contains(c.quantity())),
                layout.name() + " takes only particles with a mass; openpmd, beamphysics, mcpl and csv take photons");
        boolean forwardOnly = coordinates.stream().anyMatch(coordinate -> FORWARD_ONLY.contains(coordinate.quantity()));
        if (extent.backwardRow >= 0 && (forwardOnly || drifts && sampling == Sampling.SCREEN)) {
            throw new BeamweightException("row " + extent.backwardRow
                    + " (from 0) is at rest or moves backwards, so it never crosses the plane at which " + layout.name()
                    + " takes a beam; " + forwardAdvice(scanner));
        }
        describe(notes, drifts && place.isEmpty() ? sampling : Sampling.ANY, reference, extent);
        return new ConvertedBeam(converted.coordinates(coordinates).build(), source, kinematics, drift);
    }

    /** Half of a plasma moves forwards too, so a raw dump needs a cut in energy. */
    private static String forwardAdvice(Scanner scanner) {
        return EnergeticPart.of(scanner)
                        .filter(part -> part.outweighs(part.weightShare()))
                        .map(part -> "if this is a plasma with a bunch in it, take the bunch out with --where 'Ekin > "
                                + part.threshold() + " and pz > 0'")
                        .orElse("cut such particles with --where 'pz > 0'")
                + ", or name the beam's direction with --axis";
    }

    private void requireFacts() {
        Set<Layout.Trait> traits = layout.traits();
        boolean undetermined = beam.coordinates().stream().anyMatch(c -> c.quantity() == Quantity.OTHER);
        List<Unknown> open = beam.unknowns().stream()
                .filter(unknown -> switch (unknown.fact()) {
                    case PARTICLE ->
                        beam.species().isEmpty() && (traits.contains(Layout.Trait.NEEDS_SPECIES) || undetermined);
                    case CHARGE, REAL_COUNT ->
                        traits.contains(Layout.Trait.NEEDS_CHARGE)
                                && beam.weightUnit().kind() == WeightUnit.Kind.RELATIVE;
                    case FREQUENCY -> false;
                    case REFERENCE_ENERGY, PLASMA_DENSITY, UNIT -> undetermined;
                })
                .toList();
        if (!open.isEmpty()) {
            throw lacking(
                    "it cannot go to " + layout.name() + ": "
                            + open.stream().map(Unknown::message).collect(Collectors.joining(". Also, ")),
                    open.stream().flatMap(unknown -> unknown.fact().option().stream()));
        }
        require(
                kinematics.hasMomentum(),
                "it has no longitudinal momentum or energy, so it cannot go to " + layout.name());
        Map<Option<?>, String> missing = new LinkedHashMap<>();
        if (beam.species().isEmpty()
                && (traits.contains(Layout.Trait.NEEDS_SPECIES) || kinematics.momentumNeedsMass())) {
            missing.put(JobOption.PARTICLE, "the particle type (--particle electron)");
        }
        if (traits.contains(Layout.Trait.NEEDS_CHARGE) && beam.weightUnit().kind() == WeightUnit.Kind.RELATIVE) {
            if (beam.species().filter(species -> species.chargeCoulombs() == 0).isPresent()) {
                missing.put(JobOption.REAL_COUNT, "the number of real particles (--real-count 1e9)");
            } else {
                missing.put(JobOption.CHARGE, "the bunch charge (--charge 100pC)");
            }
        }
        if (beam.frequencyHz().isEmpty()
                && (traits.contains(Layout.Trait.NEEDS_FREQUENCY) || kinematics.timeNeedsFrequency())) {
            missing.put(JobOption.FREQUENCY, "the bunch frequency (--frequency 352.2MHz)");
        }
        if (traits.contains(Layout.Trait.NEEDS_PLASMA_DENSITY)
                && beam.plasmaUnits().isEmpty()) {
            missing.put(JobOption.PLASMA_DENSITY, "the density that its units refer to (--plasma-density 1e18/cm^3)");
        }
        Optional<String> needed =
                missing.isEmpty() ? kinematics.missing(Variable.PZ) : Optional.of(String.join(", ", missing.values()));
        if (needed.isPresent()) {
            throw lacking(
                    layout.name() + " needs what the source does not state: " + needed.get(),
                    missing.keySet().stream());
        }
    }

    /** A failure about the first of the options that would cure it. */
    private static BeamweightException lacking(String message, Stream<Option<?>> cures) {
        BeamweightException failure = new BeamweightException(message);
        return cures.findFirst().map(failure::about).orElse(failure);
    }

    private void describe(Consumer<String> notes, Sampling drifted, ReferenceParticle reference, Extent extent) {
        beam.assumptions().forEach(notes);
        if (drifted == Sampling.SCREEN) {
            notes.accept(String.format(
                    Locale.ROOT,
                    "drifted ballistically to the plane z = %.9g m",
                    reference.zMetres().orElseThrow()));
        } else if (drifted == Sampling.SNAPSHOT) {
            notes.accept(String.format(
                    Locale.ROOT,
                    "drifted ballistically to the time t = %.9g s",
                    reference.timeSeconds().orElseThrow()));
        }
        if (drifted != Sampling.ANY && extent.z.varies() && extent.t.varies()) {
            Redundancy.collapse(source).ifPresent(notes);
        }
        if (extent.atCathode && !layout.traits().contains(Layout.Trait.HOLDS_UNEMITTED)) {
            notes.accept("particles that have not left the cathode are treated as in flight");
        }
        if (!kinematics.has(Quantity.X) || !kinematics.has(Quantity.Y)) {
            notes.accept("the source lacks a transverse position, which is taken as 0");
        }
        for (List<Quantity> forms : Redundancy.FORMS) {
            List<String> stored = forms.stream()
                    .filter(kinematics::has)
                    .map(form -> beam.coordinates().get(beam.indexOf(form)).name())
                    .toList();
            if (stored.size() > 1) {
                notes.accept("the conversion goes by " + stored.get(0) + ", and does not check that against "
                        + String.join(", ", stored.subList(1, stored.size())));
            }
        }
        List<String> dropped = new ArrayList<>(beam.origin().map(Origin::extras).orElse(List.of()));
        beam.coordinates().stream().filter(c -> c.quantity() == Quantity.OTHER).forEach(c -> dropped.add(c.name()));
        if (!dropped.isEmpty()) {
            notes.accept("left out on the way to " + layout.name() + ": " + String.join(", ", dropped));
        }
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw new BeamweightException(problem);
        }
    }
}
