package org.beamweight.handoff.gpt;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.kit.Ids;
import org.beamweight.kit.Mixture;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.Spool;

/** Turns GPT's tables of named columns into beams, whether they come from GDF or from its text form. */
final class GptBeams {
    static final int MAX_TABLES = 1_000_000;

    /** The columns that are read, in the order in which {@link Table#add} takes them. */
    static final List<String> COLUMNS =
            List.of("x", "y", "z", "gbx", "gby", "gbz", "t", "bx", "by", "bz", "g", "m", "q", "nmacro", "id");

    private static final int X = 0;
    private static final int Z = 2;
    private static final int GBX = 3;
    private static final int T = 6;
    private static final int BX = 7;
    private static final int G = 10;
    private static final int M = 11;
    private static final int Q = 12;
    private static final int NMACRO = 13;
    private static final int ID = 14;

    /** Photocathodes and hot cathodes emit at a few eV, and no beam in flight at z = 0 is as slow as this. */
    private static final double CATHODE_JOULES = 100 * Units.E;

    /** Relative difference within which two counts agree, since each may have only four digits. */
    private static final double SAME_COUNT = 2e-3;

    /** See {@link BeamDescription#independentShare}. */
    double independentShare = 1;

    private final Spool spool;
    private final Mixture<GptParticle> mixture;
    private final ReadOptions options;
    private int tables;
    private boolean toldOfEqualWeights;
    private boolean hasMacroCharges;

    /** Where a table is: a {@code time} in s, a {@code position} in m, or the root of an input file. */
    record Group(String name, double value) {
        static final Group ROOT = new Group("", Double.NaN);

        double valueIf(String wanted) {
            return name.equals(wanted) ? value : Double.NaN;
        }
    }

    GptBeams(Spool spool, ReadOptions options) {
        this.spool = spool;
        this.options = options;
        mixture = new Mixture<>(spool);
    }

    /** Whether columns hold particles. A map of a magnetic field has x, y, z, Bx, By and Bz too, so more is needed. */
    static boolean areParticles(List<String> names, boolean formatNamed) {
        List<String> lower = lowerCase(names);
        boolean velocities = lower.containsAll(COLUMNS.subList(BX, G))
                && (formatNamed || COLUMNS.subList(G, ID + 1).stream().anyMatch(lower::contains));
        return lower.containsAll(COLUMNS.subList(X, GBX)) && (lower.containsAll(COLUMNS.subList(GBX, T)) || velocities);
    }

    boolean accepts(List<String> names) {
        return areParticles(names, options.formatNamed());
    }

    Table begin(Group group, List<String> names) {
        if (++tables > MAX_TABLES) {
            throw new BeamweightException("it passes the limit of " + MAX_TABLES + " groups of particles");
        }
        return new Table(group, names);
    }

    void finish() {
        if (spool.beams().isEmpty()) {
            throw new BeamweightException(
                    "it has no particles: no group has rows of x, y and z, with GBx, GBy and GBz or with Bx, By, Bz and G");
        }
    }

    private static List<String> lowerCase(List<String> names) {
        return names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    }

    /** The particles of one group. */
    final class Table {
        private final Group group;
        private final int[] source;
        private final boolean momenta;
        private final List<String> extras = new ArrayList<>();
        private final double[] coordinates;
        private final long[] id;

        private Table(Group group, List<String> names) {
            this.group = group;
            List<String> lower = lowerCase(names);
            source = COLUMNS.stream().mapToInt(lower::indexOf).toArray();
            momenta = IntStream.range(GBX, T).allMatch(this::has);
            for (int c = 0; c < names.size(); c++) {
                if (!COLUMNS.contains(lower.get(c))) {
                    extras.add(Numbers.quoted(names.get(c)));
                } else if (lower.indexOf(lower.get(c)) < c) {
                    throw new BeamweightException("it has two columns named " + names.get(c));
                }
            }
            coordinates = new double[has(T) ? T + 1 : T];
            id = new long[has(ID) ? 1 : 0];
        }

        /** Which of the file's columns is this one of {@link #COLUMNS}, or -1. */
        int source(int column) {
            return source[column];
        }

        /** Adds a particle. The values of the columns that the file lacks are NaN. */
        void add(double[] row) {
            System.arraycopy(row, 0, coordinates, 0, coordinates.length);
            if (!momenta) {
                double gamma = has(G) ? row[G] : 1 / Math.sqrt(1 - squared(row, BX));
                for (int axis = 0; axis < 3; axis++) {
                    coordinates[GBX + axis] = gamma * row[BX + axis];
                }
            }
            if (has(ID)) {
                id[0] = (long) row[ID];
            }
            byte status = isAtCathode(row) ? ParticleBlock.NOT_EMITTED : ParticleBlock.ALIVE;
            GptParticle stored = new GptParticle(row[M], row[Q]);
            double count = has(NMACRO) ? row[NMACRO] : 0;
            Optional<GptParticle> real = stored.ifMacroCharge(options.particle());
            if (real.isPresent()) {
                count = realParticles(row[Q] / real.get().chargeCoulombs(), has(NMACRO) ? row[NMACRO] : 1);
            }
            mixture.add(real.orElse(stored), count, status, coordinates, id);
        }

        /** GPT takes q times nmacro for a row's charge, but a script that fills both alike means it once. */
        private double realParticles(double fromCharge, double nmacro) {
            if (!hasMacroCharges) {
                hasMacroCharges = true;
                options.notes()
                        .accept("q is the charge of a whole macro-particle, where GPT means that of one real particle;"
                                + " the weights are taken from it");
            }
            return Math.abs(nmacro / fromCharge - 1) < SAME_COUNT ? fromCharge : fromCharge * nmacro;
        }

        void end() {
            List<GptParticle> kinds = mixture.kinds();
            if (!extras.isEmpty()) {
                spool.leaveOut("the columns " + String.join(", ", extras));
            }
            if (!has(NMACRO) && !kinds.isEmpty() && !hasMacroCharges && !toldOfEqualWeights) {
                toldOfEqualWeights = true;
                options.notes().accept("it has no nmacro, so all particles count alike");
            }
            mixture.endBeams(
                    kind -> describe(kind, kinds.size() == 1 ? "beam" : "species" + (kinds.indexOf(kind) + 1)));
        }

        private BeamDescription.Builder describe(GptParticle kind, String unnamed) {
            String name = kind.known().map(Species::name).orElse(unnamed);
            boolean screen = group.name.equals("position");
            BeamDescription.Builder beam = BeamDescription.named(name)
                    .coordinates(GptFormat.COORDINATES.subList(0, coordinates.length))
                    .records(has(ID) ? Ids.RECORD : List.of())
                    .weightUnit(kind.weightUnit())
                    .independentShare(independentShare)
                    .reference(ReferenceParticle.of(Double.NaN, group.valueIf("time"), group.valueIf("position")))
                    .origin(new GptFormat.Source(kind, screen));
            kind.species().ifPresent(beam::species);
            return group.equals(Group.ROOT)
                    ? beam
                    : beam.iteration(tables).path(group.name + "=" + Numbers.rounded(group.value) + "/" + name);
        }

        /** In an input file, t is the time at which a particle is released. */
        private boolean isAtCathode(double[] row) {
            if (!has(T) || row[Z] != 0 || !group.equals(Group.ROOT)) {
                return false;
            }
            double massKg = has(M)
                    ? row[M]
                    : options.particle().orElse(Species.ELECTRON).massKg();
            return massKg * Units.C * Units.C * squared(coordinates, GBX) / 2 < CATHODE_JOULES;
        }

        private boolean has(int column) {
            return source[column] >= 0;
        }

        private static double squared(double[] row, int first) {
            return row[first] * row[first] + row[first + 1] * row[first + 1] + row[first + 2] * row[first + 2];
        }
    }
}
