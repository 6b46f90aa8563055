package org.beamweight.api;

import static org.beamweight.api.Option.Repetition.LIST;
import static org.beamweight.api.Option.Repetition.REPEATED;
import static org.beamweight.api.Option.Scope.EDIT;
import static org.beamweight.api.Option.Scope.EXECUTION;
import static org.beamweight.api.Option.Scope.FACT;
import static org.beamweight.api.Option.Scope.OUTPUT;
import static org.beamweight.api.Option.Scope.SOURCE;
import static org.beamweight.api.Option.Scope.WRITE;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.beamweight.api.Option.Kind;

/**
 * The options of a job, beside those of the method, in the order of the help.
 *
 * @since 1.2.0
 */
public final class JobOption {
    /** The most slices that a bunch is divided into. */
    public static final int MAX_SLICES = 10_000;

    private static final List<Option<?>> DECLARED = new ArrayList<>();

    public static final Option<String> SPECIES = declare(Option.of("species", "NAME", Kind.NAME, name -> name)
            .taking(LIST)
            .in(SOURCE)
            .help("Takes these species, by name or by group path. The default is all."));

    public static final Option<String> ITERATION =
            declare(Option.of("iteration", "N", Kind.TEXT_OR_NUMBER, text -> text)
                    .matching("last|\\d{1,18}", "an iteration is a number or 'last'")
                    .taking(LIST)
                    .in(SOURCE)
                    .help("Takes these iterations or pages, by number or as `last`. The default is all."));

    public static final Option<Boolean> JOIN = declare(Option.toggle("join")
            .recorded()
            .in(SOURCE)
            .help("Makes [one beam](editing.md#joining) of the chosen species."));

    public static final Option<String> ADD = declare(Option.of("add", "FILE", Kind.PATH, name -> name)
            .matching("(?s).+", "add must name a file")
            .taking(REPEATED)
            .in(SOURCE)
            .help("Joins the beams of this file too, in any format."));

    public static final Option<String> WHERE = declare(Option.text("where", "CUT")
            .taking(REPEATED)
            .in(EDIT)
            .help("Keeps the particles for which the [cut](cuts.md) holds, such as `Ekin > 50MeV`. Several apply in"
                    + " order."));

    public static final Option<String> AXIS = declare(Option.of("axis", "AXIS", Kind.CHOICE, text -> text)
            .matching("[-+]?[xyz]", "the axis is x, y, z, -x, -y or -z")
            .choices("x", "y", "z", "-x", "-y", "-z")
            .in(EDIT)
            .help("Says that the beam travels along `x`, `y`, `z`, `-x`, `-y` or `-z`, and turns it onto z before the"
                    + " cuts."));

    public static final Option<Boolean> WRAP_PHASE = declare(Option.toggle("wrapPhase")
            .in(EDIT, WRITE)
            .help("Brings every phase within half a period of the bunch's centre."));

    public static final Option<String> SET = declare(
            Option.text("set", "EDIT")
                    .taking(REPEATED)
                    .in(EDIT, WRITE)
                    .help(
                            "Gives a coordinate, `w` or a record a [new value](editing.md), as in `x = x + 10um`. Several apply in order."));

    public static final Option<String> RECENTRE = declare(Option.text("recentre", "z,t")
            .matching("[xyzt]|[xy]p", "recentre takes some of x, y, z, t, xp and yp")
            .taking(LIST)
            .aliases("--recenter")
            .in(EDIT, WRITE)
            .help("Puts the centroid of these of `x`, `y`, `z`, `t`, `xp` and `yp` at zero."));

    public static final Option<String> DRIFT_TO = declare(Option.of("driftTo", "30mm", Kind.TEXT, JobOption::place)
            .in(EDIT, WRITE)
            .help("Drifts every beam to this plane, or to a time such as `100ps`."));

    public static final Option<String> MATCH = declare(Option.text("match", "beta=2m")
            .taking(LIST)
            .in(EDIT, WRITE)
            .help("[Matches](editing.md#matching) the beam to figures such as `beta=2.5m,alpha_x=-1,eta_x=0`."));

    public static final Option<Species> PARTICLE = declare(Option.of(
                    "particle", "TYPE", Kind.TEXT, Species::parseStated)
            .in(FACT)
            .help("`electron` (or `e-`), `positron`, `proton`, `anti-proton`, `H-`, an ion such as `#12C+6`, or a rest"
                    + " energy and a charge state, such as `11.178GeV:+6`."));

    /** The magnitude, in C. */
    public static final Option<Double> CHARGE = declare(Option.amount("charge", "C", "100pC")
            .around(positive -> text -> positive.apply(text.replaceFirst("^-", "")))
            .in(FACT)
            .help("The charge of the bunch, after any cuts."));

    /** The magnitude, in A. */
    public static final Option<Double> CURRENT = declare(Option.amount("current", "A", "62.5mA")
            .around(positive -> text -> positive.apply(text.replaceFirst("^-", "")))
            .in(FACT)
            .help("The same charge, as a mean current at the bunch frequency."));

    /** In Hz. */
    public static final Option<Double> FREQUENCY = declare(Option.amount("frequency", "Hz", "352.2MHz")
            .around(positive -> text -> atLeastOneHertz(positive.apply(text), text))
            .in(FACT, WRITE)
            .help("The bunch frequency, for formats that store phases or a current."));

    /** In J, or in J for each atomic mass unit of the particle if its text ends in {@code /u}. */
    public static final Option<Double> REFERENCE_ENERGY = declare(Option.amount("referenceEnergy", "J", "100MeV")
            .around(positive -> text -> positive.apply(text.replaceFirst("/u$", "")))
            .in(FACT, EDIT, WRITE)
            .help("The kinetic energy of the reference particle, for input that lacks it and for output that is"
                    + " relative to it. It may be in `MeV/u`."));

    /** Per cubic metre. */
    public static final Option<Double> PLASMA_DENSITY = declare(Option.amount("plasmaDensity", "/m^3", "1e18/cm^3")
            .recorded()
            .in(FACT, WRITE)
            .help("The density that a file in normalised plasma units refers to, in input and in output."));

    public static final Option<Geometry> GEOMETRY = declare(Option.choice("geometry", "GRID", Geometry.class)
            .recorded()
            .in(FACT, WRITE)
            .help("`cartesian` or `cylindrical`: the grid of OSIRIS's 2D input, and of output for OSIRIS or Smilei."));

    public static final Option<Double> REAL_COUNT = declare(Option.number("realCount", "1e9", Double.POSITIVE_INFINITY)
            .around(number -> text -> positive("realCount", number.apply(text), text))
            .recorded()
            .in(FACT)
            .help("The number of real particles, after any cuts. It serves where they have no charge."));

    public static final Option<String> FROM = declare(Option.text("from", "FORMAT")
            .in(FACT)
            .help("The [format](formats.md) of the input, where its content cannot tell."));

    public static final Option<String> COLUMNS = declare(Option.text("columns", "NAMES")
            .in(FACT)
            .help("The header of a [table](formats/tables.md) that has none, such as `x_mm,y_mm,z_mm,ux,uy,uz,w`."));

    public static final Option<Boolean> FOLLOW_LINKS =
            declare(Option.toggle("followLinks").in(FACT).help("Allows an HDF5 file to link into other files."));

    public static final Option<String> TO = declare(Option.text("to", "FORMAT")
            .in(OUTPUT)
            .help("The [format](formats.md) of the output. By default its extension decides, or else the input."));

    public static final Option<Integer> SLICES = declare(Option.natural("slices", "N")
            .around(natural -> text -> sliceCount(natural.apply(text), text))
            .in(Option.Scope.INSPECT)
            .help("Adds the figures of N [slices](results.md#slices-and-bunching) of equal length."));

    /** The shortest and the longest wavelength, in m. */
    public static final Option<List<Double>> BUNCHING =
            declare(Option.of("bunching", "1um:100um", Kind.TEXT, JobOption::wavelengths)
                    .in(Option.Scope.INSPECT)
                    .help("Adds the bunching factor between these two wavelengths."));

    public static final Option<CellSize> CELL_SIZE = declare(Option.of("cellSize", "SIZES", Kind.TEXT, CellSize::parse)
            .taking(LIST)
            .in(OUTPUT, WRITE)
            .help("The cells of the next OSIRIS or QPAD run, along the beam first, such as `0.1um,0.05c/wp`."));

    /** A relative error. */
    public static final Option<Double> TOLERANCE = declare(
            Option.of("tolerance", "2%", Kind.TEXT_OR_NUMBER, JobOption::share)
                    .in(Option.Scope.CONVERGE)
                    .help(
                            "Recommends [the count](results.md#how-many-particles) that keeps every figure within this error, such as `2%` or `0.02`."));

    public static final Option<Integer> THREADS = declare(Option.of("threads", "N", Kind.INTEGER, JobOption::threads)
            .byDefault("0")
            .in(EXECUTION)
            .help("The number of threads, or 0 for all cores."));

    private JobOption() {}

    public static List<Option<?>> all() {
        return List.copyOf(DECLARED);
    }

    /** Those that are in any of these scopes. */
    public static List<Option<?>> in(Option.Scope... scopes) {
        return DECLARED.stream().filter(option -> option.isIn(scopes)).toList();
    }

    private static <T> Option<T> declare(Option<T> option) {
        DECLARED.add(option);
        return option;
    }

    private static String place(String text) {
        if (Stream.of(Dimension.LENGTH, Dimension.TIME)
                .noneMatch(dimension ->
                        Double.isFinite(Unit.valueSI(text, dimension).orElse(Double.NaN)))) {
            throw Option.mustBe("driftTo", "a z or a time with its unit, such as 30mm or 100ps", text);
        }
        return text;
    }

    /** Less is mHz typed for MHz. */
    private static double atLeastOneHertz(double frequencyHz, String text) {
        if (frequencyHz < 1) {
            throw Option.mustBe("frequency", "at least 1 Hz, such as 352.2MHz", text);
        }
        return frequencyHz;
    }

    private static double positive(String name, double value, String text) {
        if (value == 0) {
            throw Option.mustBe(name, "above 0", text);
        }
        return value;
    }

    private static int threads(String text) {
        if (!text.matches("[-+]?\\d{1,9}(\\.0)?")) {
            throw Option.mustBe("threads", "a whole number", text);
        }
        return new Execution((int) Double.parseDouble(text), Progress.NONE).threads();
    }

    private static int sliceCount(int count, String text) {
        if (count < 1 || count > MAX_SLICES) {
            throw Option.mustBe("slices", "from 1 to " + MAX_SLICES, text);
        }
        return count;
    }

    private static List<Double> wavelengths(String text) {
        List<Double> ends = Stream.of(text.split(":", -1))
                .map(end -> Unit.valueSI(end, Dimension.LENGTH).orElse(Double.NaN))
                .toList();
        if (ends.size() != 2 || !(ends.get(0) > 0 && ends.get(1) > ends.get(0) && Double.isFinite(ends.get(1)))) {
            throw Option.mustBe(
                    "bunching", "two wavelengths with their units, the shorter first, such as 1um:100um", text);
        }
        return ends;
    }

    private static double share(String text) {
        boolean percent = text.endsWith("%");
        double share = Unit.valueSI(percent ? text.substring(0, text.length() - 1) : text, Dimension.NONE)
                        .orElse(Double.NaN)
                / (percent ? 100 : 1);
        if (!(share > 0 && share < 1)) {
            throw Option.mustBe("tolerance", "above 0 and under 100%, such as 2% or 0.02", text);
        }
        return share;
    }
}
