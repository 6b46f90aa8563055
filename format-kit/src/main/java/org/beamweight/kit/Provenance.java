package org.beamweight.kit;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.beamweight.api.io.WriteOptions;

/** How a beam was made, under the names that openPMD output gives it, such as {@code beamweightWhere}. */
public record Provenance(SortedMap<String, String> entries) {
    public static Provenance of(WriteOptions options) {
        SortedMap<String, String> entries = new TreeMap<>();
        for (Map.Entry<String, String> entry : options.provenance().entrySet()) {
            String key = entry.getKey();
            entries.put(
                    "beamweight" + key.substring(0, 1).toUpperCase(Locale.ROOT) + key.substring(1), entry.getValue());
        }
        return new Provenance(entries);
    }

    /** One line for each entry, such as {@code beamweightSeed: 1}. A user's text cannot start another. */
    public List<String> lines() {
        return entries.entrySet().stream()
                .map(entry -> (entry.getKey() + ": " + entry.getValue()).replaceAll("\\p{Cc}", " "))
                .toList();
    }
}
