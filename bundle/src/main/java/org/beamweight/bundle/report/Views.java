package org.beamweight.bundle.report;

import static org.beamweight.api.Variable.KINETIC_ENERGY;
import static org.beamweight.api.Variable.PX;
import static org.beamweight.api.Variable.PY;
import static org.beamweight.api.Variable.RHO;
import static org.beamweight.api.Variable.T;
import static org.beamweight.api.Variable.UX;
import static org.beamweight.api.Variable.UY;
import static org.beamweight.api.Variable.X;
import static org.beamweight.api.Variable.XP;
import static org.beamweight.api.Variable.Y;
import static org.beamweight.api.Variable.YP;
import static org.beamweight.api.Variable.Z;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.beamweight.api.Quantity;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.bundle.inspect.MeasuredBeam;
import org.beamweight.bundle.physics.Axis;
import org.beamweight.bundle.physics.BeamHistograms;
import org.beamweight.bundle.physics.BeamHistograms.Plane;
import org.beamweight.bundle.physics.Range;

/** Chooses what is worth drawing of some beams: what they all determine, what varies, and what has a meaning. */
final class Views {
    private static final int MIN_BINS = 32;
    private static final int MAX_BINS = 96;
    private static final double MAX_WEIGHT_DECADES = 16;

    /** Whether some beam is a plasma, which has no head, slices or slopes. */
    final boolean undirected;

    final Optional<Variable> along;
    final Optional<Variable> energy;

    /** The captions of the planes whose density is drawn. */
    final Map<Plane, String> planes = new LinkedHashMap<>();

    /** Those of x and y that vary. */
    final List<Variable> transverse;

    /** The planes whose emittance is drawn slice by slice. */
    final List<Plane> emittances;

    /** The plane in which each slice's energy spread is taken. */
    final Optional<Plane> chirp;

    private final List<MeasuredBeam> beams;

    Views(List<MeasuredBeam> beams) {
        this.beams = beams;
        undirected = beams.stream().anyMatch(beam -> beam.measurement().undirected());
        along = alongByPreference()
                .filter(variable -> beams.stream().allMatch(beam -> varies(beam, variable)))
                .findFirst();
        energy = Stream.of(
                        KINETIC_ENERGY,
                        Variable.PZ,
                        Variable.UZ,
                        Variable.P,
                        Variable.BETA_GAMMA,
                        Variable.GAMMA,
                        Variable.TOTAL_ENERGY,
                        Variable.DELTA)
                .filter(this::isDetermined)
                .findFirst()
                .filter(this::isShown);
        transverse = Stream.of(X, Y).filter(this::isShown).toList();
        addPlanes();
        boolean sliced = along.isPresent() && !undirected;
        emittances = Stream.of(new Plane(X, UX), new Plane(Y, UY))
                .filter(plane -> sliced && isShown(plane.across()) && isShown(plane.up()))
                .toList();
        chirp = sliced && energy.equals(Optional.of(KINETIC_ENERGY))
                ? Optional.of(new Plane(along.orElseThrow(), KINETIC_ENERGY))
                : Optional.empty();
    }

    /** What to gather of the beam with this index. */
    BeamHistograms.Plan plan(int index) {
        MeasuredBeam beam = beams.get(index);
        Set<Variable> binned = EnumSet.noneOf(Variable.class);
        binned.addAll(transverse);
        along.ifPresent(binned::add);
        energy.ifPresent(binned::add);
        planes.keySet().forEach(plane -> binned.addAll(List.of(plane.across(), plane.up())));
        Map<Variable, Axis> axes = new EnumMap<>(Variable.class);
        binned.forEach(
                variable -> axes.put(variable, Axes.of(variable, beams, bins()).get(index)));
        return new BeamHistograms.Plan(
                beam.kinematics(),
                axes,
                List.copyOf(planes.keySet()),
                along.filter(variable -> !emittances.isEmpty() || chirp.isPresent()),
                BunchingFigure.band(beam),
                logShares().shifted(Math.log10(beam.totalWeight())));
    }

    /** The range of the weights, as the log10 of a share of their beam's total. */
    Range logShares() {
        Range all = beams.stream()
                .map(beam -> new Range(Math.log10(beam.value("weight_min")), Math.log10(beam.value("weight_max")))
                        .shifted(-Math.log10(beam.totalWeight())))
                .reduce(Range::union)
                .orElseThrow();
        return new Range(Math.max(all.low(), all.high() - MAX_WEIGHT_DECADES) - 0.2, all.high() + 0.2);
    }

    private void addPlanes() {
        if (along.isPresent() && energy.isPresent()) {
            String head = undirected ? "" : "; the head is to the " + (along.get() == Z ? "right" : "left");
            planes.put(new Plane(along.get(), energy.get()), "Longitudinal phase space" + head);
        }
        if (undirected) {
            energy.ifPresent(variable -> addPlane("Energy and distance from the axis", RHO, variable));
            along.ifPresent(variable -> addPlane("Side view", variable, X));
        }
        addPlane("Horizontal phase space", X, undirected ? List.of(PX, UX) : List.of(XP, PX, UX));
        addPlane("Vertical phase space", Y, undirected ? List.of(PY, UY) : List.of(YP, PY, UY));
        addPlane("Cross section", X, Y);
        if (!undirected && energy.isEmpty()) {
            along.ifPresent(variable -> addPlane("Side view", variable, X));
        }
    }

    private void addPlane(String caption, Variable across, List<Variable> choices) {
        choices.stream().filter(this::isDetermined).findFirst().ifPresent(up -> addPlane(caption, across, up));
    }

    private void addPlane(String caption, Variable across, Variable up) {
        if (isShown(across) && isShown(up)) {
            planes.put(new Plane(across, up), caption);
        }
    }

    /** An even number, which leaves the beam of fewest particles about one in a cell. */
    private int bins() {
        double fewest = beams.stream()
                .mapToDouble(beam -> beam.value("equivalent_count"))
                .min()
                .orElseThrow();
        return 2 * (int) (Math.max(MIN_BINS, Math.min(MAX_BINS, Math.sqrt(fewest))) / 2);
    }

    /** Linac codes store a phase, and their users think in it. A screen's z may vary by rounding. */
    private Stream<Variable> alongByPreference() {
        MeasuredBeam first = beams.get(0);
        if (beams.stream()
                .allMatch(beam -> beam.kinematics().has(Quantity.PHASE)
                        && beam.description()
                                .frequencyHz()
                                .equals(first.description().frequencyHz()))) {
            return Stream.of(Variable.PHASE, Z, T);
        }
        return first.value("sigma_z") < 1e-6 * Units.C * first.value("sigma_t") ? Stream.of(T, Z) : Stream.of(Z, T);
    }

    private boolean isShown(Variable variable) {
        return isDetermined(variable) && beams.stream().anyMatch(beam -> varies(beam, variable));
    }

    private boolean isDetermined(Variable variable) {
        return beams.stream().allMatch(beam -> beam.determines(variable));
    }

    private static boolean varies(MeasuredBeam beam, Variable variable) {
        return beam.determines(variable) && !beam.range(variable).isPoint();
    }
}
