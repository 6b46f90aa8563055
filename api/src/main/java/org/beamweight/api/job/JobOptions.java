package org.beamweight.api.job;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.beamweight.api.Dimension;
import org.beamweight.api.Execution;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.Progress;
import org.beamweight.api.Species;
import org.beamweight.api.Unit;
import org.beamweight.api.io.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * The options of a job, beside those of the method. Each is set from text under one name, whether it comes from a
 * command line, a pipeline file or Python. Immutable.
 *
 * @since 1.1.0
 */
public final class JobOptions {
    /** The names that {@link #with} takes. */
    public static final List<String> OPTIONS = List.of(
            "from",
            "columns",
            "species",
            "iteration",
            "followLinks",
            "particle",
            "charge",
            "frequency",
            "referenceEnergy",
            "plasmaDensity",
            "axis",
            "where",
            "recentre",
            "to",
            "threads");

    private static final List<String> REPEATABLE = List.of("species", "iteration", "where", "recentre");
    private static final int MAX_CUTS = 64;
    private static final JobOptions DEFAULTS = new JobOptions(Map.of());

    private final Map<String, List<String>> texts;

    private JobOptions(Map<String, List<String>> texts) {
        this.texts = texts;
    }

    /** Every beam of the file, as the file states it, on all cores. */
    public static JobOptions defaults() {
        return DEFAULTS;
    }

    /**
     * Sets an option as the command takes it, such as {@code with("charge", "100pC")}. A species, an iteration, a cut
     * ({@code where}) or a coordinate to recentre is added to the earlier ones.
     *
     * @throws InvalidOptionException if the option is unknown, or the text is not one of its values
     */
    public JobOptions with(String option, String text) {
        if (!OPTIONS.contains(option)) {
            throw new InvalidOptionException(
                    "unknown option '" + option + "'; the options are " + String.join(", ", OPTIONS));
        }
        if (text.isEmpty() && !REPEATABLE.contains(option)) {
            return without(option);
        }
        List<String> values = new ArrayList<>(REPEATABLE.contains(option) ? texts(option) : List.of());
        for (String value : option.equals("recentre") ? text.split(",", -1) : new String[] {text}) {
            values.add(option.equals("species") ? value : value.strip());
        }
        Map<String, List<String>> changed = new HashMap<>(texts);
        changed.put(option, List.copyOf(values));
        return new JobOptions(Map.copyOf(changed)).checked();
    }

    /** The same, with this option back at its default. */
    public JobOptions without(String option) {
        Map<String, List<String>> changed = new HashMap<>(texts);
        changed.remove(option);
        return new JobOptions(Map.copyOf(changed));
    }

    /** An option's values as they were given. None means its default. */
    public List<String> texts(String option) {
        return texts.getOrDefault(option, List.of());
    }

    /** The value of an option that has at most one. */
    public Optional<String> text(String option) {
        return texts(option).stream().findFirst();
    }

    /** The number of threads, or 0 for all cores. */
    public int threads() {
        return text("threads").map(Integer::parseInt).orElse(0);
    }

    /** The options that a format needs to open a file, in SI units. */
    public ReadOptions readOptions() {
        ReadOptions read = ReadOptions.defaults();
        for (String option : texts.keySet()) {
            String text = texts(option).get(0);
            read = switch (option) {
                case "from" -> read.withFormatNamed(true);
                case "columns" -> read.withColumns(text);
                case "followLinks" -> read.withFollowLinks(text.equals("true"));
                case "particle" -> read.withParticle(Species.parse(text));
                case "charge" ->
                    read.withChargeCoulombs(amount("charge", text.replaceFirst("^-", ""), Dimension.CHARGE, "100pC"));
                case "frequency" -> read.withFrequencyHz(amount("frequency", text, Dimension.FREQUENCY, "352.2MHz"));
                case "referenceEnergy" ->
                    read.withReferenceEnergyJoules(amount("reference energy", text, Dimension.ENERGY, "100MeV"));
                case "plasmaDensity" ->
                    read.withPlasmaDensityPerCubicMetre(amount("plasma density", text, Dimension.DENSITY, "1e18/cm^3"));
                default -> read;
            };
        }
        return read;
    }

    private JobOptions checked() {
        require("iteration", "last|\\d{1,18}", "an iteration is a number or 'last'");
        require("followLinks", "true|false", "followLinks must be true or false");
        require("axis", "[-+]?[xyz]", "the axis is x, y, z, -x, -y or -z");
        require("recentre", "[xyzt]", "recentre takes some of x, y, z and t");
        require("threads", "-?\\d{1,9}", "threads must be a whole number");
        if (texts("where").size() > MAX_CUTS) {
            throw new InvalidOptionException(
                    "there are more cuts than the limit of " + MAX_CUTS + "; join some with and");
        }
        readOptions().withExecution(new Execution(threads(), Progress.NONE));
        return this;
    }

    private void require(String option, String form, String rule) {
        for (String text : texts(option)) {
            if (!text.matches(form)) {
                throw new InvalidOptionException(rule + ", not '" + text + "'");
            }
        }
    }

    private static double amount(String what, String text, Dimension dimension, String example) {
        double value = Unit.valueSI(text, dimension).orElse(Double.NaN);
        // A frequency below 1 Hz is mHz typed for MHz.
        if (!(value > 0) || Double.isInfinite(value) || dimension.equals(Dimension.FREQUENCY) && value < 1) {
            throw new InvalidOptionException("the " + what + " must be a positive number with its unit, such as "
                    + example + ", not '" + text + "'");
        }
        return value;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof JobOptions options && texts.equals(options.texts);
    }

    @Override
    public int hashCode() {
        return texts.hashCode();
    }

    @Override
    public String toString() {
        return new TreeMap<>(texts).toString();
    }
}
