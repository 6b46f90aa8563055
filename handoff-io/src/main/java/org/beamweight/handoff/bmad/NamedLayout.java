package org.beamweight.handoff.bmad;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.io.IndependentShare;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.Spool;
import org.beamweight.kit.TextLines;
import org.beamweight.kit.TextRows;

/**
 * Parses the present layout. Each bunch has lines such as {@code # charge = 1e-12} for what its particles share, then
 * {@code #!} and the names of the columns, and then its rows.
 */
final class NamedLayout {
    static final List<String> VEC = List.of("x", "px", "y", "py", "z", "pz");
    static final List<String> SPIN = List.of("spin_x", "spin_y", "spin_z");

    private static final byte[] ALIVE = "Alive".getBytes(StandardCharsets.US_ASCII);
    private static final Pattern SETTING = Pattern.compile("#\\s*+(\\w++)\\s*+=(.*)");
    private static final Map<String, String> ALIASES = Map.of("s", "s_position", "t", "time");

    /** The columns that are read, and those that only say where in its lattice a particle was. */
    private static final Set<String> UNDERSTOOD = Set.of(
            "p0c",
            "s_position",
            "time",
            "charge",
            "state",
            "species",
            "direction",
            "index",
            "ix_ele",
            "ix_branch",
            "location",
            "time_dir");

    private final TextRows rows;
    private final Spool spool;
    private final ReadOptions options;
    private final Map<String, String> settings = new HashMap<>();
    private final Set<String> missing = new HashSet<>();
    private List<String> columns = List.of();
    private double independentShare = 1;

    /** A number that is a column, or else the same for the whole bunch. */
    private record Value(int column, double shared) {
        double in(TextRows rows) {
            return column < 0 ? shared : rows.number(column);
        }
    }

    NamedLayout(TextRows rows, Spool spool, ReadOptions options) {
        this.rows = rows;
        this.spool = spool;
        this.options = options;
    }

    /** Whether a line names Bmad's columns. The first line of a shell script starts in the same way. */
    static boolean namesColumns(String line) {
        return line.strip().startsWith("#!")
                && names(line).stream().filter(VEC::contains).count() >= 2;
    }

    void parse() throws IOException {
        int number = 0;
        for (boolean more = rows.nextLine(); more; ) {
            Matcher setting = SETTING.matcher(rows.line().strip());
            if (namesColumns(rows.line())) {
                more = parseBunch(BmadTextFormat.nextBunch(number++));
                settings.clear();
                independentShare = 1;
                continue;
            }
            independentShare = Math.min(independentShare, IndependentShare.in(rows.line()));
            if (setting.matches() && settings.size() < Spool.MAX_COLUMNS) {
                String value = setting.group(2).replaceAll("!.*|[\"']", "").strip();
                settings.put(canonical(setting.group(1)), value);
            } else if (!rows.isEmpty() && rows.isNumber(0)) {
                throw rows.error("a row comes before the line that starts with #! and names the columns");
            }
            more = rows.nextLine();
        }
        if (number == 0 || settings.containsKey("n_particle")) {
            throw new BeamweightException("it ends before a line that starts with #! and names the columns");
        }
    }

    /** Returns whether a line follows the bunch. */
    private boolean parseBunch(int number) throws IOException {
        columns = names(rows.line());
        if (Set.copyOf(columns).size() < columns.size()) {
            throw rows.error("two columns have one name");
        }
        rows.named(columns);
        VEC.stream()
                .filter(name -> !columns.contains(name) && !settings.containsKey(name) && missing.add(name))
                .forEach(name -> options.notes().accept("it has no column " + name + ", which is taken as 0"));
        splitSpin();
        boolean more = nextRowOrHeader();
        String species = more && isRow() ? word("species", "") : settings.getOrDefault("species", "");
        boolean polarised = SPIN.stream().anyMatch(name -> columns.contains(name) || settings.containsKey(name));
        Bunch bunch = new Bunch(spool, options, species, polarised);
        more = more && parseRows(bunch, species);
        List<String> extras = columns.stream()
                .filter(name -> !UNDERSTOOD.contains(name) && !VEC.contains(name) && !SPIN.contains(name))
                .map(Numbers::quoted)
                .toList();
        if (!extras.isEmpty()) {
            spool.leaveOut("the columns " + String.join(", ", extras));
        }
        // Bmad prints its count in six places, and so has stars for a million particles.
        settings.remove("n_particle", "******");
        bunch.independentShare = independentShare;
        bunch.end(number, setting("charge_tot", 0), setting("n_particle", Double.NaN));
        return more;
    }

    private boolean parseRows(Bunch bunch, String species) throws IOException {
        Value[] vec = VEC.stream().map(name -> value(name, 0)).toArray(Value[]::new);
        Value[] spin = SPIN.stream().map(name -> value(name, 0)).toArray(Value[]::new);
        Value p0c = value("p0c", Double.NaN);
        Value time = value("time", Double.NaN);
        Value position = value("s_position", Double.NaN);
        Value charge = value("charge", 0);
        Value direction = value("direction", 1);
        int stateColumn = columns.indexOf("state");
        int speciesColumn = columns.indexOf("species");
        byte sharedStatus = stateColumn < 0 ? status(settings.getOrDefault("state", "Alive")) : ParticleBlock.ALIVE;
        Bunch.Row row = new Bunch.Row();
        row.timeIsShared = time.column < 0;
        boolean more = true;
        for (; more && isRow(); more = nextRowOrHeader()) {
            rows.requireSize(columns.size());
            for (int c = 0; c < vec.length; c++) {
                row.vec[c] = vec[c].in(rows);
            }
            for (int axis = 0; axis < spin.length; axis++) {
                row.spin[axis] = spin[axis].in(rows);
            }
            row.p0cEv = p0c.in(rows);
            row.seconds = time.in(rows);
            row.metres = position.in(rows);
            row.coulombs = charge.in(rows);
            row.status = stateColumn < 0 || rows.is(stateColumn, ALIVE) ? sharedStatus : status(rows.text(stateColumn));
            if (row.status != ParticleBlock.LOST && direction.in(rows) < 0) {
                throw rows.error("the particle moves backwards, which is not read from text; write the beam as HDF5");
            }
            if (speciesColumn >= 0 && !rows.text(speciesColumn).equalsIgnoreCase(species)) {
                throw rows.error("the bunch holds more than one species; write each as a bunch of its own");
            }
            bunch.add(row);
        }
        return more;
    }

    /** Skips blank lines and comments, but not the lines that begin the next bunch. */
    private boolean nextRowOrHeader() throws IOException {
        while (rows.nextLine()) {
            if (isRow() || SETTING.matcher(rows.line().strip()).matches() || namesColumns(rows.line())) {
                return true;
            }
        }
        return false;
    }

    private boolean isRow() {
        return !rows.isEmpty();
    }

    private byte status(String state) {
        String word = state.toLowerCase(Locale.ROOT);
        if (word.equals("alive")) {
            return ParticleBlock.ALIVE;
        }
        if (word.equals("pre_born")) {
            return ParticleBlock.NOT_EMITTED;
        }
        if (word.startsWith("lost") || word.equals("not_set")) {
            return ParticleBlock.LOST;
        }
        throw rows.error("the state " + Numbers.quoted(state) + " is none of Alive, Pre_Born and Lost");
    }

    /** A spin that the bunch shares is one setting of three numbers. */
    private void splitSpin() {
        String[] words = settings.getOrDefault("spin", "").split("[\\s,]+");
        IntStream.range(0, words.length == SPIN.size() ? words.length : 0)
                .forEach(axis -> settings.put(SPIN.get(axis), words[axis]));
    }

    private String word(String name, String fallback) {
        int column = columns.indexOf(name);
        if (column < 0) {
            return settings.getOrDefault(name, fallback);
        }
        rows.requireSize(columns.size());
        return rows.text(column);
    }

    private Value value(String name, double fallback) {
        return new Value(columns.indexOf(name), setting(name, fallback));
    }

    private double setting(String name, double fallback) {
        String text = settings.get(name);
        return text == null
                ? fallback
                : Numbers.parse(text)
                        .orElseThrow(() -> new BeamweightException(
                                "its setting " + name + " = " + Numbers.quoted(text) + " is not a number"));
    }

    private static List<String> names(String line) {
        return Stream.of(TextLines.words(line.strip().substring(2).replaceAll("[,;]", " ")))
                .map(NamedLayout::canonical)
                .toList();
    }

    private static String canonical(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return ALIASES.getOrDefault(lower, lower);
    }
}
