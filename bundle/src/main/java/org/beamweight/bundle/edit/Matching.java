package org.beamweight.bundle.edit;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.JobOption;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.bundle.scan.Scanners;

/** Gives a beam the Twiss parameters, emittances and dispersion of a {@link MatchGoal}, and checks that it has them. */
public final class Matching {
    private static final Variable[] MEASURED = {
        Variable.X, Variable.XP, Variable.PX, Variable.Y, Variable.YP, Variable.PY, Variable.P
    };

    /** The most passes that approach a normalised emittance, which is not linear in the slopes. */
    private static final int MAX_ROUNDS = 12;

    private static final double CONVERGED = 1e-10;

    /** A figure that misses by more than this, relative to its own scale, is an error. */
    private static final double TOLERANCE = 1e-6;

    /** A larger relative change of the betatron emittance, which nobody asked for, is worth a warning. */
    private static final double NOTABLE = 0.01;

    private final MatchGoal goal;
    private final ParticleSource source;
    private final Scanners scanners;
    private final Consumer<String> notes;
    private final Kinematics kinematics;
    private final List<Plane> planes;

    private Matching(MatchGoal goal, ParticleSource source, Scanners scanners, Consumer<String> notes) {
        this.notes = notes;
        this.goal = goal;
        this.source = source;
        this.scanners = scanners;
        kinematics = new Kinematics(source.description());
        planes = Stream.of(Plane.values())
                .filter(plane -> !goal.in(plane).isEmpty())
                .toList();
    }

    /**
     * The matched view, in the beam's own coordinates. It takes two passes, and a few more for a normalised emittance.
     *
     * @throws BeamweightException if the match cannot be met
     */
    public static Edited apply(MatchGoal goal, ParticleSource source, Scanners scanners, Consumer<String> notes) {
        return new Matching(goal, source, scanners, notes).run();
    }

    private Edited run() {
        planes.forEach(this::requireFacts);
        Gauge before = Gauge.of(scanners.of(source), MEASURED);
        Map<Plane, Map<OpticsFigure, Double>> aims = new EnumMap<>(Plane.class);
        planes.forEach(plane -> aims.put(plane, goal.in(plane)));
        rescaleEmittances(aims, before);
        for (int round = 1; ; round++) {
            ParticleSource matched = source;
            for (Map.Entry<Plane, Map<OpticsFigure, Double>> aim : aims.entrySet()) {
                matched = map(aim.getValue(), before, aim.getKey()).appliedTo(matched);
            }
            Gauge after = Gauge.of(scanners.of(matched), MEASURED);
            if (rescaleEmittances(aims, after) < CONVERGED || round == MAX_ROUNDS) {
                planes.forEach(plane -> requireMet(plane, after));
                aims.forEach((plane, aim) -> warnOfDispersion(map(aim, before, plane), aim));
                return effect(before, after).of(JobOption.MATCH, goal.text(), matched);
            }
        }
    }

    private PlaneMap map(Map<OpticsFigure, Double> aim, Gauge before, Plane plane) {
        try {
            return PlaneMap.onto(aim, before, plane);
        } catch (BeamweightException e) {
            throw unmet(String.valueOf(e.getMessage()));
        }
    }

    /** To keep both the dispersion and the whole emittance in another ellipse, the betatron part has to give way. */
    private void warnOfDispersion(PlaneMap map, Map<OpticsFigure, Double> aim) {
        if (!aim.containsKey(OpticsFigure.EMIT) && Math.abs(map.determinant() - 1) > NOTABLE) {
            notes.accept(String.format(
                    Locale.ROOT,
                    "the match keeps the dispersion and the emittance in %1$s, which changes the betatron part of that by"
                            + " %2$+.0f%%; add eta_%1$s=0,etap_%1$s=0 to keep that part and remove the dispersion",
                    map.plane().position.symbol(),
                    100 * (map.determinant() - 1)));
        }
    }

    /** Aims at the geometric emittances that should give the normalised ones, and returns the largest miss so far. */
    private double rescaleEmittances(Map<Plane, Map<OpticsFigure, Double>> aims, Gauge beam) {
        double worst = 0;
        for (Map.Entry<Plane, Map<OpticsFigure, Double>> aim : aims.entrySet()) {
            Double wanted = aim.getValue().get(OpticsFigure.NORM_EMIT);
            if (wanted != null) {
                double factor = wanted / value(OpticsFigure.NORM_EMIT, beam, aim.getKey());
                aim.getValue().put(OpticsFigure.EMIT, factor * value(OpticsFigure.EMIT, beam, aim.getKey()));
                worst = Math.max(worst, Math.abs(factor - 1));
            }
        }
        return worst;
    }

    private void requireFacts(Plane plane) {
        Map<OpticsFigure, Double> named = goal.in(plane);
        List<Variable> needed = new ArrayList<>(List.of(plane.position, plane.slope));
        if (named.containsKey(OpticsFigure.NORM_EMIT)) {
            needed.add(Variable.BETA_GAMMA);
        }
        if (named.containsKey(OpticsFigure.ETA) || named.containsKey(OpticsFigure.ETAP)) {
            needed.add(Variable.P);
        }
        for (Variable variable : needed) {
            kinematics.missing(variable).ifPresent(fact -> {
                throw unmet(variable.symbol() + " needs what the source does not state: " + fact);
            });
        }
    }

    private void requireMet(Plane plane, Gauge after) {
        double spread = after.sigma(Variable.P) / after.mean(Variable.P);
        goal.in(plane).forEach((figure, wanted) -> {
            double scale = switch (figure) {
                case ALPHA -> Math.hypot(1, wanted);
                case ETA -> after.sigma(plane.position) / spread;
                case ETAP -> after.sigma(plane.slope) / spread;
                default -> wanted;
            };
            double found = value(figure, after, plane);
            // With no momentum spread there is no dispersion to measure.
            if (Double.isFinite(scale) && !(Math.abs(found - wanted) <= TOLERANCE * scale)) {
                throw unmet(String.format(
                                Locale.ROOT,
                                "%s%s comes out as %.7g %s",
                                figure.key(),
                                plane.suffix(),
                                found,
                                figure.dimension.unitSI())
                        .strip());
            }
        });
    }

    private Effect effect(Gauge before, Gauge after) {
        Effect effect = new Effect();
        for (Plane plane : planes) {
            for (OpticsFigure figure : OpticsFigure.values()) {
                if (figure.compareTo(OpticsFigure.ETA) < 0 || goal.in(plane).containsKey(figure)) {
                    // A named figure was checked, and its rounding error would only clutter the summary.
                    double changed = goal.in(plane).getOrDefault(figure, value(figure, after, plane));
                    effect.add(figure.key() + plane.suffix(), figure.dimension, value(figure, before, plane), changed);
                }
            }
        }
        return effect;
    }

    private double value(OpticsFigure figure, Gauge beam, Plane plane) {
        return figure.of(beam, plane, kinematics.massKg() * Units.C);
    }

    private BeamweightException unmet(String reason) {
        return new BeamweightException("the match '" + goal.text() + "' cannot be met: " + reason)
                .about(JobOption.MATCH);
    }
}
