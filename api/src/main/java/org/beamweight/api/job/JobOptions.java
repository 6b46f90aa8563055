package org.beamweight.api.job;

import java.util.List;
import java.util.Optional;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.JobOption;
import org.beamweight.api.Option;
import org.beamweight.api.OptionValues;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.io.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * The values of the options that {@link JobOption} declares. Each is set from text under one name, whether it comes from a
 * command line, a pipeline file or Python. Immutable.
 *
 * @since 1.1.0
 */
public final class JobOptions {
    /** The names that {@link #with} takes. */
    public static final List<String> OPTIONS =
            JobOption.all().stream().map(Option::name).toList();

    private static final int MAX_CUTS = 64;
    private static final int MAX_ASSIGNMENTS = 64;
    private static final JobOptions DEFAULTS = new JobOptions(OptionValues.of(JobOption.all()));

    private final OptionValues values;

    private JobOptions(OptionValues values) {
        this.values = values;
    }

    /** Every beam of the file, as the file states it, on all cores. */
    public static JobOptions defaults() {
        return DEFAULTS;
    }

    /**
     * Sets an option as the command takes it, such as {@code with("charge", "100pC")}. Where an option takes several
     * values, as {@code where} does, this one is added to the earlier ones.
     *
     * @throws InvalidOptionException if the option is unknown, or the text is not one of its values
     */
    public JobOptions with(String option, String text) {
        if (text.isEmpty() && values.option(option).repetition() == Option.Repetition.ONCE) {
            return without(option);
        }
        JobOptions changed = new JobOptions(values.with(option, text));
        if (changed.texts(JobOption.WHERE.name()).size() > MAX_CUTS) {
            throw new InvalidOptionException(
                            "there are more cuts than the limit of " + MAX_CUTS + "; join some with and")
                    .about(JobOption.WHERE);
        }
        if (changed.texts(JobOption.SET.name()).size() > MAX_ASSIGNMENTS) {
            throw new InvalidOptionException("there are more assignments than the limit of " + MAX_ASSIGNMENTS)
                    .about(JobOption.SET);
        }
        if (changed.get(JobOption.CHARGE).isPresent()
                && changed.get(JobOption.CURRENT).isPresent()) {
            throw new InvalidOptionException("--current and --charge both state the charge; give one of them")
                    .about(JobOption.CURRENT);
        }
        return changed;
    }

    /** The same, with this option back at its default. */
    public JobOptions without(String option) {
        return new JobOptions(values.without(option));
    }

    /**
     * An option's value, or else its default.
     *
     * @since 1.2.0
     */
    public <T> Optional<T> get(Option<T> option) {
        return values.get(option);
    }

    /**
     * Every value of an option that takes several, in order.
     *
     * @since 1.2.0
     */
    public <T> List<T> all(Option<T> option) {
        return values.all(option);
    }

    /**
     * Whether a switch is on.
     *
     * @since 1.2.0
     */
    public boolean isOn(Option<Boolean> option) {
        return get(option).orElse(false);
    }

    /** An option's values as they were given. None means its default. */
    public List<String> texts(String option) {
        return values.texts(option);
    }

    /** The value of an option that has at most one. */
    public Optional<String> text(String option) {
        return texts(option).stream().findFirst();
    }

    /** The number of threads, or 0 for all cores. */
    public int threads() {
        return get(JobOption.THREADS).orElse(0);
    }

    /**
     * The stated kinetic energy of the reference particle. One in MeV/u is known only with the particle.
     *
     * @since 1.2.0
     */
    public Optional<Double> referenceEnergyJoules(Optional<Species> particle) {
        boolean perMassUnit = text(JobOption.REFERENCE_ENERGY.name()).orElse("").endsWith("/u");
        return get(JobOption.REFERENCE_ENERGY)
                .flatMap(joules ->
                        perMassUnit ? particle.map(ion -> joules * ion.massKg() / Units.U) : Optional.of(joules));
    }

    /** The options that a format needs to open a file, in SI units. */
    public ReadOptions readOptions() {
        ReadOptions read = ReadOptions.defaults()
                .withStated(values)
                .withFormatNamed(get(JobOption.FROM).isPresent())
                .withFollowLinks(isOn(JobOption.FOLLOW_LINKS));
        read = get(JobOption.COLUMNS).map(read::withColumns).orElse(read);
        read = get(JobOption.PARTICLE).map(read::withParticle).orElse(read);
        read = get(JobOption.CHARGE).map(read::withChargeCoulombs).orElse(read);
        read = get(JobOption.FREQUENCY).map(read::withFrequencyHz).orElse(read);
        read = referenceEnergyJoules(get(JobOption.PARTICLE))
                .map(read::withReferenceEnergyJoules)
                .orElse(read);
        return get(JobOption.PLASMA_DENSITY)
                .map(read::withPlasmaDensityPerCubicMetre)
                .orElse(read);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof JobOptions options && values.equals(options.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
