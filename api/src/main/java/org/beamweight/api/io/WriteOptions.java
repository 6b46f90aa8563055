package org.beamweight.api.io;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** How to write a file. Immutable. */
public final class WriteOptions {
    private static final WriteOptions DEFAULTS = new WriteOptions(Map.of(), Optional.empty(), note -> {});

    private final Map<String, String> provenance;
    private final Optional<String> seriesPattern;
    private final Consumer<String> notes;

    private WriteOptions(Map<String, String> provenance, Optional<String> seriesPattern, Consumer<String> notes) {
        this.provenance = provenance;
        this.seriesPattern = seriesPattern;
        this.notes = notes;
    }

    public static WriteOptions defaults() {
        return DEFAULTS;
    }

    /** How the beam was made. A format records it where it has room. */
    public Map<String, String> provenance() {
        return provenance;
    }

    /** The name pattern, such as {@code data%T.h5}, if the file is one iteration of a series. */
    public Optional<String> seriesPattern() {
        return seriesPattern;
    }

    /** Told of whatever the format cannot hold. */
    public Consumer<String> notes() {
        return notes;
    }

    public WriteOptions withProvenance(Map<String, String> value) {
        return new WriteOptions(Collections.unmodifiableMap(new LinkedHashMap<>(value)), seriesPattern, notes);
    }

    public WriteOptions withSeriesPattern(String value) {
        return new WriteOptions(provenance, Optional.of(value), notes);
    }

    public WriteOptions withNotes(Consumer<String> value) {
        return new WriteOptions(provenance, seriesPattern, value);
    }
}
