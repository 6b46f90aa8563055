package org.beamweight.bundle.doubt;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.bundle.math.Moments;

/**
 * Finds a coordinate that only repeats another, or that was left constant beside another form of itself. Such a column
 * becomes {@link Quantity#OTHER}: it is resampled and written back to its own format, but has no physical meaning.
 */
public final class Redundancy {
    /** The forms of one coordinate. Of those that a beam stores, the first gives its Cartesian state. */
    public static final List<List<Quantity>> FORMS = List.of(
            List.of(Quantity.T, Quantity.PHASE),
            List.of(Quantity.PX, Quantity.UX, Quantity.XP),
            List.of(Quantity.PY, Quantity.UY, Quantity.YP),
            List.of(
                    Quantity.PZ,
                    Quantity.UZ,
                    Quantity.BETA_GAMMA,
                    Quantity.KINETIC_ENERGY,
                    Quantity.MOMENTUM,
                    Quantity.TOTAL_ENERGY,
                    Quantity.GAMMA,
                    Quantity.DELTA));

    /** The fewest rows that are judged. Fewer may lie on a line by chance. */
    private static final int FEWEST_ROWS = 8;

    /**
     * The rms of z - c t over that of z, in single precision or six digits. Real particles can come close to z = c t,
     * such as those lost along a line, so the test is tight.
     */
    private static final double ROUNDING = 1e-5;

    /** A longer spread in z is that of a beam line, and not of a bunch. */
    private static final double LONGEST_BUNCH_METRES = 1;

    /** The rms of z + v t over that of z. No real particles come close to z = -v t, and their v may vary. */
    private static final double MIRRORED = 0.05;

    /** A drift that leaves less than this share of the spread in time has collapsed the bunch. */
    private static final double COLLAPSED = 0.2;

    /** A mean z beyond this many rms lengths is a place on the line, and not a part of the delay. */
    private static final double ON_THE_LINE = 10;

    private Redundancy() {}

    /** The beam without the meaning of its redundant columns. Each gets a note. */
    public static ParticleSource removed(ParticleSource source, Consumer<String> notes) {
        ParticleSource beam = source;
        for (List<Quantity> forms : FORMS) {
            beam = withoutBlankForms(beam, forms, notes);
        }
        return withoutRepeatedDelay(beam, notes);
    }

    /** A warning if a ballistic drift would take away most of the spread that a beam has in both z and t. */
    public static Optional<String> collapse(ParticleSource source) {
        Glimpse glimpse = new Glimpse(source);
        if (glimpse.rows < FEWEST_ROWS) {
            return Optional.empty();
        }
        Moments zt = glimpse.moments(glimpse.values(Variable.Z), glimpse.values(Variable.T));
        double velocity = glimpse.meanVelocity();
        double seconds = sigmaOfZLess(velocity, zt) / Math.abs(velocity);
        return Optional.of(String.format(
                        Locale.ROOT,
                        "z grows with t as the particles move, so the drift shrinks the rms spread in time from %.3g s"
                                + " to %.3g s; if z only repeats the delay, remove that column or set it to 0",
                        zt.sigma(1),
                        seconds))
                .filter(warning -> seconds < COLLAPSED * zt.sigma(1));
    }

    private static ParticleSource withoutBlankForms(
            ParticleSource source, List<Quantity> forms, Consumer<String> notes) {
        BeamDescription beam = source.description();
        List<Integer> stored =
                forms.stream().map(beam::indexOf).filter(c -> c >= 0).toList();
        if (stored.size() < 2) {
            return source;
        }
        Glimpse glimpse = new Glimpse(source);
        int used = stored.stream().filter(glimpse::varies).findFirst().orElse(stored.get(0));
        for (int blank : stored.subList(0, stored.indexOf(used))) {
            // A beam of one pz has an energy that varies with its transverse momenta.
            if (!glimpse.isZero(blank) && !forms.contains(Quantity.T)) {
                break;
            }
            notes.accept(name(beam, blank) + " is the same in every row, so " + name(beam, used) + " is used instead");
            beam = withoutMeaning(beam, blank).build();
        }
        return beam == source.description() ? source : source.describedAs(beam);
    }

    private static ParticleSource withoutRepeatedDelay(ParticleSource source, Consumer<String> notes) {
        BeamDescription beam = source.description();
        int z = beam.indexOf(Quantity.Z);
        if (z < 0 || beam.indexOf(Quantity.T) < 0 && beam.indexOf(Quantity.PHASE) < 0) {
            return source;
        }
        Glimpse glimpse = new Glimpse(source);
        if (glimpse.rows < FEWEST_ROWS || glimpse.atCathode || !glimpse.varies(z)) {
            return source;
        }
        Moments zt = glimpse.moments(glimpse.values(Variable.Z), glimpse.values(Variable.T));
        double length = zt.sigma(0);
        double velocity = glimpse.meanVelocity();
        boolean lightTime = length < LONGEST_BUNCH_METRES && sigmaOfZLess(Units.C, zt) < ROUNDING * length;
        if (!lightTime && !(velocity > 0 && sigmaOfZLess(-velocity, zt) < MIRRORED * length)) {
            return source;
        }
        notes.accept(name(beam, z) + " only repeats the delay, as "
                + (lightTime ? "c t, like Cheetah's export" : "-v t")
                + ", so the beam is taken to be at one plane");
        BeamDescription.Builder atPlane = withoutMeaning(beam, z);
        ReferenceParticle reference = beam.reference();
        if (reference.zMetres().isEmpty() && Math.abs(zt.mean(0)) > ON_THE_LINE * length) {
            atPlane.reference(new ReferenceParticle(
                    reference.betaGamma(), reference.timeSeconds(), OptionalDouble.of(zt.mean(0))));
        }
        return source.describedAs(atPlane.build());
    }

    /** The rms of z - velocity t, in m. */
    private static double sigmaOfZLess(double velocity, Moments zt) {
        return Math.sqrt(Math.max(
                0,
                zt.covariance(0, 0) - 2 * velocity * zt.covariance(0, 1) + velocity * velocity * zt.covariance(1, 1)));
    }

    private static BeamDescription.Builder withoutMeaning(BeamDescription beam, int index) {
        List<Coordinate> coordinates = new ArrayList<>(beam.coordinates());
        Coordinate old = coordinates.get(index);
        coordinates.set(index, new Coordinate(old.name(), Quantity.OTHER, old.unitSI(), old.offsetSI()));
        return beam.toBuilder().coordinates(coordinates);
    }

    private static String name(BeamDescription beam, int coordinate) {
        return beam.coordinates().get(coordinate).name();
    }
}
