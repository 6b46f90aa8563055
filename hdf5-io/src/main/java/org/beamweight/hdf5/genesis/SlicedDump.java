package org.beamweight.hdf5.genesis;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.hdf5.plain.Columns;
import org.beamweight.hdf5.plain.PlainFile;
import org.beamweight.kit.PartOfBeam;
import org.beamweight.kit.PlainOrigin;
import org.beamweight.openpmd.store.Node;

/**
 * A {@code .par.h5} file: one group for each slice, from the tail. A particle is at its slice's place plus its phase
 * theta in wavelengths, and the particles of a slice share its current.
 */
final class SlicedDump {
    private static final int MAX_SLICES = 1_000_000;
    private static final String SLICE = "slice";
    private static final Pattern SLICE_NAME = Pattern.compile(SLICE + "\\d{1,9}");

    /** Genesis' px and py are momenta over mc, whatever their attributes say. */
    private static final List<String> COLUMNS = List.of("x", "px", "y", "py", "theta", "gamma");

    private static final int THETA = 4;

    /** Multiples of this fill the unit interval more evenly than those of any other number. */
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    private final double wavelengthMetres;
    private final double spacingMetres;
    private final boolean oneForOne;
    private final long beamletSize;

    /** The slices that have particles, by their first row. */
    private final NavigableMap<Long, Slice> slices = new TreeMap<>();

    /** The numbers of the slices in the file, and how many the run had, or 0 if it does not say. */
    private final NavigableSet<Long> numbers = new TreeSet<>();

    private final long slicesInRun;

    private long count;
    private double coulombs;

    private record Slice(Columns columns, double tailMetres, double coulombsEach) {}

    SlicedDump(Node root) {
        wavelengthMetres = Columns.scalar(root, "slicelength");
        spacingMetres = Columns.scalar(root, "slicespacing");
        if (!(wavelengthMetres > 0 && spacingMetres > 0)) {
            throw new BeamweightException("its slicelength and slicespacing have to be positive");
        }
        oneForOne = optional(root, "one4one") != 0;
        beamletSize = Math.max(1, (long) optional(root, "beamletsize"));
        slicesInRun = (long) optional(root, "slicecount");
        double startMetres = optional(root, "refposition");
        List<String> names =
                root.names().stream().filter(SLICE_NAME.asMatchPredicate()).toList();
        if (names.size() > MAX_SLICES) {
            throw new BeamweightException("it passes the limit of " + MAX_SLICES + " slices");
        }
        for (String name : names) {
            long number = Long.parseLong(name.substring(SLICE.length()));
            numbers.add(number);
            addSlice(root.child(name).orElseThrow(), startMetres + (number - 1) * spacingMetres);
        }
    }

    static boolean isIn(Node root) {
        return root.names().containsAll(List.of("slicelength", "slicespacing"));
    }

    void addTo(PlainFile file, ReadOptions options) {
        noteIfPart(options);
        if (wavelengthsPerSlice() > 1) {
            options.notes()
                    .accept("Genesis keeps one wavelength in " + wavelengthsPerSlice()
                            + " of each slice, so its particles" + " are spread over the slice, by whole wavelengths");
        }
        WeightUnit unit = coulombs > 0 ? WeightUnit.COULOMBS : WeightUnit.RELATIVE;
        if (oneForOne && count > 0) {
            // A dump with a stride holds every n-th electron, and the whole current.
            long stride = Math.max(1, Math.round(coulombs / (Units.E * count)));
            unit = new WeightUnit(WeightUnit.Kind.PARTICLES, stride);
        }
        file.add(
                BeamDescription.named(Species.ELECTRON.name())
                        .species(Species.ELECTRON)
                        .count(count)
                        .coordinates(Quantity.X, Quantity.UX, Quantity.Y, Quantity.UY, Quantity.T, Quantity.GAMMA)
                        .weightUnit(unit)
                        .origin(new PlainOrigin(GenesisFormat.NAME, false)),
                this::read);
    }

    /** A filter in the deck dumps a range of slices, or every n-th. The currents of the others are not stored. */
    private void noteIfPart(ReadOptions options) {
        if (numbers.isEmpty() || numbers.size() >= slicesInRun) {
            return;
        }
        long step = numbers.size() == 1 ? 1 : (numbers.last() - numbers.first()) / (numbers.size() - 1);
        boolean spansTheBunch = numbers.first() <= step && numbers.last() + step > slicesInRun;
        PartOfBeam.note(
                options,
                "it holds " + numbers.size() + " of its " + slicesInRun + " slices, from " + numbers.first() + " to "
                        + numbers.last() + (step > 1 ? " in steps of " + step : ""),
                spansTheBunch ? coulombs * slicesInRun / numbers.size() : 0);
    }

    private void addSlice(Node group, double tailMetres) {
        Columns columns = new Columns(group, COLUMNS);
        double charge = Math.abs(Columns.scalar(group, "current")) * spacingMetres / Units.C;
        coulombs += charge;
        if (columns.count() > 0) {
            slices.put(count, new Slice(columns, tailMetres, charge / columns.count()));
            count += columns.count();
        }
    }

    /** The places among which a slice's particles are spread. With one4one they fill the slice already. */
    private long wavelengthsPerSlice() {
        return oneForOne ? 1 : Math.max(1, Math.round(spacingMetres / wavelengthMetres));
    }

    private void read(long firstRow, int rows, ParticleBlock block) {
        double[] values = new double[rows];
        for (int done = 0; done < rows; ) {
            Map.Entry<Long, Slice> entry = Objects.requireNonNull(slices.floorEntry(firstRow + done));
            Slice slice = entry.getValue();
            long first = firstRow + done - entry.getKey();
            int length = (int) Math.min(rows - done, slice.columns.count() - first);
            Arrays.fill(block.weights(), done, done + length, oneForOne || coulombs == 0 ? 1 : slice.coulombsEach);
            for (int c = 0; c < COLUMNS.size() && block.content().hasCoordinates(); c++) {
                slice.columns.get(c).readDoubles(first, length, values);
                if (c == THETA) {
                    toSeconds(values, length, firstRow + done, slice);
                }
                System.arraycopy(values, 0, block.coordinates()[c], done, length);
            }
            done += length;
        }
    }

    /** Beamlets move whole, and by whole wavelengths, so that the bunching of each slice stays as it is. */
    private void toSeconds(double[] theta, int rows, long firstRow, Slice slice) {
        long places = wavelengthsPerSlice();
        for (int i = 0; i < rows; i++) {
            double turns = (firstRow + i) / beamletSize * GOLDEN;
            double wavelengths = Math.floor((turns - Math.floor(turns)) * places) + theta[i] / (2 * Math.PI);
            theta[i] = -(slice.tailMetres + wavelengths * wavelengthMetres) / Units.C;
        }
    }

    private static double optional(Node root, String name) {
        return root.names().contains(name) ? Columns.scalar(root, name) : 0;
    }
}
