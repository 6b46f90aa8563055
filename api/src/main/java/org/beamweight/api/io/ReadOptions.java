package org.beamweight.api.io;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.beamweight.api.Execution;
import org.beamweight.api.JobOption;
import org.beamweight.api.OptionValues;
import org.beamweight.api.PlasmaUnits;
import org.beamweight.api.Species;

/**
 * How to open a file, and what the user states about it. A format uses a stated fact only where it cannot decode the
 * file without; the job applies the particle, charge, frequency and reference energy to every beam afterwards.
 * Immutable.
 */
public final class ReadOptions {
    private static final ReadOptions DEFAULTS = new ReadOptions(new Values());

    private final Values values;

    private static final class Values {
        boolean followLinks;
        boolean formatNamed;
        Optional<Species> particle = Optional.empty();
        OptionalDouble chargeCoulombs = OptionalDouble.empty();
        OptionalDouble frequencyHz = OptionalDouble.empty();
        OptionalDouble referenceEnergyJoules = OptionalDouble.empty();
        OptionalDouble plasmaDensityPerCubicMetre = OptionalDouble.empty();
        Optional<String> columns = Optional.empty();
        OptionValues stated = OptionValues.of(JobOption.all());
        Consumer<String> notes = note -> {};
        Execution execution = Execution.DEFAULT;
    }

    private ReadOptions(Values values) {
        this.values = values;
    }

    public static ReadOptions defaults() {
        return DEFAULTS;
    }

    /** Whether links to other files are followed. By default they are not. */
    public boolean followLinks() {
        return values.followLinks;
    }

    public ReadOptions withFollowLinks(boolean value) {
        return changed(copy -> copy.followLinks = value);
    }

    /**
     * Whether the user named the format, so that the file need not prove it.
     *
     * @since 1.1.0
     */
    public boolean formatNamed() {
        return values.formatNamed;
    }

    /** @since 1.1.0 */
    public ReadOptions withFormatNamed(boolean value) {
        return changed(copy -> copy.formatNamed = value);
    }

    /**
     * The kind of particle.
     *
     * @since 1.1.0
     */
    public Optional<Species> particle() {
        return values.particle;
    }

    /** @since 1.1.0 */
    public ReadOptions withParticle(Species value) {
        return changed(copy -> copy.particle = Optional.of(value));
    }

    /**
     * The magnitude of the bunch charge.
     *
     * @since 1.1.0
     */
    public OptionalDouble chargeCoulombs() {
        return values.chargeCoulombs;
    }

    /** @since 1.1.0 */
    public ReadOptions withChargeCoulombs(double value) {
        return changed(copy -> copy.chargeCoulombs = OptionalDouble.of(value));
    }

    /**
     * The bunch frequency.
     *
     * @since 1.1.0
     */
    public OptionalDouble frequencyHz() {
        return values.frequencyHz;
    }

    /** @since 1.1.0 */
    public ReadOptions withFrequencyHz(double value) {
        return changed(copy -> copy.frequencyHz = OptionalDouble.of(value));
    }

    /**
     * The reference particle's kinetic energy.
     *
     * @since 1.1.0
     */
    public OptionalDouble referenceEnergyJoules() {
        return values.referenceEnergyJoules;
    }

    /** @since 1.1.0 */
    public ReadOptions withReferenceEnergyJoules(double value) {
        return changed(copy -> copy.referenceEnergyJoules = OptionalDouble.of(value));
    }

    /**
     * The electron density that normalised plasma units refer to.
     *
     * @since 1.1.0
     */
    public OptionalDouble plasmaDensityPerCubicMetre() {
        return values.plasmaDensityPerCubicMetre;
    }

    /** @since 1.1.0 */
    public ReadOptions withPlasmaDensityPerCubicMetre(double value) {
        return changed(copy -> copy.plasmaDensityPerCubicMetre = OptionalDouble.of(value));
    }

    /**
     * The units of that density.
     *
     * @since 1.2.0
     */
    public Optional<PlasmaUnits> plasmaUnits() {
        return values.plasmaDensityPerCubicMetre.stream()
                .mapToObj(PlasmaUnits::new)
                .findFirst();
    }

    /**
     * A table's header, in place of a missing or unusable one.
     *
     * @since 1.1.0
     */
    public Optional<String> columns() {
        return values.columns;
    }

    /** @since 1.1.0 */
    public ReadOptions withColumns(String value) {
        return changed(copy -> copy.columns = Optional.of(value));
    }

    /**
     * The job's options as the user gave them, for those that have no method here.
     *
     * @since 1.2.0
     */
    public OptionValues stated() {
        return values.stated;
    }

    /** @since 1.2.0 */
    public ReadOptions withStated(OptionValues value) {
        return changed(copy -> copy.stated = Objects.requireNonNull(value));
    }

    /**
     * Told of whatever the user should know about the file, such as a column that was not understood.
     *
     * @since 1.1.0
     */
    public Consumer<String> notes() {
        return values.notes;
    }

    /** @since 1.1.0 */
    public ReadOptions withNotes(Consumer<String> value) {
        return changed(copy -> copy.notes = Objects.requireNonNull(value));
    }

    /**
     * The threads and the progress of a format that reads the whole file as it opens it.
     *
     * @since 1.1.0
     */
    public Execution execution() {
        return values.execution;
    }

    /** @since 1.1.0 */
    public ReadOptions withExecution(Execution value) {
        return changed(copy -> copy.execution = Objects.requireNonNull(value));
    }

    private ReadOptions changed(Consumer<Values> change) {
        Values copy = new Values();
        copy.followLinks = values.followLinks;
        copy.formatNamed = values.formatNamed;
        copy.particle = values.particle;
        copy.chargeCoulombs = values.chargeCoulombs;
        copy.frequencyHz = values.frequencyHz;
        copy.referenceEnergyJoules = values.referenceEnergyJoules;
        copy.plasmaDensityPerCubicMetre = values.plasmaDensityPerCubicMetre;
        copy.columns = values.columns;
        copy.stated = values.stated;
        copy.notes = values.notes;
        copy.execution = values.execution;
        change.accept(copy);
        return new ReadOptions(copy);
    }
}
