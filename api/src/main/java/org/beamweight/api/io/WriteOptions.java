package org.beamweight.api.io;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.beamweight.api.Execution;
import org.beamweight.api.JobOption;
import org.beamweight.api.OptionValues;

/** How to write a file. Immutable. */
public final class WriteOptions {
    private static final WriteOptions DEFAULTS = new WriteOptions(new Values());

    private final Values values;

    private static final class Values {
        Map<String, String> provenance = Map.of();
        Optional<String> seriesPattern = Optional.empty();
        Consumer<String> notes = note -> {};
        Consumer<String> deck = line -> {};
        boolean formatNamed;
        OptionValues stated = OptionValues.of(JobOption.all());
        Execution execution = Execution.DEFAULT;
    }

    private WriteOptions(Values values) {
        this.values = values;
    }

    public static WriteOptions defaults() {
        return DEFAULTS;
    }

    /** How the beam was made. A format records it where it has room. */
    public Map<String, String> provenance() {
        return values.provenance;
    }

    /** The name pattern, such as {@code data%T.h5}, if the file is one iteration of a series. */
    public Optional<String> seriesPattern() {
        return values.seriesPattern;
    }

    /** Told of whatever the format cannot hold. */
    public Consumer<String> notes() {
        return values.notes;
    }

    public WriteOptions withProvenance(Map<String, String> value) {
        return changed(copy -> copy.provenance = Collections.unmodifiableMap(new LinkedHashMap<>(value)));
    }

    public WriteOptions withSeriesPattern(String value) {
        return changed(copy -> copy.seriesPattern = Optional.of(value));
    }

    public WriteOptions withNotes(Consumer<String> value) {
        return changed(copy -> copy.notes = Objects.requireNonNull(value));
    }

    /**
     * Told, line by line, what the next code's input deck needs and the file cannot carry, in that code's syntax.
     *
     * @since 1.1.0
     */
    public Consumer<String> deck() {
        return values.deck;
    }

    /** @since 1.1.0 */
    public WriteOptions withDeck(Consumer<String> value) {
        return changed(copy -> copy.deck = Objects.requireNonNull(value));
    }

    /**
     * Whether the user named the format, and so wants a complete file of it even from a sketchy source.
     *
     * @since 1.1.0
     */
    public boolean formatNamed() {
        return values.formatNamed;
    }

    /** @since 1.1.0 */
    public WriteOptions withFormatNamed(boolean value) {
        return changed(copy -> copy.formatNamed = value);
    }

    /**
     * The threads and the progress of the writing.
     *
     * @since 1.1.0
     */
    public Execution execution() {
        return values.execution;
    }

    /** @since 1.1.0 */
    public WriteOptions withExecution(Execution value) {
        return changed(copy -> copy.execution = Objects.requireNonNull(value));
    }

    /**
     * The job's options as the user gave them, such as the cell size.
     *
     * @since 1.2.0
     */
    public OptionValues stated() {
        return values.stated;
    }

    /** @since 1.2.0 */
    public WriteOptions withStated(OptionValues value) {
        return changed(copy -> copy.stated = Objects.requireNonNull(value));
    }

    private WriteOptions changed(Consumer<Values> change) {
        Values copy = new Values();
        copy.provenance = values.provenance;
        copy.seriesPattern = values.seriesPattern;
        copy.notes = values.notes;
        copy.deck = values.deck;
        copy.formatNamed = values.formatNamed;
        copy.stated = values.stated;
        copy.execution = values.execution;
        change.accept(copy);
        return new WriteOptions(copy);
    }
}
