package org.beamweight.openpmd;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.beamweight.api.Origin;
import org.beamweight.openpmd.store.Attributes;

/**
 * Everything that it takes to write a species but its particles.
 *
 * @param ancestors the attributes of each group from the root down to the species, by path
 * @param groups the attributes of the records that have components, by path from the species
 * @param weightSign -1 if the file stores its weights as negative numbers
 * @param extras what no other format can take from this species
 */
record Template(
        Dialect dialect,
        String path,
        SortedMap<String, Attributes> ancestors,
        Map<String, Attributes> groups,
        List<Field> fields,
        double weightSign,
        boolean hasPatches,
        List<String> extras,
        Optional<Path> file)
        implements Origin {
    static final String STATUS = "particleStatus";

    private static final Map<String, String> OFFSETS = Map.of(
            "position",
            "positionOffset",
            "momentum",
            "momentumOffset",
            "time",
            "timeOffset",
            "totalMomentum",
            "totalMomentumOffset");

    @Override
    public String format() {
        return dialect.format();
    }

    /** The path of the component that is added to this one, or "". */
    static String offsetOf(String component) {
        String record = component.split("/")[0];
        return OFFSETS.containsKey(record) ? OFFSETS.get(record) + component.substring(record.length()) : "";
    }

    Optional<Field> field(String fieldPath) {
        return fields.stream().filter(field -> field.path().equals(fieldPath)).findFirst();
    }

    Field weight() {
        return fields.stream()
                .filter(field -> field.role() == Field.Role.WEIGHT)
                .findFirst()
                .orElseThrow();
    }

    Attributes attributes() {
        return ancestors.getOrDefault(path, Attributes.NONE);
    }

    Attributes root() {
        return ancestors.getOrDefault("/", Attributes.NONE);
    }

    String pathOf(String component) {
        return (path.equals("/") ? "" : path) + "/" + component;
    }
}
